#pragma once

#include "core/channel/link_emulator.h"
#include "ui/common/bound_form.h"

namespace bitmend {

/// The link emulator's settings as a form holds them: each figure is unset until the user gives it.
struct LinkFigures {
    std::optional<double> bitErrorRate;
    std::optional<std::uint64_t> burstBits;
    std::optional<double> loss;
    std::optional<std::chrono::milliseconds> delay;
    std::optional<std::uint64_t> rate; ///< in bit/s

    static LinkFigures of(const LinkSettings& link);
    /// Throws Error if no noise has such figures.
    LinkSettings settings() const;
    /// The index of the link preset that has these figures, if any has.
    std::optional<std::size_t> preset() const;
    bool operator==(const LinkFigures&) const = default;
};

/// Adds a list of presets, the figures that it fills in, and the seed. The widgets' names start with
/// `prefix`.
void addLinkRows(BoundForm& form, LinkFigures& link, std::optional<std::uint64_t>& seed,
                 const QString& prefix, const BoundForm::Condition& applies = {});

/// A rate in bit/s as a field holds it, with every digit: "9.6 kbit/s".
QString bitRateField(std::uint64_t rate);

/// The seed that the user gave, or else a new one each time.
std::uint64_t seedOrRandom(std::optional<std::uint64_t> seed);

} // namespace bitmend
