#include "core/codes/worksheet.h"

#include <algorithm>
#include <array>

namespace bitmend {
namespace {

std::size_t charactersIn(std::string_view utf8) {
    return std::count_if(utf8.begin(), utf8.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

/// Lines of text that are written left to right, at given character positions.
class TextCanvas {
public:
    explicit TextCanvas(std::size_t lines) : m_lines(lines), m_widths(lines) {}

    void write(std::size_t line, std::size_t position, const std::string& text) {
        const std::size_t start = std::max(position, m_widths[line]);
        m_lines[line] += std::string(start - m_widths[line], ' ') + text;
        m_widths[line] = start + charactersIn(text);
    }

    std::string text() const {
        std::string all;
        for (const std::string& line : m_lines) {
            all += line.empty() ? "" : "  " + line + '\n';
        }
        return all;
    }

private:
    std::vector<std::string> m_lines;
    std::vector<std::size_t> m_widths;
};

std::string panelText(Panel panel) {
    std::vector<std::size_t> starts(panel.columnCount() + 1);
    for (const Cell& cell : panel.cells) {
        starts[cell.column + 1] = std::max(starts[cell.column + 1], charactersIn(cell.text) + 1);
    }
    for (std::size_t column = 1; column < starts.size(); ++column) {
        starts[column] += starts[column - 1];
    }
    std::sort(panel.cells.begin(), panel.cells.end(),
              [](const Cell& first, const Cell& second) { return first.column < second.column; });

    TextCanvas canvas(panel.rowCount() * 2); // odd lines hold rules
    for (const Cell& cell : panel.cells) {
        const std::size_t length = charactersIn(cell.text);
        const bool toLeft = cell.style == CellStyle::Label || (length > 1 && cell.style != CellStyle::Index);
        canvas.write(cell.row * 2, toLeft ? starts[cell.column] : starts[cell.column + 1] - 1 - length,
                     cell.text);
    }
    for (const Band& band : panel.bands) {
        if (band.style == BandStyle::Rule) {
            canvas.write(band.row * 2 + 1, starts[band.column],
                         std::string(starts[band.column + band.columns] - starts[band.column] - 1, '-'));
        }
    }
    return panel.title + '\n' + canvas.text() +
           (panel.footer.text.empty() ? "" : "  " + panel.footer.text + '\n');
}

} // namespace

void Panel::addBits(std::size_t row, std::size_t column, const Bits& bits, CellStyle style,
                    std::size_t from) {
    for (const std::uint8_t bit : bits) {
        cells.push_back({row, column++, bit != 0 ? "1" : "0", style, from});
    }
}

Panel Panel::finished() const {
    Panel panel = *this;
    std::erase_if(panel.bands, [](const Band& band) { return band.style == BandStyle::Focus; });
    for (Cell& cell : panel.cells) {
        cell.from = 0;
    }
    for (Band& band : panel.bands) {
        band.from = 0;
    }
    panel.footer.from = 0;
    return panel;
}

std::size_t Panel::rowCount() const {
    std::size_t count = 0;
    for (const Cell& cell : cells) {
        count = std::max(count, cell.row + 1);
    }
    return count;
}

std::size_t Panel::columnCount() const {
    std::size_t count = 0;
    for (const Cell& cell : cells) {
        count = std::max(count, cell.column + 1);
    }
    return count;
}

std::size_t Worksheet::addStep(std::string sentence) {
    steps.push_back(std::move(sentence));
    return steps.size() - 1;
}

CellStyle styleOf(BitRole role) {
    constexpr std::array byRole{CellStyle::Bit, CellStyle::CheckBit, CellStyle::ParityBit};
    return byRole[static_cast<std::size_t>(role)];
}

CellStyle styleOf(Verdict verdict) {
    constexpr std::array byVerdict{CellStyle::Passes, CellStyle::Repair, CellStyle::Fails};
    return byVerdict[static_cast<std::size_t>(verdict)];
}

std::string worksheetText(const Worksheet& sheet) {
    std::string text;
    for (const Panel& panel : sheet.panels) {
        if (panel.form == PanelForm::Table) {
            text += (text.empty() ? "" : "\n") + panelText(panel);
        }
    }
    return text;
}

} // namespace bitmend
