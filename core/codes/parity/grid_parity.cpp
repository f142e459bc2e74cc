#include "core/base/text.h"
#include "core/codes/parity/grid_worksheet.h"
#include "core/codes/parity/parity_codes.h"
#include "core/codes/tabled_code.h"

#include <algorithm>
#include <array>
#include <bit>

namespace bitmend {
namespace {

/// "second" for index 1.
std::string ordinalOf(std::size_t index) {
    constexpr std::array words{"first", "second",  "third",  "fourth", "fifth",
                               "sixth", "seventh", "eighth", "ninth"};
    constexpr std::array endings{"st", "nd", "rd"};
    if (index < words.size()) {
        return words[index];
    }
    return std::to_string(index + 1) +
           (index % 10 < endings.size() && index / 10 != 1 ? endings[index % 10] : "th");
}

/// Two-dimensional parity: rows of data, each with its parity bit, and then a row of column parities.
class GridParityCode : public TabledCode {
public:
    GridParityCode(std::string name, const CodeShape& shape, bool odd)
        : TabledCode(std::move(name), shape), m_odd(odd ? 1 : 0) {}

    std::string title() const override { return "2-D parity, " + gridText() + (m_odd != 0 ? ", odd" : ""); }

    std::string description() const override {
        return std::string(m_odd != 0 ? "Odd" : "Even") + " parity over " + gridText() +
               " data bits: repairs one flip; a rectangle of four passes unseen.";
    }

    CodeTerms terms() const override {
        return {.word = "frame", .syndromeForm = "failing rows and columns: r2 c5, or 0"};
    }

    std::string placeName(const BitPlace& place) const override {
        const std::size_t column = place.label.find('c');
        return "row " + place.label.substr(1, column - 1) + ", column " + place.label.substr(column + 1);
    }

    Bits encodeWord(const Bits& data) const override {
        requireDataSize(data);
        const std::size_t width = shape().rowBits;
        Bits word;
        for (std::size_t start = 0; start < data.size(); start += width - 1) {
            const ByteView row = ByteView(data).subspan(start, width - 1);
            append(word, row);
            word.push_back((std::count(row.begin(), row.end(), 1) + m_odd) % 2 != 0 ? 1 : 0);
        }
        Bits parities(width, m_odd);
        for (std::size_t i = 0; i < word.size(); ++i) {
            parities[i % width] ^= word[i];
        }
        append(word, parities);
        return word;
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        requireWordSize(word);
        const std::size_t width = shape().rowBits;
        const std::size_t height = word.size() / width;
        std::uint64_t failingRows = 0;
        std::uint64_t failingColumns = m_odd * ((std::uint64_t{1} << width) - 1);
        for (std::size_t row = 0; row < height; ++row) {
            failingRows |= parityOfRow(row, height) << row;
            for (std::size_t column = 0; column < width; ++column) {
                const std::uint64_t bit = word[row * width + column];
                failingRows ^= bit << row;
                failingColumns ^= bit << column;
            }
        }
        if (std::has_single_bit(failingRows) && std::has_single_bit(failingColumns)) {
            return {Verdict::Corrected,
                    std::countr_zero(failingRows) * width + std::countr_zero(failingColumns)};
        }
        return {(failingRows | failingColumns) == 0 ? Verdict::Clean : Verdict::Uncorrectable};
    }

    WordExplanation explain(const Bits& word) const override {
        requireWordSize(word);
        const std::size_t width = shape().rowBits;
        const std::size_t height = word.size() / width;
        std::vector<Check> checks(height + width);
        std::vector<BitPlace> places;
        for (std::size_t i = 0; i < word.size(); ++i) {
            Check& row = checks[i / width];
            Check& column = checks[height + i % width];
            row.name = 'r' + std::to_string(i / width);
            column.name = 'c' + std::to_string(i % width);
            row.covers.push_back(i);
            column.covers.push_back(i);
            const bool isCheck = i / width + 1 == height || i % width + 1 == width;
            places.push_back({isCheck ? BitRole::Check : BitRole::Data, row.name + column.name});
        }
        places.back().role = BitRole::OverallParity;

        WordExplanation explanation = outline(word, std::move(places));
        std::string failing;
        for (std::size_t i = 0; i < checks.size(); ++i) {
            Check& check = checks[i];
            check.fails = onesCovered(check, word) % 2 != (i < height ? parityOfRow(i, height) : m_odd);
            failing += check.fails ? ' ' + check.name : "";
        }
        explanation.syndrome = failing.empty() ? "0" : failing.substr(1);
        explanation.checks = std::move(checks);
        explanation.summary = summaryOf(explanation);
        return explanation;
    }

