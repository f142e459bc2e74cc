#pragma once

#include "core/base/bytes.h"
#include "core/channel/random.h"

#include <array>
#include <functional>

namespace bitmend {

/// Words damaged on purpose, by the number of flips in them.
struct InjectedErrors {
    std::uint64_t singles = 0;
    std::uint64_t doubles = 0;
};

/// How much damage error mode does.
enum class FlipStrength : std::uint8_t {
    Light,  ///< single flips in a few words of most packets, so nothing is resent
    Normal, ///< those, and one double flip in about half of the packets
    Heavy,  ///< single flips in many words, and one double flip, in every packet
};

/// In the order of FlipStrength.
inline constexpr std::array flipStrengthNames{"light", "normal", "heavy"};

/// The whole words of a payload, and where their bits lie in it.
struct PayloadWords {
    std::size_t count = 0;
    std::size_t wordBits = 0;
    /// Bit n is bit n % 8 of byte n / 8.
    std::function<std::size_t(std::size_t word, std::size_t bit)> wireBit;
};

/// What error mode does to payloads. No word gets three flips, and a resend is left clean.
class ErrorPattern {
public:
    explicit ErrorPattern(std::uint64_t seed, FlipStrength strength = FlipStrength::Normal)
        : m_random(seed), m_strength(strength) {}

    void damage(ByteSpan payload, const PayloadWords& layout, bool firstTransmission);
    const InjectedErrors& injected() const { return m_injected; }

private:
    Random m_random;
    FlipStrength m_strength;
    InjectedErrors m_injected;
};

} // namespace bitmend
