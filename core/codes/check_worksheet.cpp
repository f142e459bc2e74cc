#include "core/codes/check_worksheet.h"

#include "core/base/text.h"
#include "core/codes/bits.h"
#include "core/codes/hamming/circles.h"
#include "core/codes/hamming/syndrome_text.h"
#include "core/codes/repairs.h"

#include <algorithm>

namespace bitmend {
namespace {

/// For each bit, the step at which the sender knows it. A check bit is set by the first check to cover it.
std::vector<std::size_t> stepsThatSetBits(const WordExplanation& word) {
    std::vector<std::size_t> steps(word.received.size());
    for (std::size_t number = word.checks.size(); number > 0; --number) {
        for (const std::size_t index : word.checks[number - 1].covers) {
            steps[index] = word.places[index].role == BitRole::Data ? 0 : number;
        }
    }
    return steps;
}

void addReceiverResult(Worksheet& sheet, const WordExplanation& word, const Check& check, std::size_t row) {
    const std::string ones = counted(onesCovered(check, word.received), "one");
    const std::size_t step =
        sheet.addStep(check.name + " covers " + counted(check.covers.size(), "bit") + " and sees " + ones +
                      (onesCovered(check, word.received) % 2 != 0 ? ": odd, so it " : ": even, so it ") +
                      (check.fails ? "fails." : "passes."));
    const std::size_t column = word.received.size() + 1;
    std::vector<Cell>& cells = sheet.panels[0].cells;
    cells.push_back({row, column, ones, CellStyle::Label, step});
    cells.push_back({row, column + 1, check.fails ? "✕ fails" : "✓ passes",
                     check.fails ? CellStyle::Fails : CellStyle::Passes, step});
}

void addSenderResult(Worksheet& sheet, const WordExplanation& word, const Check& check, std::size_t row,
                     std::uint8_t ownBit) {
    const std::string ones = counted(onesCovered(check, word.received) - ownBit, "one");
    const std::string value = std::to_string(ownBit);
    const std::size_t step =
        sheet.addStep("The other bits that " + check.name + " covers hold " + ones + ", so its own bit is " +
                      value + " to make the count " + parityWanted(check, word.received) + '.');
    const std::size_t column = word.received.size() + 1;
    std::vector<Cell>& cells = sheet.panels[0].cells;
    cells.push_back({row, column, ones, CellStyle::Label, step});
    cells.push_back({row, column + 1, check.name + " = " + value, CellStyle::Result, step});
}

void addCheckRows(Worksheet& sheet, const WordExplanation& word, Viewpoint side, std::size_t row) {
    const std::vector<std::size_t> setAt = stepsThatSetBits(word);
    Panel& panel = sheet.panels[0];
    for (std::size_t number = 0; number < word.checks.size(); ++number) {
        Check check = word.checks[number];
        if (number == hammingCheckCount(word)) { // set apart, since it is no part of the syndrome
            check.name = "Overall";
            panel.bands.push_back({row - 1, 0, 1, word.received.size() + 3, BandStyle::Rule});
        }
        const std::size_t step = sheet.steps.size();
        std::uint8_t ownBit = 0;
        panel.cells.push_back({row, 0, check.name, CellStyle::Label});
        for (const std::size_t index : check.covers) {
            const bool own = setAt[index] == step;
            ownBit = own ? word.received[index] : ownBit;
            panel.cells.push_back({row, index + 1, std::to_string(word.received[index]),
                                   own ? styleOf(word.places[index].role) : CellStyle::Bit,
                                   side == Viewpoint::Sender ? setAt[index] : 0, index});
        }
        if (side == Viewpoint::Sender) {
            addSenderResult(sheet, word, check, row, ownBit);
        } else {
            addReceiverResult(sheet, word, check, row);
        }
        if (check.fails) {
            panel.bands.push_back({row, 0, 1, word.received.size() + 3, BandStyle::Failing, step});
        }
        panel.bands.push_back({row++, 0, 1, word.received.size() + 3, BandStyle::Focus, step});
    }
}

Panel syndromePanel(const WordExplanation& word, std::size_t lastStep) {
    const std::size_t count = hammingCheckCount(word);
    Panel panel{.title = "Syndrome"};
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t column = count - 1 - i;
        panel.cells.push_back({0, column, word.checks[i].name, CellStyle::Index});
        panel.cells.push_back({1, column, word.checks[i].fails ? "1" : "0", CellStyle::Result, i + 1});
        panel.bands.push_back({0, column, 2, 1, BandStyle::Focus, i + 1});
    }
    panel.cells.push_back({1, count, "= " + syndromeSum(word), CellStyle::Result, count});
    panel.footer = {
        .text = std::string(verdictName(word.verdict)), .style = styleOf(word.verdict), .from = lastStep};
    if (!word.repairs().empty()) {
        panel.footer.text = "◆ flip position " + repairLabels(word);
    }
    return panel;
}

} // namespace

