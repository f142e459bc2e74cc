#pragma once

#include "core/base/time.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace bitmend::stream {

/// What one end knows of a stream and its link, so far.
struct Figures {
    std::optional<std::uint64_t> size;
    std::uint64_t bytesDone = 0; ///< that are known to have arrived, the resumed ones included
    std::uint64_t bytesResumed = 0;
    /// Of the datagrams that this end sent and received, with the transport's overhead.
    std::uint64_t wireBytesSent = 0;
    std::uint64_t wireBytesReceived = 0;
    std::optional<Duration> roundTrip;
    double loss = 0;         ///< the share of the sender's packets that were lost or ruined
    double bitErrorRate = 0; ///< as far as flips reach the receiver
    std::vector<std::string>
        codes;        ///< of the data, in the order of first use, as WireCode::name() gives them
    std::string code; ///< of the latest data
    /// Set during an outage: how long the peer has been silent.
    std::optional<Duration> silence;
};

} // namespace bitmend::stream
