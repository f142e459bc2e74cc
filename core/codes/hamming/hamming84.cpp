#include "core/codes/catalogue.h"
#include "core/codes/hamming/bulk_kernel.h"
#include "core/codes/hamming/circles.h"

#include <array>

namespace bitmend {
namespace {

constexpr std::array<std::string_view, 4> rowsOfG{"10000111", "01001011", "00101101", "00011110"};
constexpr std::array<std::string_view, 8> rowsOfHTransposed{"0111", "1011", "1101", "1110",
                                                            "1000", "0100", "0010", "0001"};
using MatrixRows = std::span<const std::string_view>;

/// The product of a vector and the first rows of a matrix, modulo 2.
Bits timesMatrix(ByteView vector, MatrixRows rows) {
    Bits sum(rows[0].size());
    for (std::size_t row = 0; row < vector.size(); ++row) {
        for (std::size_t column = 0; column < sum.size() && vector[row] != 0; ++column) {
            sum[column] ^= static_cast<std::uint8_t>(rows[row][column] - '0');
        }
    }
    return sum;
}

WordDiagnosis diagnoseByRows(const std::string& syndrome) {
    for (std::size_t row = 0; row < rowsOfHTransposed.size(); ++row) {
        if (rowsOfHTransposed[row] == syndrome) {
            return {Verdict::Corrected, row};
        }
    }
    return {syndrome == "0000" ? Verdict::Clean : Verdict::Uncorrectable};
}

/// Adds a panel that works the product row by row, with a step for each row.
void addMatrixProduct(Worksheet& sheet, std::string title, const Bits& vector, MatrixRows rows) {
    const std::size_t width = rows[0].size();
    Panel panel{.title = std::move(title)};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const bool used = vector[row] != 0;
        const std::string sum = bitText(timesMatrix(ByteView(vector).first(row + 1), rows));
        std::string sentence = "Bit " + std::to_string(row);
        sentence += used ? " is 1, so its row is added modulo 2: the sum is "
                         : " is 0, so its row is skipped: the sum stays ";
        const std::size_t step = sheet.addStep(sentence + sum + '.');
        panel.cells.push_back({row, 0, "bit " + std::to_string(row), CellStyle::Label});
        panel.cells.push_back(
            {row, 1, used ? "1" : "0", row < 4 ? CellStyle::Bit : CellStyle::CheckBit, 0, row});
        panel.cells.push_back({row, 2, "×", CellStyle::Faint});
        panel.addBits(row, 3, bitsOfText(rows[row]), used ? CellStyle::Bit : CellStyle::Faint);
        panel.cells.push_back({row, width + 3, (used ? "add → " : "skip → ") + sum, CellStyle::Label, step});
        panel.bands.push_back({row, 0, 1, width + 4, BandStyle::Focus, step});
    }
    panel.bands.push_back({rows.size() - 1, 3, 1, width, BandStyle::Rule});
    panel.cells.push_back({rows.size(), 0, "Sum", CellStyle::Label});
    panel.addBits(rows.size(), 3, timesMatrix(vector, rows), CellStyle::Result, sheet.steps.size() - 1);
    sheet.panels.push_back(std::move(panel));
}

/// All sixteen syndromes in two columns, with `syndrome` lit from `step` on.
Panel syndromeTable(const std::string& syndrome, std::size_t step) {
    Panel panel{.title = "Syndrome table"};
    for (std::size_t value = 0; value < 16; ++value) {
        const std::string entry = bitText(bitsOfNumber(value, 4));
        const WordDiagnosis found = diagnoseByRows(entry);
        const std::size_t row = value % 8;
        const std::size_t column = value / 8 * 3;
        panel.cells.push_back({row, column + 1, entry, CellStyle::Bit});
        panel.cells.push_back({row, column + 2,
                               found.repairedBit ? "flip bit " + std::to_string(*found.repairedBit)
                                                 : std::string(verdictName(found.verdict)),
                               CellStyle::Label});
        if (entry == syndrome) {
            const bool fails = found.verdict == Verdict::Uncorrectable;
            panel.cells.push_back({row, column, "→", styleOf(found.verdict), step});
            panel.bands.push_back({row, column, 1, 3, fails ? BandStyle::Failing : BandStyle::Hit, step});
        }
    }
    return panel;
}

Panel bothMatrices() {
    Panel panel{.title = "G and H"};
    panel.cells = {{0, 0, "G", CellStyle::Label}, {4, 0, "H", CellStyle::Label}};
    for (std::size_t row = 0; row < 4; ++row) {
        panel.addBits(row, 1, bitsOfText(rowsOfG[row]), CellStyle::Bit);
        for (std::size_t column = 0; column < 8; ++column) {
            panel.cells.push_back({row + 4, column + 1, {rowsOfHTransposed[column][row]}, CellStyle::Bit});
        }
    }
    panel.bands.push_back({3, 0, 1, 9, BandStyle::Rule});
    return panel;
}

/// The (8,4) code by matrices. Component i of a vector is bit i of a byte.
class Hamming84Code final : public Code {
public:
    Hamming84Code() : Code("hamming84", {.dataBits = 4, .wordBits = 8, .order = BitOrder::LowFirst}) {
        for (std::size_t nibble = 0; nibble < m_tables.wordOf.size(); ++nibble) {
            const Bits word = timesMatrix(bitsOfNumber(nibble, 4, BitOrder::LowFirst), rowsOfG);
            m_tables.wordOf[nibble] = static_cast<std::uint8_t>(numberOfBits(word, BitOrder::LowFirst));
        }
        for (std::size_t byte = 0; byte < m_diagnosisOf.size(); ++byte) {
            const Bits word = bitsOfNumber(byte, 8, BitOrder::LowFirst);
            const WordDiagnosis found = diagnoseByRows(bitText(timesMatrix(word, rowsOfHTransposed)));
            m_diagnosisOf[byte] = found;
            m_nibbleOf[byte] = (found.repairedBit ? byte ^ 1U << *found.repairedBit : byte) & 0xfU;
        }
        // A word with no data bits has its checks for a syndrome.
        for (std::size_t syndrome = 0; syndrome < m_tables.repairOf.size(); ++syndrome) {
            m_tables.repairOf[syndrome] = m_nibbleOf[syndrome << 4U];
            m_tables.verdictOf[syndrome] = m_diagnosisOf[syndrome << 4U].verdict;
        }
    }

