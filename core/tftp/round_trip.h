#pragma once

#include "core/base/time.h"

#include <optional>

namespace bitmend {

/// RFC 6298's estimate of the round trip, for a link on which sending takes time.
///
/// A transfer opens with small packets, and their round trip says little about a full block's: all of it may
/// have been the time to send them. So each sample comes with its size, and the estimate for a larger
/// exchange is the most that the sample allows.
class RoundTrip {
public:
    /// The size of an exchange on the wire: one payload, and the headers of its packet and of the answer.
    static constexpr std::size_t exchangeBytes(std::size_t payloadBytes) { return payloadBytes + 64; }

    /// No link is taken to be slower than 300 bit/s.
    static constexpr double maxSecondsPerByte = 8.0 / 300;

    /// After a repeat nobody knows which copy was answered (Karn), so the sample is only an upper bound.
    enum class Sample : bool { UpperBound, Exact };

    /// False if the sample was left out, because an exact one of this size is known.
    bool measure(Duration time, std::size_t bytes, Sample sample);

    /// Whether an exchange of this size has been timed exactly.
    bool isKnownFor(std::size_t bytes) const { return m_exact && bytes <= m_bytes; }
    /// How long an exchange of this size may take when nothing is lost. Unset before the first sample.
    std::optional<Duration> expected(std::size_t bytes) const;
    /// How much later than expected an answer may come.
    Duration margin(std::size_t bytes) const;

private:
    std::optional<Duration> m_smoothed;
    Duration m_variation{};
    std::size_t m_bytes = 0;
    bool m_exact = false;
};

} // namespace bitmend
