#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/codes/parity/grid_worksheet.h"
#include "core/codes/tabled_code.h"
#include "core/codes/typed_bits.h"

#include <algorithm>
#include <bit>

namespace bitmend {
namespace {

/// Two-dimensional parity: a row for each character with its parity bit, then a row of column parities.
class GridParityCode : public TabledCode {
public:
    GridParityCode(std::string name, const CodeShape& shape, bool odd)
        : TabledCode(std::move(name), shape), m_odd(odd ? 1 : 0) {}

    std::string description() const override {
        return std::string(m_odd != 0 ? "Odd" : "Even") + " parity, " +
               counted(shape().dataBits / shape().bitsPerByte, "character") +
               " a frame: repairs one flip; a rectangle of four passes unseen.";
    }

    CodeTerms terms() const override {
        return {.word = "frame", .syndromeForm = "failing rows and columns: r2 c5, or 0"};
    }

    std::string placeName(const BitPlace& place) const override {
        return "row " + place.label.substr(1, 1) + ", column " + place.label.substr(3);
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
        unsigned failingRows = m_odd * ((1U << height) - 1);
        unsigned failingColumns = m_odd * ((1U << width) - 1);
        for (std::size_t row = 0; row < height; ++row) {
            for (std::size_t column = 0; column < width; ++column) {
                const unsigned bit = word[row * width + column];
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
        for (Check& check : checks) {
            check.fails = onesCovered(check, word) % 2 != m_odd;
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
    std::string summaryOf(const WordExplanation& word) const {
        if (word.repairedBit) {
            return "One row and one column fail, and they cross at " +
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

std::uint8_t typedFill(const std::string& text) {
    const std::string lower = asciiLower(text);
    if (text.size() == 1) {
        return asBytes(text)[0];
    }
    if (lower == "space" || lower == "nul") {
        return lower == "space" ? ' ' : 0;
    }
    if (lower.starts_with("0x") && lower.size() == 4) {
        return typedBytes(text)[0];
    }
    throw Error("the fill is one ASCII character, space, nul, or a byte such as 0xff, not " + inQuotes(text));
}

CodePtr makeParity9x9(const CodeValues& values) {
    const bool odd = values[0] == "odd";
    const std::uint8_t fill = typedFill(values[1]);
    const std::string name =
        std::string("parity9x9") + (odd ? ":odd" : "") + (fill == ' ' ? "" : ":fill=0x" + toHex({&fill, 1}));
    return std::make_shared<GridParityCode>(
        name, CodeShape{.dataBits = 64, .wordBits = 81, .fill = fill, .rowBits = 9}, odd);
}

} // namespace

std::vector<CodeKind> gridParityKinds() {
    return {{"parity7x8",
             "2-D parity for 7-bit text",
             {},
             [](const CodeValues& /*values*/) { return std::make_shared<Parity7x8Code>(); }},
            {"parity9x9",
             "2-D parity for bytes",
             {{.label = "Parity", .usual = "even", .choices = {"even", "odd"}},
              {.label = "Fill", .key = "fill", .usual = "space", .characters = 6}},
             makeParity9x9}};
}

} // namespace bitmend
