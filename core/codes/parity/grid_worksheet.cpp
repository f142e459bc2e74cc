#include "core/codes/parity/grid_worksheet.h"

#include "core/base/text.h"
#include "core/codes/bits.h"

#include <array>

namespace bitmend {
namespace {

/// Lays a frame out with its row and column numbers in row 0 and column 0, and results past its far edges.
class GridWriter {
public:
    GridWriter(const WordExplanation& word, const CodeShape& shape, bool odd, Viewpoint side)
        : m_word(word), m_shape(shape), m_parity(odd ? "odd" : "even"), m_sender(side == Viewpoint::Sender),
          m_columns(shape.rowBits), m_rows(word.received.size() / m_columns) {}

    Worksheet write() {
        m_sheet.addStep((m_sender ? "Each row and each column gets a bit that makes its count of ones "
                                  : "Each row and each column should hold a count of ones that is ") +
                        m_parity + '.');
        for (std::size_t row = 0; row < m_rows; ++row) {
            addRow(row);
        }
        for (std::size_t column = 0; column < m_columns; ++column) {
            addColumn(column);
        }
        addBits();
        conclude();
        m_sheet.panels.push_back(std::move(m_panel));
        return std::move(m_sheet);
    }

private:
    /// Adds the step for a row or a column. `line` is its band, and `mark` the cell for its result.
    void addLine(const std::string& name, const Check& check, Band line, Cell mark) {
        const std::size_t ones = onesCovered(check, m_word.received);
        const std::uint8_t own = m_word.received[check.covers.back()];
        const std::string wanted = parityWanted(check, m_word.received);
        const std::string aside =
            wanted == m_parity ? ""
                               : " The columns set this row, and in a grid of this shape they make it even.";
        line.from =
            m_sheet.addStep(m_sender ? name + " holds " + counted(ones - own, "one") +
                                           ", so its parity bit is " + std::to_string(own) + '.'
                                     : name + " holds " + counted(ones, "one") +
                                           (check.fails ? ", which is not " : ", which is ") + wanted +
                                           (check.fails ? ": it fails." : ": it passes.") + aside);
        if (check.fails) {
            m_panel.bands.push_back(line);
            m_panel.bands.back().style = BandStyle::Failing;
        }
        m_panel.bands.push_back(line);
        if (!m_sender) {
            mark.text = check.fails ? "✕" : "✓";
            mark.style = check.fails ? CellStyle::Fails : CellStyle::Passes;
            mark.from = line.from;
            m_panel.cells.push_back(std::move(mark));
        }
    }

    void addRow(std::size_t row) {
        m_panel.cells.push_back({row + 1, 0, std::to_string(row), CellStyle::Index});
        const bool isParityRow = row + 1 == m_rows;
        if (!isParityRow && m_columns - 1 == m_shape.bitsPerByte) {
            const ByteView bits = ByteView(m_word.received).subspan(row * m_columns, m_shape.bitsPerByte);
            const Bytes character = bytesOfBits(bits, BitOrder::HighFirst, m_shape.bitsPerByte);
            const std::string shown = character[0] == ' ' ? "␣" : printable(asText(character));
            m_panel.cells.push_back({row + 1, m_columns + 2, shown, CellStyle::Label});
        }
        if (!m_sender || !isParityRow) {
            addLine("Row " + std::to_string(row), m_word.checks[row],
                    {row + 1, 0, 1, m_columns + (m_sender ? 1 : 2)}, {row + 1, m_columns + 1});
        }
    }

    void addColumn(std::size_t column) {
        m_panel.cells.push_back({0, column + 1, std::to_string(column), CellStyle::Index});
        addLine("Column " + std::to_string(column), m_word.checks[m_rows + column],
                {0, column + 1, m_rows + (m_sender ? 1 : 2), 1}, {m_rows + 1, column + 1});
    }

    void addBits() {
        for (std::size_t i = 0; i < m_word.received.size(); ++i) {
            const std::size_t row = i / m_columns;
            const std::size_t column = i % m_columns;
            const BitRole role = m_word.places[i].role;
            const std::size_t setAt = row + 1 == m_rows ? m_rows + column : row + 1;
            m_panel.cells.push_back({row + 1, column + 1, std::to_string(m_word.received[i]), styleOf(role),
                                     m_sender && role != BitRole::Data ? setAt : 0, i});
        }
    }

    void conclude() {
        if (m_sender) {
            m_sheet.addStep("Every row of data and every column is " + m_parity +
                            ", and the frame is ready to send.");
            return;
        }
        const std::size_t last = m_sheet.addStep(m_word.summary);
        constexpr std::array marks{"✓ ", "◆ ", "✕ "};
        m_panel.footer = {.text = marks[static_cast<std::size_t>(m_word.verdict)] + frameStatus(m_word),
                          .style = styleOf(m_word.verdict),
                          .from = last};
        for (const std::size_t bit : m_word.repairs()) {
            m_panel.bands.push_back({bit / m_columns + 1, bit % m_columns + 1, 1, 1, BandStyle::Hit, last});
        }
    }

    const WordExplanation& m_word;
    const CodeShape& m_shape;
    std::string m_parity;
    bool m_sender;
    std::size_t m_columns;
    std::size_t m_rows;
    Worksheet m_sheet;
    Panel m_panel{.title = "Frame"};
};

} // namespace

Worksheet gridWorksheet(const WordExplanation& word, const CodeShape& shape, bool odd, Viewpoint side) {
    return GridWriter(word, shape, odd, side).write();
}

std::string frameStatus(const WordExplanation& word) {
    if (!word.repairs().empty()) {
        return word.places[word.repairs().front()].role == BitRole::Data ? "a data bit repaired"
                                                                         : "only a parity bit hit";
    }
    return word.verdict == Verdict::Clean ? "no error" : "not repairable";
}

} // namespace bitmend
