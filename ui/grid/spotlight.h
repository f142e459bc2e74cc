#pragma once

#include "core/codes/explanation.h"

#include <algorithm>

namespace bitmend {

/// What the user points at: a bit, which lights its checks, or a check, which lights the bits it covers.
struct Spotlight {
    std::optional<std::size_t> bit;
    std::optional<std::size_t> check;

    bool lightsCheck(const WordExplanation& word, std::size_t index) const {
        const std::vector<std::size_t>& covers = word.checks[index].covers;
        return check == index || (bit && std::binary_search(covers.begin(), covers.end(), *bit));
    }

    bool lightsBit(const WordExplanation& word, std::size_t index) const {
        return bit == index ||
               (check && *check < word.checks.size() && Spotlight{.bit = index}.lightsCheck(word, *check));
    }

    bool operator==(const Spotlight&) const = default;
};

} // namespace bitmend