Worksheet checkWorksheet(const WordExplanation& word, Viewpoint side, std::size_t gapRows) {
    const bool sender = side == Viewpoint::Sender;
    const std::size_t wordRow = gapRows + 1;
    const std::vector<std::size_t> setAt = stepsThatSetBits(word);
    Worksheet sheet{.panels = {{.title = "Each check and the bits it covers"}}};
    const std::string parity = word.checks.empty() ? "even" : parityWanted(word.checks[0], word.received);
    sheet.addStep((sender
                       ? "The data bits take their places. Each check bit will make its row's count of ones "
                       : "Each check counts the ones among the bits it covers, and passes if the count is ") +
                  parity + '.');
    Panel& panel = sheet.panels[0];
    panel.cells.push_back({0, 0, "Position", CellStyle::Label});
    panel.cells.push_back({wordRow, 0, sender ? "Sent" : "Received", CellStyle::Label});
    for (std::size_t i = 0; i < word.received.size(); ++i) {
        panel.cells.push_back({0, i + 1, word.places[i].label, CellStyle::Index});
        panel.cells.push_back({wordRow, i + 1, std::to_string(word.received[i]), styleOf(word.places[i].role),
                               sender ? setAt[i] : 0, i});
    }
    panel.bands.push_back({wordRow, 0, 1, word.received.size() + 1, BandStyle::Rule});
    addCheckRows(sheet, word, side, wordRow + 1);

    const std::size_t last =
        sheet.addStep(sender ? "Every row is " + parity + ", and the word is ready to send." : word.summary);
    for (const std::size_t bit : word.repairs()) {
        panel.bands.push_back({0, bit + 1, panel.rowCount(), 1, BandStyle::Hit, last});
    }
    return sheet;
}

Worksheet hammingWorksheet(const WordExplanation& word, Viewpoint side) {
    const std::size_t count = hammingCheckCount(word);
    Worksheet sheet = checkWorksheet(word, side, count);
    Panel& panel = sheet.panels[0];
    for (std::size_t digit = 0; digit < count; ++digit) {
        const std::size_t row = count - digit;
        panel.cells.push_back(
            {row, 0, (row == 1 ? "in binary: " : "") + std::to_string(1U << digit) + "s", CellStyle::Index});
        panel.bands.push_back({row, 0, 1, word.places.size() + 1, BandStyle::Focus, digit + 1});
        for (std::size_t i = 0; i < word.places.size(); ++i) {
            if (word.places[i].role != BitRole::OverallParity) {
                const unsigned long position = std::stoul(word.places[i].label);
                panel.cells.push_back({row, i + 1, std::to_string(position >> digit & 1U), CellStyle::Index});
            }
        }
        if (side == Viewpoint::Receiver) {
            sheet.steps[digit + 1] += " The syndrome's " + std::to_string(1U << digit) + "s digit is " +
                                      (word.checks[digit].fails ? "1." : "0.");
        }
    }
    if (count == 3 && word.data.size() == 4) {
        sheet.panels.push_back(circlesPanel(word, side, {1, 2, 3, 4}, sheet.steps.size() - 1));
    }
    if (side == Viewpoint::Receiver) {
        sheet.panels.push_back(syndromePanel(word, sheet.steps.size() - 1));
    }
    return sheet;
}

std::string hammingSyndromeBits(const WordExplanation& word) {
    std::string bits;
    for (std::size_t i = hammingCheckCount(word); i-- > 0;) {
        bits += word.checks[i].fails ? '1' : '0';
    }
    return bits;
}

} // namespace bitmend
