#pragma once

#include "core/base/time.h"

#include <algorithm>
#include <cstdint>
#include <optional>

namespace bitmend {

/// The slowest hop of a link, in one direction. It sends one packet at a time, and drops what its queue
/// cannot hold.
class Bottleneck {
public:
    /// The IPv4 and UDP headers, which count towards the rate.
    static constexpr std::size_t headerBytes = 28;

    /// A rate of 0 bit/s is no limit.
    Bottleneck(std::uint64_t rate, std::uint64_t queueBytes)
        : m_secondsPerByte(rate == 0 ? 0 : 8 / static_cast<double>(rate)), m_maxWait(timeFor(queueBytes)) {}

    /// When a datagram that comes now will have been sent; unset if the queue is full.
    std::optional<Instant> pass(std::size_t datagramBytes, Instant now) {
        if (m_freeAt - now > m_maxWait) {
            return std::nullopt;
        }
        m_freeAt = std::max(m_freeAt, now) + timeFor(datagramBytes + headerBytes);
        return m_freeAt;
    }

private:
    Duration timeFor(std::uint64_t bytes) const {
        return fromSeconds(m_secondsPerByte * static_cast<double>(bytes));
    }

    double m_secondsPerByte;
    Duration m_maxWait;
    Instant m_freeAt{};
};

} // namespace bitmend
