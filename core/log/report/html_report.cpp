#include "core/log/report/html_report.h"

#include "core/log/report/html_figures.h"
#include "core/log/report/html_style.h"
#include "core/log/report/link_text.h"

#include <QDateTime>

namespace bitmend {
namespace {

Html reportHeading(const TransferReport& report) {
    const TransferInfo& info = report.status.info;
    const Outcome& outcome = report.outcome;
    Html heading =
        Html::element("header", "",
                      Html::element("h1", "", info.name.empty() ? shownName(info) : info.name) +
                          Html::element("span", outcome.ok() ? "badge good" : "badge uncorrectable",
                                        outcome.ok() ? "✓ Whole" : "✗ Not whole") +
                          Html::element("p", "muted", "A " + transferKind(info)));
    if (!outcome.ok()) {
        heading += Html::element("p", "notice uncorrectable", "Cause: " + outcome.error.worded());
    }
    for (const Notice& warning : outcome.warnings) {
        heading += Html::element("p", "notice corrected", "Warning: " + warning.worded());
    }
    return heading;
}

Html reportTiles(const TransferStatus& status) {
    Html tiles;
    const auto add = [&](const char* label, std::uint64_t count, const std::string& tone) {
        tiles +=
            Html::element("div", count > 0 ? "tile " + tone : "tile",
                          Html::element("span", "muted", label) + Html::element("b", "", grouped(count)));
    };
    const Tally& tally = status.state.tally;
    const auto addWords = [&] {
        add("Words", tally.words.total(), "");
        add("Corrected", tally.words.corrected, "corrected");
        add("Uncorrectable", tally.words.uncorrectable, "uncorrectable");
    };
    if (status.state.stream) {
        add("Packets", status.state.link.dataPackets, "");
        add("Resends", tally.resends, "corrected");
        add("Ruined", tally.ruined, "uncorrectable");
        add("Reports", tally.answers(), "good");
        if (tally.words.total() > 0) {
            addWords();
        }
        return Html::element("div", "tiles", tiles);
    }
    if (!status.info.kind.isCoded()) {
        add("Blocks", tally.blocks, "");
        add("Resends", tally.resends, "corrected");
    } else {
        addWords();
        add("NACKs", tally.nacks, "uncorrectable");
    }
    if (tally.caught > 0) {
        add("Wrong corrections caught", tally.caught, "odd");
    }
    if (tally.rescued > 0) {
        add("Blocks rescued", tally.rescued, "good");
    }
    add("ACKs", tally.acks, "good");
    if (status.info.recordedBy) { // a capture cannot show who waited
        add("Time-outs", tally.timeouts, "odd");
    }
    return Html::element("div", "tiles", tiles);
}

Html htmlFact(const std::string& term, const Html& value) {
    return Html::element("dt", "", term) + Html::element("dd", "", value);
}

Html tftpFacts(const TransferStatus& status) {
    Html facts;
    const BlockCodec codec = status.codec();
    if (codec.coding() != Coding::Plain) {
        facts +=
            htmlFact("Code", codec.code().name() + (codec.extensions().interleave ? ", interleaved" : "") +
                                 (codec.extensions().blockCheck ? ", with a block check" : ""));
    }
    return facts + htmlFact("Blocks", grouped(status.state.tally.blocks) + " of up to " +
                                          counted(codec.blockSize(), "byte") + ", in windows of " +
                                          grouped(status.state.options.windowSize.value_or(1)) + "; " +
                                          counted(status.state.tally.resends, "resend"));
}

Html streamFacts(const PacketSummary& state) {
    std::string codes;
    for (const CodeUse& use : state.codes) {
        codes += (codes.empty() ? "" : "; ") + codeText(use.name()) + " in " + counted(use.packets, "packet");
    }
    Html facts = codes.empty()
                     ? Html()
                     : htmlFact("Codes", codes) +
                           htmlFact("Packets", "of up to " + counted(state.link.largestData, "byte"));
    if (state.stream->resumedBytes > 0) {
        facts +=
            htmlFact("Resumed", counted(state.stream->resumedBytes, "byte") + " kept from an earlier run");
    }
    return facts;
}

Html reportLink(const TransferStatus& status) {
    Html facts;
    for (const LinkFact& fact : linkFacts(status)) {
        facts += htmlFact(fact.label, fact.value);
    }
    if (facts.markup().empty()) {
        return {};
    }
    return Html::element("section", "",
                         Html::element("h2", "", "The link") +
                             Html::element("p", "muted", limitSentence(status)) +
                             Html::element("dl", "", facts));
}

Html reportFacts(const TransferReport& report) {
    Html facts;
    const auto add = [&](const char* term, const Html& value) { facts += htmlFact(term, value); };
    const TransferStatus& status = report.status;
    if (report.outcome.ok()) {
        add("Size", counted(report.outcome.bytes, "byte"));
        add("SHA-256", Html::element("code", "", report.outcome.sha256));
    }
    add("Client", status.info.client);
    add("Server", status.info.server);
    if (status.state.records > 0) {
        const auto start = std::chrono::duration_cast<std::chrono::milliseconds>(status.state.firstTime);
        add("Time", timeSpan(status.seconds()) + ", from " +
                        QDateTime::fromMSecsSinceEpoch(start.count())
                            .toUTC()
                            .toString("yyyy-MM-dd HH:mm:ss 'UTC'")
                            .toStdString());
    }
    facts += status.state.stream ? streamFacts(status.state) : tftpFacts(status);
    add("Recorded by", status.info.recordedBy ? "Bitmend's " + std::string(sideName(*status.info.recordedBy))
                                              : "another program");
    return Html::element("section", "", Html::element("dl", "", facts));
}

} // namespace

std::string htmlOpening(const std::string& title) {
    return R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
)" + Html::element("title", "", "Bitmend: " + title).markup() +
           "\n<style>" + std::string(htmlStyle) + "</style>\n</head>\n<body>\n";
}

std::string htmlArticle(const std::shared_ptr<const TransferLog>& log, const TransferReport& report) {
    return Html::element("article", "",
                         reportHeading(report) + reportTiles(report.status) + reportFacts(report) +
                             reportLink(report.status) + htmlFileMap(*log) + htmlTimelines(*log) +
                             htmlRepairChart(report.status) + htmlDamagedWords(log) + htmlLadder(*log))
               .markup() +
           '\n';
}

} // namespace bitmend
