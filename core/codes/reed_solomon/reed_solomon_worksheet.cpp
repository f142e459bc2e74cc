#include "core/codes/reed_solomon/reed_solomon_worksheet.h"

#include "core/base/text.h"
#include "core/codes/reed_solomon/galois_field.h"
#include "core/codes/symbols.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t symbolsInRow = 16;
/// Up to this many checks, the working is short enough to give each term a step of its own.
constexpr std::size_t maxChecksByHand = 8;

class SymbolSheetWriter {
public:
    SymbolSheetWriter(const ReedSolomon& codec, ByteView word)
        : m_codec(codec), m_bits(codec.parameters().symbolBits), m_field(GaloisField::of(m_bits)),
          m_word(word), m_checks(codec.checkSymbols()), m_data(word.size() - m_checks) {}

    Worksheet encoding() {
        m_sheet.addStep("The data symbols are a polynomial, highest power first. Append " +
                        counted(m_checks, "zero") + " and divide by the generator, whose roots are " +
                        rootsText() + '.');
        Panel generator{.title = "Generator, highest power first"};
        addRows(generator, m_codec.generator(), CellStyle::Bit, 0);
        const Panel division = m_word.size() <= symbolsInRow ? longDivision() : Panel{};
        const std::size_t last =
            m_sheet.addStep("The remainder gives the " + counted(m_checks, "check symbol") +
                            ", which take the place of the zeros: the word is ready to send.");
        m_sheet.panels = {wordPanel("Sent", last), generator};
        if (!division.cells.empty()) {
            m_sheet.panels.push_back(division);
        }
        return finished();
    }

    Worksheet decoding(ReedSolomon::Erasures erasures, std::string conclusion) {
        const ReedSolomon::Decoding found = m_codec.decode(m_word, erasures);
        m_sheet.addStep(
            "The symbols are a polynomial r(x), highest power first. A sound word is 0 at each root of "
            "the generator: " +
            rootsText() + '.');
        m_sheet.panels.push_back(wordPanel("Received", 0));
        addSyndromes(found.syndromes.empty() ? Bytes(m_checks) : found.syndromes);
        if (!found.locator.empty()) {
            addLocator(found.locator, erasures.size());
        }
        if (!found.errors.empty()) {
            addErrors(found.errors);
        }
        constexpr std::array marks{"✓ ", "◆ ", "✕ "};
        m_sheet.panels[0].footer = {.text = marks[static_cast<std::size_t>(found.verdict)] +
                                            std::string(verdictName(found.verdict)),
                                    .style = styleOf(found.verdict),
                                    .from = m_sheet.addStep(std::move(conclusion))};
        return finished();
    }

private:
    std::string text(std::uint8_t symbol) const { return symbolText(symbol, m_bits); }
    std::string root(std::size_t number) const {
        return powerText("α", (m_codec.parameters().firstRoot + number) % m_field.order());
    }
    std::string rootsText() const { return root(0) + (m_checks == 1 ? "" : " to " + root(m_checks - 1)); }

    /// Rows of symbols under their offsets, each row after the index of its first.
    void addRows(Panel& panel, ByteView symbols, CellStyle style, std::size_t step) const {
        for (std::size_t i = 0; i < symbols.size(); ++i) {
            const std::size_t row = i / symbolsInRow + 1;
            const std::size_t column = i % symbolsInRow + 1;
            if (row == 1) {
                panel.cells.push_back({0, column, std::to_string(i), CellStyle::Index});
            }
            if (column == 1 && symbols.size() > symbolsInRow) {
                panel.cells.push_back({row, 0, std::to_string(i) + '+', CellStyle::Index});
            }
            panel.cells.push_back({row, column, text(symbols[i]), style, step});
        }
    }

    Panel wordPanel(const std::string& title, std::size_t checksFrom) const {
        Panel panel{.title = title + (m_bits == 8 ? " symbols, in hex" : " symbols")};
        addRows(panel, m_word, CellStyle::Bit, 0);
        std::size_t index = 0;
        for (Cell& cell : panel.cells) {
            if (cell.style == CellStyle::Bit) {
                cell.style = index < m_data ? CellStyle::Bit : CellStyle::CheckBit;
                cell.from = index < m_data ? 0 : checksFrom;
                cell.bit = ++index * m_bits - 1;
            }
        }
        return panel;
    }

    Panel longDivision() {
        Panel panel{.title = "Long division"};
        const auto addRow = [&](std::string label, std::size_t start, ByteView symbols, CellStyle style) {
            const std::size_t row = panel.rowCount();
            const std::size_t step = m_sheet.steps.size() - 1;
            panel.cells.push_back({row, 0, std::move(label), CellStyle::Label, step});
            for (const std::uint8_t symbol : symbols) {
                panel.cells.push_back({row, ++start, text(symbol), style, step});
            }
        };
        Bytes rest(m_word.size());
        std::copy_n(m_word.begin(), m_data, rest.begin());
        addRow("Data and zeros", 0, rest, CellStyle::Bit);
        for (std::size_t start = 0; start < m_data; ++start) {
            const std::uint8_t lead = rest[start];
            Bytes multiple;
            for (const std::uint8_t term : m_codec.generator()) {
                multiple.push_back(m_field.times(term, lead));
                rest[start + multiple.size() - 1] ^= multiple.back();
            }
            const std::size_t step = m_sheet.addStep("The leading symbol is " + text(lead) + ", so XOR " +
                                                     text(lead) + " times the generator to clear it.");
            panel.bands.push_back({panel.rowCount(), start + 1, 1, multiple.size(), BandStyle::Rule, step});
            panel.bands.push_back(
                {panel.rowCount() - 1, start + 1, 3, multiple.size(), BandStyle::Focus, step});
            addRow(text(lead) + " × generator", start, multiple, CellStyle::Faint);
            const bool last = start + 1 == m_data;
            addRow(last ? "Remainder" : "", start + 1,
                   ByteView(rest).subspan(start + 1, m_checks + (last ? 0 : 1)),
                   last ? CellStyle::Result : CellStyle::Bit);
        }
        return panel;
    }