    Worksheet worksheet(const Bits& word, Viewpoint side) const override {
        return gridWorksheet(explain(word), shape(), m_odd != 0, side);
    }

private:
    std::string gridText() const {
        const std::size_t columns = shape().rowBits - 1;
        return std::to_string(shape().dataBits / columns) + " × " + std::to_string(columns);
    }

    /// The columns decide every bit of the last row, so in some odd grids that row comes out even.
    std::uint64_t parityOfRow(std::size_t row, std::size_t height) const {
        return row + 1 < height ? m_odd : m_odd * (shape().rowBits + row) % 2;
    }

    std::string summaryOf(const WordExplanation& word) const {
        if (word.repairedBit) {
            return "The " + ordinalOf(*word.repairedBit / shape().rowBits) + " row and " +
                   ordinalOf(*word.repairedBit % shape().rowBits) + " column fail, and they cross at " +
                   placeName(word.places[*word.repairedBit]) + ": " + frameStatus(word) + '.';
        }
        if (word.verdict == Verdict::Clean) {
            return "Every row and every column passes: no error.";
        }
        const auto failing = [&](char kind) {
            return std::count(word.syndrome.begin(), word.syndrome.end(), kind);
        };
        return counted(failing('r'), "row") + " and " + counted(failing('c'), "column") +
               " fail, which no single flip can cause: not repairable.";
    }

    std::uint8_t m_odd;
};

/// Here a row is a byte, so the bulk path needs no tables, and it can shorten the last frame.
class Parity7x8Code final : public GridParityCode {
public:
    Parity7x8Code()
        : GridParityCode(
              "parity7x8",
              {.dataBits = 42, .wordBits = 56, .bitsPerByte = 7, .dataStep = 7, .wordStep = 8, .rowBits = 8},
              false) {}

    void encode(ByteView data, ByteSpan wire) const override {
        requireRoomToEncode(data, wire);
        requireEncodable(data);
        auto next = wire.begin();
        for (std::size_t start = 0; start < data.size(); start += charactersInFrame) {
            std::uint8_t columns = 0;
            for (const std::uint8_t character :
                 data.subspan(start, std::min(charactersInFrame, data.size() - start))) {
                *next = static_cast<std::uint8_t>(character << 1U | parityOf(character));
                columns ^= *next++;
            }
            *next++ = columns;
        }
    }

    VerdictCounts decode(ByteView wire, ByteSpan data) const override {
        requireRoomToDecode(wire, data);
        VerdictCounts counts;
        while (wire.size() > 1) {
            const ByteView frame = wire.first(std::min(charactersInFrame + 1, wire.size()));
            counts.add(decodeFrame(frame, data.first(frame.size() - 1)));
            wire = wire.subspan(frame.size());
            data = data.subspan(frame.size() - 1);
        }
        return counts;
    }

private:
    static constexpr std::size_t charactersInFrame = 6;

    static unsigned parityOf(unsigned byte) { return 0x6996U >> ((byte ^ byte >> 4U) & 0xfU) & 1U; }

    static Verdict decodeFrame(ByteView frame, ByteSpan characters) {
        unsigned failingRows = 0;
        unsigned failingColumns = 0;
        for (std::size_t row = 0; row < frame.size(); ++row) {
            failingRows |= parityOf(frame[row]) << row;
            failingColumns ^= frame[row];
        }
        const bool repairable = std::has_single_bit(failingRows) && std::has_single_bit(failingColumns);
        for (std::size_t row = 0; row < characters.size(); ++row) {
            const unsigned repair = repairable && failingRows == 1U << row ? failingColumns : 0;
            characters[row] = static_cast<std::uint8_t>((frame[row] ^ repair) >> 1U);
        }
        if (repairable) {
            return Verdict::Corrected;
        }
        return (failingRows | failingColumns) == 0 ? Verdict::Clean : Verdict::Uncorrectable;
    }
};

} // namespace

CodePtr makeGridParity(std::string name, std::size_t rows, std::size_t columns, bool odd, std::uint8_t fill) {
    return std::make_shared<GridParityCode>(std::move(name),
                                            CodeShape{.dataBits = rows * columns,
                                                      .wordBits = (rows + 1) * (columns + 1),
                                                      .fill = fill,
                                                      .rowBits = columns + 1},
                                            odd);
}

CodePtr makeParity7x8() {
    return std::make_shared<Parity7x8Code>();
}

} // namespace bitmend
