#pragma once

#include <string_view>

namespace bitmend {

/// The report's style sheet: the window's colours, light and dark.
constexpr std::string_view htmlStyle = R"(
:root { color-scheme: light dark; --page: #f1f3f6; --card: #fff; --line: #d3d9e2; --text: #1a2230;
  --muted: #5f6b7c; --accent: #1f62d6; --check: #e4f1f6; --parity: #eeeafb; --good: #15774a;
  --good-tint: #e0f4e9; --fix: #a85400; --fix-tint: #fff2d9; --bad: #c22437; --bad-tint: #fde4e6;
  --odd: #7a3bc4; --odd-tint: #f0e6fc }
@media screen and (prefers-color-scheme: dark) { :root { --page: #12161d; --card: #1b212b; --line: #343e4d;
  --text: #e6ebf2; --muted: #94a1b3; --accent: #6aa6ff; --check: #1e323d; --parity: #2c2947; --good: #55cf94;
  --good-tint: #18362b; --fix: #ffb648; --fix-tint: #3a2f1a; --bad: #ff7b88; --bad-tint: #45222a;
  --odd: #c79bff; --odd-tint: #35284d } }
* { box-sizing: border-box; print-color-adjust: exact }
body { max-width: 1040px; margin: 0 auto; padding: 28px 20px; background: var(--page); color: var(--text);
  font: 15px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums }
article { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; margin-bottom: 48px }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 14px }
h1 { margin: 0; font-size: 28px; overflow-wrap: anywhere }
h2 { margin: 0; font-size: 16px }
p { margin: 0; overflow-wrap: anywhere }
header p { flex-basis: 100% }
section, .tile { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 14px 18px }
section { overflow-x: auto }
section > .muted { margin-bottom: 12px; font-size: 13px }
.muted, dt, th, footer { color: var(--muted); font-weight: 400 }
.good { --ink: var(--good); --tint: var(--good-tint) }
.corrected { --ink: var(--fix); --tint: var(--fix-tint) }
.uncorrectable { --ink: var(--bad); --tint: var(--bad-tint) }
.odd { --ink: var(--odd); --tint: var(--odd-tint) }
.badge, .notice { background: var(--tint); color: var(--ink) }
.badge { padding: 2px 12px; border-radius: 20px; font-weight: 600 }
.notice { padding: 10px 18px; border-radius: 10px }
.tiles, .pair { display: grid; gap: 14px; grid-template-columns: repeat(auto-fit, minmax(120px, 1fr)) }
.pair { grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr)) }
.tile b { display: block; font-size: 24px; color: var(--ink, var(--text)) }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 3px 24px; margin: 0 }
dd { margin: 0; overflow-wrap: anywhere }
code, .words { font: 13px/1.6 ui-monospace, "DejaVu Sans Mono", monospace }
.kept { --ink: var(--accent) }
.unconfirmed { --ink: var(--muted) }
.map { display: flex; height: 28px; border-radius: 4px; overflow: hidden }
.map i { flex: 1; background: var(--ink) }
.map .corrected, .legend .corrected { --ink: #f0a92e }
.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; margin-top: 6px; font-size: 13px }
.legend span::before { content: "■ "; color: var(--ink) }
.bars { display: flex; gap: 1px; height: 96px; border-bottom: 1px solid var(--line) }
.bars div { flex: 1; display: flex; flex-direction: column-reverse }
.bars div:hover { background: var(--page) }
.bars i { background: var(--ink, var(--accent)); min-height: 1px }
.bars .corrected { background: #f0a92e }
.axis { display: flex; justify-content: space-between; color: var(--muted); font-size: 12px }
.axis.each { gap: 1px; font-size: 11px }
.axis.each span { flex: 1; text-align: center }
table { width: 100%; border-collapse: collapse }
.words { text-align: center; white-space: nowrap }
.words th { font-size: 11px; min-width: 20px }
.words td { border-top: 1px solid var(--line) }
.words :is(td, th):first-child, .words :is(td, th):last-child { text-align: left; padding: 0 8px }
.words td:last-child { color: var(--ink) }
.words caption { text-align: left; padding: 8px 8px 0 }
.words .symbols { text-align: left; white-space: normal; overflow-wrap: anywhere }
.check { background: var(--check) }
.parity { background: var(--parity) }
.words .uncorrectable td { background: var(--tint) }
.words .hit { background: var(--ink); color: var(--card); font-weight: 700; border-radius: 4px }
.ladder { font-size: 13px }
.ladder td:first-child { width: 110px; padding-right: 14px; text-align: right; vertical-align: bottom;
  white-space: nowrap }
.ladder td + td { padding: 3px 0; border: solid var(--line); border-width: 0 3px; text-align: center }
.ladder p { position: relative; padding: 0 16px; color: var(--ink, var(--text));
  border-bottom: 2px solid var(--ink, var(--accent)) }
.ladder p::after { content: ""; position: absolute; bottom: -6px; border: 5px solid transparent }
.ladder .client::after { right: -2px; border-right: 0; border-left: 11px solid var(--ink, var(--accent)) }
.ladder .server::after { left: -2px; border-left: 0; border-right: 11px solid var(--ink, var(--accent)) }
.ladder .client { --accent: var(--muted) }
.ladder .pause { border-bottom: 2px dotted var(--ink, var(--line)) }
.ladder .axis { font-size: 13px }
)";

} // namespace bitmend