    void addSyndromes(const Bytes& syndromes) {
        Panel panel{.title = "Syndromes"};
        if (m_checks > maxChecksByHand) {
            const auto failing = m_checks - std::ranges::count(syndromes, 0);
            addRows(
                panel, syndromes, CellStyle::Result,
                m_sheet.addStep("The syndromes are the values of r(x) at the " + counted(m_checks, "root") +
                                (failing == 0 ? ", and all are 0."
                                              : ", and " + std::to_string(failing) + " of them are not 0.")));
        }
        for (std::size_t i = 0; i < m_checks && m_checks <= maxChecksByHand; ++i) {
            const std::string name = 'S' + std::to_string(i) + " = r(" + root(i) + ") =";
            const std::size_t step =
                m_sheet.addStep(name + ' ' + text(syndromes[i]) +
                                (syndromes[i] == 0 ? ", as in a sound word." : ", which is not 0."));
            panel.cells.push_back({i, 0, name, CellStyle::Label});
            panel.cells.push_back(
                {i, 1, text(syndromes[i]), syndromes[i] == 0 ? CellStyle::Passes : CellStyle::Fails, step});
            panel.bands.push_back({i, 0, 1, 2, BandStyle::Focus, step});
        }
        m_sheet.panels.push_back(std::move(panel));
    }

    void addLocator(const Bytes& locator, std::size_t erasures) {
        const std::size_t degree = locator.size() - 1;
        const std::size_t step = m_sheet.addStep(
            "The error locator is the shortest recurrence that the syndromes obey (Berlekamp-Massey)" +
            (erasures == 0 ? "" : ", given " + counted(erasures, "erasure")) + ". It has degree " +
            std::to_string(degree) + ", so it needs " + counted(degree, "root") +
            " among the word's places.");
        Panel panel{.title = "Error locator"};
        if (degree <= maxChecksByHand) {
            panel.cells.push_back(
                {0, 0, "Λ(x) = " + polynomialText(locator, m_bits), CellStyle::Result, step});
        } else {
            panel.title += ", lowest power first";
            addRows(panel, locator, CellStyle::Result, step);
        }
        m_sheet.panels.push_back(std::move(panel));
    }

    void addErrors(const std::vector<ReedSolomon::SymbolError>& errors) {
        const std::size_t places = m_sheet.addStep("Try each place in turn (a Chien search): the symbol at "
                                                   "the power p of x is wrong if Λ is 0 at 1/α^p.");
        const std::size_t values = m_sheet.addStep(
            "Forney's formula gives each error's value, and XOR with that value repairs the symbol.");
        Panel panel{.title = "Places and values"};
        for (const char* heading : {"symbol", "place", "received", "error", "repaired"}) {
            panel.cells.push_back({0, panel.cells.size(), heading, CellStyle::Index});
        }
        std::size_t row = 0;
        for (const auto& [index, value] : errors) {
            panel.cells.push_back({++row, 0, std::to_string(index), CellStyle::Result, places});
            panel.cells.push_back(
                {row, 1, powerText("x", m_word.size() - 1 - index), CellStyle::Label, places});
            panel.cells.push_back({row, 2, text(m_word[index]), CellStyle::Bit, places});
            panel.cells.push_back({row, 3, text(value), CellStyle::Result, values});
            panel.cells.push_back({row, 4, text(m_word[index] ^ value), CellStyle::Repair, values});
            m_sheet.panels[0].bands.push_back(
                {index / symbolsInRow + 1, index % symbolsInRow + 1, 1, 1, BandStyle::Hit, places});
        }
        m_sheet.panels.push_back(std::move(panel));
    }

    /// A small field's powers of α are all that it takes to follow the arithmetic by hand.
    Worksheet finished() {
        if (m_field.order() < symbolsInRow) {
            Panel panel{.title = "Powers of α"};
            for (std::size_t power = 0; power < m_field.order(); ++power) {
                panel.cells.push_back({0, power, powerText("α", power), CellStyle::Index});
                panel.cells.push_back({1, power, text(m_field.alphaTo(power)), CellStyle::Bit});
            }
            m_sheet.panels.push_back(std::move(panel));
        }
        return std::move(m_sheet);
    }

    const ReedSolomon& m_codec;
    std::size_t m_bits;
    const GaloisField& m_field;
    ByteView m_word;
    std::size_t m_checks;
    std::size_t m_data;
    Worksheet m_sheet;
};

} // namespace

std::string polynomialText(ByteView coefficients, std::size_t symbolBits) {
    std::string text;
    for (std::size_t power = 0; power < coefficients.size(); ++power) {
        if (coefficients[power] != 0) {
            text += (text.empty() ? "" : " + ") + symbolText(coefficients[power], symbolBits) +
                    (power == 0 ? "" : "·" + powerText("x", power));
        }
    }
    return text;
}

Worksheet reedSolomonEncoding(const ReedSolomon& codec, ByteView word) {
    return SymbolSheetWriter(codec, word).encoding();
}

Worksheet reedSolomonDecoding(const ReedSolomon& codec, ByteView word, ReedSolomon::Erasures erasures,
                              std::string conclusion) {
    return SymbolSheetWriter(codec, word).decoding(erasures, std::move(conclusion));
}

} // namespace bitmend
