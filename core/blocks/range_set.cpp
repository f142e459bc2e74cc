#include "core/blocks/range_set.h"

#include <algorithm>
#include <limits>

namespace bitmend {

std::uint64_t RangeSet::insert(std::uint64_t first, std::uint64_t end) {
    if (first >= end) {
        return 0;
    }
    auto next = m_ranges.upper_bound(first);
    const bool extends = next != m_ranges.begin() && std::prev(next)->second >= first;
    const auto range = extends ? std::prev(next) : m_ranges.emplace_hint(next, first, first);
    std::uint64_t known = range->second - range->first;
    for (; next != m_ranges.end() && next->first <= end; next = m_ranges.erase(next)) {
        known += next->second - next->first;
        end = std::max(end, next->second);
    }
    range->second = std::max(range->second, end);
    return range->second - range->first - known;
}

std::uint64_t RangeSet::firstMissingFrom(std::uint64_t first) const {
    const auto next = m_ranges.upper_bound(first);
    return next == m_ranges.begin() ? first : std::max(first, std::prev(next)->second);
}

std::uint64_t RangeSet::firstPresentFrom(std::uint64_t first) const {
    const auto next = m_ranges.upper_bound(first);
    if (next != m_ranges.begin() && std::prev(next)->second > first) {
        return first;
    }
    return next == m_ranges.end() ? std::numeric_limits<std::uint64_t>::max() : next->first;
}

void RangeSet::erase(std::uint64_t first, std::uint64_t end) {
    if (firstPresentFrom(first) >= end) {
        return;
    }
    insert(first, end);
    const auto range = std::prev(m_ranges.upper_bound(first));
    if (range->second > end) {
        m_ranges.emplace_hint(std::next(range), end, range->second);
    }
    if (range->first < first) {
        range->second = first;
    } else {
        m_ranges.erase(range);
    }
}

} // namespace bitmend
