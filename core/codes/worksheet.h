#pragma once

#include "core/codes/explanation.h"

// The arithmetic on one word, laid out as on a blackboard and told in steps. The window and the command
// line both draw it without knowing the code.
namespace bitmend {

enum class Viewpoint : std::uint8_t { Sender, Receiver };

enum class CellStyle : std::uint8_t {
    Label,     ///< words that name a row
    Index,     ///< a small number beside the bits
    Bit,       ///< a bit that counts
    Faint,     ///< a bit that does not
    CheckBit,  ///< a check bit of the word
    ParityBit, ///< its overall parity bit
    Result,
    Passes,
    Fails,
    Repair,
    Fooled,
};

struct Cell {
    std::size_t row = 0;
    std::size_t column = 0;
    std::string text;
    CellStyle style = CellStyle::Bit;
    std::size_t from = 0;           ///< the first step that shows it
    std::optional<std::size_t> bit; ///< the index of the word's bit that the cell shows
};

enum class BandStyle : std::uint8_t {
    Focus,   ///< what step `from` works on; shown at that step alone
    Failing, ///< a check that fails
    Hit,     ///< what the checks point at
    Rule,    ///< a line under the cells
};

/// A rectangle of cells that is marked from a step on.
struct Band {
    std::size_t row = 0;
    std::size_t column = 0;
    std::size_t rows = 1;
    std::size_t columns = 1;
    BandStyle style = BandStyle::Focus;
    std::size_t from = 0;

    bool shownAt(std::size_t step) const { return style == BandStyle::Focus ? step == from : step >= from; }
};

enum class PanelForm : std::uint8_t {
    Table,
    /// Three overlapping circles. The `row` of a cell or a band has a bit set for each circle that it lies
    /// in. Column 0 holds a region's bit, and column 1 a circle's caption or, in row 0, that of the whole.
    Circles,
};

/// One table or diagram of a worksheet.
struct Panel {
    std::string title;
    std::vector<Cell> cells;
    std::vector<Band> bands;
    Cell footer; ///< a line under the table, unless its text is empty; its row and column play no part
    PanelForm form = PanelForm::Table;

    /// One cell for each bit, from `column` on.
    void addBits(std::size_t row, std::size_t column, const Bits& bits, CellStyle style,
                 std::size_t from = 0);
    /// The panel as it is after the last step, at every step.
    Panel finished() const;
    std::size_t rowCount() const;
    std::size_t columnCount() const;
};

struct Worksheet {
    std::vector<Panel> panels;
    /// A sentence for each step. The first gives nothing away; the last is the conclusion.
    std::vector<std::string> steps;

    /// Returns the new step's number.
    std::size_t addStep(std::string sentence);
};

CellStyle styleOf(BitRole role);
CellStyle styleOf(Verdict verdict);

/// The finished tables as lines of text for a fixed-width font.
std::string worksheetText(const Worksheet& sheet);

} // namespace bitmend
