#pragma once

#include <cstdint>
#include <map>

namespace bitmend {

/// A set of block numbers or of file offsets, kept as ranges, so that it grows only with its gaps.
class RangeSet {
public:
    /// Adds `first` up to, but not including, `end`. Returns how many of those are new.
    std::uint64_t insert(std::uint64_t first, std::uint64_t end);
    bool contains(std::uint64_t value) const { return firstMissingFrom(value) != value; }
    /// The lowest value from `first` on that is not in the set.
    std::uint64_t firstMissingFrom(std::uint64_t first) const;

private:
    std::map<std::uint64_t, std::uint64_t> m_ranges; ///< from the first value to the end; no two touch
};

} // namespace bitmend
