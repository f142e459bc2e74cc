#pragma once

#include "core/base/time.h"

#include <cstdint>
#include <optional>

namespace bitmend::stream {

/// How far a stream has come, as one end knows it. The figures of the link come from the log.
struct Figures {
    std::optional<std::uint64_t> size;
    std::uint64_t bytesDone = 0; ///< that are known to have arrived, the resumed ones included
    /// Set during an outage: how long the peer has been silent.
    std::optional<Duration> silence;
};

} // namespace bitmend::stream
