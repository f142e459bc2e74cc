#pragma once

#include <cstdint>
#include <map>

namespace bitmend {

/// A set of block numbers or of file offsets, kept as ranges, so that it grows only with its gaps.
class RangeSet {
public:
    /// Adds `first` up to, but not including, `end`. Returns how many of those are new.
    std::uint64_t insert(std::uint64_t first, std::uint64_t end);
    void erase(std::uint64_t first, std::uint64_t end);
    bool contains(std::uint64_t value) const { return firstMissingFrom(value) != value; }
    /// The lowest value from `first` on that is not in the set.
    std::uint64_t firstMissingFrom(std::uint64_t first) const;

    /// The lowest value from `first` on that is in the set, or the largest number if none is.
    std::uint64_t firstPresentFrom(std::uint64_t first) const;
    /// From the first value of each range to its end. No two touch.
    const std::map<std::uint64_t, std::uint64_t>& ranges() const { return m_ranges; }

private:
    std::map<std::uint64_t, std::uint64_t> m_ranges;
};

} // namespace bitmend
