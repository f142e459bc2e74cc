#pragma once

#include "core/base/bytes.h"

#include <QString>

namespace bitmend {

/// A stretch of a file, broken into lines of cells for showing. No cell holds a control character.
struct ByteLines {
    enum class Look { Text, Hex };

    /// One character, or one byte in hex.
    struct Cell {
        std::uint64_t offset = 0;
        QString text;
        std::uint8_t firstByte = 0;
    };
    using Line = std::vector<Cell>;

    /// Text is read as UTF-8 and breaks after a line feed, or at a space where a line grows too long.
    static ByteLines layOut(ByteView bytes, std::uint64_t firstOffset, Look look, std::size_t columns);

    /// The line that holds the offset, or the nearest.
    std::size_t lineOf(std::uint64_t offset) const;

    std::vector<Line> lines; ///< none is empty
    bool binary = false;     ///< the bytes do not look like text
};

/// The byte as a character of ASCII, or a dot.
QChar asciiOrDot(std::uint8_t byte);

} // namespace bitmend
