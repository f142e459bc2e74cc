#pragma once

#include <cstdint>
#include <optional>

namespace bitmend {

/// Far below half of the block numbers, so that an old block can never pass for one in the window.
constexpr std::uint64_t largestSafeWindow = 1024;

/// Blocks count from 1 without limit inside Bitmend; on the wire, 65535 is followed by 0 or, for some
/// peers, by 1.
class BlockNumbering {
public:
    /// The first block whose number depends on the rollover.
    static constexpr std::uint64_t firstWrapped = 65536;

    explicit BlockNumbering(std::uint64_t rollover = 0) : m_rollover(rollover) {}

    bool rollsToOne() const { return m_rollover == 1; }

    std::uint16_t onWire(std::uint64_t block) const {
        return static_cast<std::uint16_t>(
            block < firstWrapped ? block : (block - m_rollover) % period() + m_rollover);
    }

    /// The first block from `first` to `last` that has this number on the wire.
    std::optional<std::uint64_t> find(std::uint16_t number, std::uint64_t first, std::uint64_t last) const {
        const std::uint64_t block = first + (number + period() - onWire(first)) % period();
        return block <= last && onWire(block) == number ? std::optional(block) : std::nullopt;
    }

private:
    std::uint64_t period() const { return firstWrapped - m_rollover; }

    std::uint64_t m_rollover;
};

} // namespace bitmend
