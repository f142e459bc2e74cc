#include "core/codes/hamming/circles.h"

#include <algorithm>
#include <bit>

namespace bitmend {
namespace {

constexpr std::size_t circleCount = 3;

std::size_t regionOf(const WordExplanation& word, std::size_t bit) {
    std::size_t region = 0;
    for (std::size_t circle = 0; circle < circleCount; ++circle) {
        region |= std::ranges::binary_search(word.checks[circle].covers, bit) ? 1U << circle : 0;
    }
    return region;
}

/// A fourth check that covers only half of the word gives the overall parity together with the other three.
bool overallParityFails(const WordExplanation& word) {
    const Check& last = word.checks.back();
    return last.covers.size() == word.received.size() ? last.fails
                                                      : std::ranges::count(word.received, 1) % 2 != 0;
}

} // namespace

Panel circlesPanel(const WordExplanation& word, Viewpoint side, const std::array<std::size_t, 4>& checkSteps,
                   std::size_t lastStep) {
    Panel panel{.title = "The checks as circles", .form = PanelForm::Circles};
    for (std::size_t bit = 0; bit < word.received.size(); ++bit) {
        const std::size_t region = regionOf(word, bit);
        const BitRole role = word.places[bit].role;
        const bool unset = side == Viewpoint::Sender && role != BitRole::Data;
        const std::size_t from = unset ? checkSteps[std::countr_zero(region | 1U << circleCount)] : 0;
        panel.cells.push_back({region, 0, std::to_string(word.received[bit]), styleOf(role), from, bit});
        panel.cells.push_back({region, 0, word.places[bit].label, CellStyle::Index});
        if (word.isRepaired(bit)) {
            panel.bands.push_back({region, 0, 1, 1, BandStyle::Hit, lastStep});
        }
    }
    for (std::size_t check = 0; check < word.checks.size(); ++check) {
        const bool overall = check == circleCount;
        const std::size_t region = overall ? 0 : std::size_t{1} << check;
        const bool fails = overall ? overallParityFails(word) : word.checks[check].fails;
        const std::size_t step = checkSteps[check];
        panel.cells.push_back({region, 1, overall ? "Overall" : word.checks[check].name, CellStyle::Label});
        if (side == Viewpoint::Receiver) {
            panel.cells.push_back(
                {region, 1, fails ? "✕" : "✓", fails ? CellStyle::Fails : CellStyle::Passes, step});
        }
        if (fails) {
            panel.bands.push_back({region, 1, 1, 1, BandStyle::Failing, step});
        }
        if (step != lastStep) {
            panel.bands.push_back({region, 1, 1, 1, BandStyle::Focus, step});
        }
    }
    return panel;
}

} // namespace bitmend
