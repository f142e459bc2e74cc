#include "ui/preview/byte_lines.h"

#include "core/system/qt_bytes.h"

#include <algorithm>
#include <bit>

namespace bitmend {
namespace {

/// The cell that starts `bytes`, and how many of them it takes.
std::pair<ByteLines::Cell, std::size_t> textCell(ByteView bytes, std::uint64_t offset, bool asciiOnly) {
    const std::uint8_t first = bytes[0];
    if (first == '\n' || first == '\r' || first == '\t') {
        return {{offset, " ", first}, 1};
    }
    const std::size_t length =
        std::clamp<std::size_t>(static_cast<std::size_t>(std::countl_one(first)), 1, bytes.size());
    const std::string_view character = asText(bytes.first(length));
    if ((length == 1 || !asciiOnly) && printable(character) == character) {
        return {{offset, qtText(character), first}, length};
    }
    return {{offset, "·", first}, 1};
}

bool looksBinary(ByteView bytes) {
    constexpr std::ptrdiff_t mostPadding = 3;
    const auto controls = std::count_if(bytes.begin(), bytes.end(), [](std::uint8_t byte) {
        return byte < ' ' && (byte < '\t' || byte > '\r');
    });
    return controls > mostPadding + std::ssize(bytes) / 25;
}

/// Starts a new line with the word that the full one ends in, unless that is most of the line.
void wrapLastLine(std::vector<ByteLines::Line>& lines) {
    ByteLines::Line& full = lines.back();
    const auto half = full.rbegin() + std::ssize(full) / 2;
    const auto space =
        std::find_if(full.rbegin(), half, [](const ByteLines::Cell& cell) { return cell.text == " "; });
    const auto cut = space == half ? full.end() : space.base();
    ByteLines::Line carried(cut, full.end());
    full.erase(cut, full.end());
    lines.push_back(std::move(carried));
}

} // namespace

ByteLines ByteLines::layOut(ByteView bytes, std::uint64_t firstOffset, Look look, std::size_t columns) {
    // Stray scripts in binary data would only send Qt searching for fonts.
    ByteLines result{.binary = looksBinary(bytes)};
    bool lineEnded = true;
    for (std::size_t at = 0; at < bytes.size();) {
        if (lineEnded) {
            result.lines.emplace_back();
        } else if (result.lines.back().size() >= columns) {
            wrapLastLine(result.lines);
        }
        auto [cell, length] =
            look == Look::Text
                ? textCell(bytes.subspan(at), firstOffset + at, result.binary)
                : std::pair(Cell{firstOffset + at, qtText(toHex(bytes.subspan(at, 1))), bytes[at]},
                            std::size_t{1});
        result.lines.back().push_back(std::move(cell));
        lineEnded = look == Look::Text ? bytes[at] == '\n' : result.lines.back().size() == columns;
        at += length;
    }
    return result;
}

std::size_t ByteLines::lineOf(std::uint64_t offset) const {
    const auto after = std::partition_point(lines.begin(), lines.end(),
                                            [&](const Line& line) { return line.front().offset <= offset; });
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(after - lines.begin() - 1, 0));
}

QChar asciiOrDot(std::uint8_t byte) {
    return byte >= ' ' && byte <= '~' ? QChar(byte) : QChar(u'·');
}

} // namespace bitmend
