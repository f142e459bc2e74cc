#include "ui/lab/lab_scene.h"

namespace bitmend {

Viewpoint LabScene::side() const {
    if (concealed()) {
        return setup.task == Task::Encode ? Viewpoint::Sender : Viewpoint::Receiver;
    }
    return setup.side;
}

Withheld LabScene::withheld() const {
    if (!concealed() && !step) {
        return Withheld::Nothing;
    }
    return side() == Viewpoint::Sender ? Withheld::CheckBits : Withheld::Verdict;
}

Worksheet LabScene::worksheet() const {
    if (experiment.words.empty()) {
        return {.steps = {""}};
    }
    Worksheet sheet = experiment.worksheet(setup.word, side(), !concealed());
    if (concealed()) { // even the room kept for later results would hint at them
        sheet.steps.resize(1);
        for (Panel& panel : sheet.panels) {
            std::erase_if(panel.cells, [](const Cell& cell) { // a check bit stays, as a question mark
                return cell.from > 0 && cell.style != CellStyle::CheckBit &&
                       cell.style != CellStyle::ParityBit;
            });
            std::erase_if(panel.bands, [](const Band& band) { return band.from > 0; });
            panel.footer = {};
        }
    }
    return sheet;
}

bool LabScene::concludes() const {
    return !experiment.words.empty() && withheld() == Withheld::Nothing && side() == Viewpoint::Receiver;
}

std::string LabScene::caption(const Worksheet& sheet) const {
    if (concludes()) {
        return (experiment.words.size() > 1 ? experiment.wordTitle(setup.word) + ". " : "") +
               experiment.sentence(setup.word);
    }
    return sheet.steps[step.value_or(sheet.steps.size() - 1)];
}

} // namespace bitmend