    std::string title() const override { return "Hamming (8,4)"; }
    std::string description() const override {
        return "The (8,4) Hamming code by matrices: repairs one flip in a word and detects two.";
    }

    CodeTerms terms() const override { return {.syndromeForm = "4 bits"}; }
    Bits encodeWord(const Bits& data) const override {
        requireDataSize(data);
        return timesMatrix(data, rowsOfG);
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        requireWordSize(word);
        return m_diagnosisOf[numberOfBits(word, BitOrder::LowFirst)];
    }

    WordExplanation explain(const Bits& word) const override {
        std::vector<BitPlace> places;
        for (std::size_t i = 0; i < word.size(); ++i) {
            places.push_back({i < 4 ? BitRole::Data : BitRole::Check, std::to_string(i)});
        }
        WordExplanation explanation = outline(word, std::move(places));
        explanation.syndrome = bitText(timesMatrix(word, rowsOfHTransposed));
        for (std::size_t column = 0; column < 4; ++column) {
            Check check{.name = "S" + std::to_string(column), .fails = explanation.syndrome[column] == '1'};
            for (std::size_t row = 0; row < word.size(); ++row) {
                if (rowsOfHTransposed[row][column] == '1') {
                    check.covers.push_back(row);
                }
            }
            explanation.checks.push_back(std::move(check));
        }
        explanation.summary = "The syndrome is " + explanation.syndrome + conclusion(explanation);
        return explanation;
    }

    Worksheet worksheet(const Bits& word, Viewpoint side) const override {
        Worksheet sheet;
        if (side == Viewpoint::Sender) {
            sheet.addStep(
                "The word is the data times G: the sum, modulo 2, of the rows that the data's ones pick.");
            addMatrixProduct(sheet, "Data × G", Bits(word.begin(), word.begin() + 4), rowsOfG);
            sheet.addStep("The word to send is " + bitText(word) + ": the four data bits, then four checks.");
        } else {
            const WordExplanation explanation = explain(word);
            sheet.addStep("The syndrome is the word times H transposed: the sum, modulo 2, of the rows that "
                          "its ones pick.");
            addMatrixProduct(sheet, "Word × H transposed", word, rowsOfHTransposed);
            const std::size_t last = sheet.addStep(explanation.summary);
            if (explanation.repairedBit) {
                sheet.panels[0].bands.push_back({*explanation.repairedBit, 0, 1, 7, BandStyle::Hit, last});
            }
            sheet.panels.push_back(syndromeTable(explanation.syndrome, last));
        }
        const std::size_t last = sheet.steps.size() - 1;
        sheet.panels.insert(sheet.panels.begin() + 1,
                            circlesPanel(explain(word), side, {last, last, last, last}, last));
        sheet.panels.push_back(bothMatrices());
        return sheet;
    }

    void encode(ByteView data, ByteSpan wire) const override {
        requireRoom(wire, 2 * data.size());
        for (std::size_t i = bulk::encodeNibbles(m_tables, data, wire); i < data.size(); ++i) {
            wire[2 * i] = m_tables.wordOf[data[i] & 0xfU];
            wire[2 * i + 1] = m_tables.wordOf[data[i] >> 4U];
        }
    }

    VerdictCounts decode(ByteView wire, ByteSpan data) const override {
        requireRoom(data, wire.size() / 2);
        VerdictCounts counts = bulk::decodeNibbles(m_tables, wire, data);
        for (std::size_t i = counts.total() / 2; i < wire.size() / 2; ++i) {
            const std::uint8_t low = wire[2 * i];
            const std::uint8_t high = wire[2 * i + 1];
            counts.add(m_diagnosisOf[low].verdict);
            counts.add(m_diagnosisOf[high].verdict);
            data[i] = static_cast<std::uint8_t>(m_nibbleOf[low] | m_nibbleOf[high] << 4U);
        }
        return counts;
    }

private:
    static std::string conclusion(const WordExplanation& word) {
        if (word.repairedBit) {
            const std::string bit = std::to_string(*word.repairedBit);
            return ", which is row " + bit + " of H transposed: flip bit " + bit + '.';
        }
        return word.verdict == Verdict::Clean
                   ? ": there is nothing to repair."
                   : ", which is no row of H transposed: two bits flipped, and the code cannot tell which.";
    }

    bulk::NibbleCode m_tables;
    std::array<std::uint8_t, 256> m_nibbleOf{};
    std::array<WordDiagnosis, 256> m_diagnosisOf{};
};

} // namespace

std::vector<CodeKind> hamming84Kinds() {
    return {{"hamming84", "Hamming (8,4) by matrices", {}, [](const CodeValues& /*values*/) {
                 return std::make_shared<Hamming84Code>();
             }}};
}

} // namespace bitmend
