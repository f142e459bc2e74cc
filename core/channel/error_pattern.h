#pragma once

#include "core/base/bytes.h"
#include "core/channel/random.h"

namespace bitmend {

/// Words damaged on purpose, by the number of flips in them.
struct InjectedErrors {
    std::uint64_t singles = 0;
    std::uint64_t doubles = 0;
};

/// What error mode does to hamming32 payloads: single flips in a few words of most packets, and one double
/// flip in about half of them. No word gets three, and a resend is left clean.
class ErrorPattern {
public:
    explicit ErrorPattern(std::uint64_t seed) : m_random(seed) {}

    void damage(ByteSpan payload, bool firstTransmission);
    const InjectedErrors& injected() const { return m_injected; }

private:
    Random m_random;
    InjectedErrors m_injected;
};

} // namespace bitmend
