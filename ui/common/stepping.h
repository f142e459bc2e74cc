#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace bitmend {

/// `from` + `by`, held within 0 to `most`.
inline std::uint64_t steppedWithin(std::uint64_t from, std::int64_t by, std::uint64_t most) {
    return static_cast<std::uint64_t>(
        std::clamp(static_cast<std::int64_t>(from) + by, std::int64_t{0}, static_cast<std::int64_t>(most)));
}

/// The next or the previous of `count` things in a ring. From none, that is the first or the last.
inline std::size_t steppedRound(std::optional<std::size_t> from, bool forward, std::size_t count) {
    return (forward ? from.value_or(count - 1) + 1 : from.value_or(0) + count - 1) % count;
}

} // namespace bitmend
