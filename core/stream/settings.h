#pragma once

#include "core/base/time.h"
#include "core/codes/code.h"
#include "core/stream/file_io.h"

namespace bitmend::stream {

/// What one end of a stream is told. It works out all the rest.
struct Settings {
    HasherFactory newHasher; ///< required
    /// From the system's random source, and new for each transfer. It becomes a client's transfer id, and the
    /// token by which a server proves its client's address.
    std::uint64_t secret = 0;

    /// On a client, the link's rate in bit/s. On a server, a cap for this one stream. 0 means neither.
    std::uint64_t rate = 0;
    CodePtr code;        ///< a client's: hold to this code. See WireCode::canCarry.
    bool resume = false; ///< a client's; a server follows the opening

    /// The route's MTU less the IP and UDP headers. On loopback that is far more than usual, and much faster.
    std::size_t maxDatagram = usualDatagramBytes;
    /// What the transport adds to each datagram: 28 bytes for UDP over IPv4, and 48 over IPv6.
    std::size_t overheadBytes = 28;
    /// A serial line carries no TFTP, and may end at a small device. So a push waits to hear its limits.
    bool onSerialLine = false;
    /// No checksum below us drops damaged datagrams, so flips are to be expected from the first packet on.
    bool expectsFlips = false;

    // A receiver's limits, as in Terms.
    std::uint64_t buffer = 0; ///< the socket's room for datagrams
    std::uint64_t codes = 0xffffffff;
    std::uint64_t window = 0;
    std::uint64_t alignment = 1;

    /// How long the file may make no progress: an outage of two minutes, and the time to notice its end.
    Duration maxSilence = std::chrono::seconds(130);
    /// The same, until the peer has answered the opening. The lesser of the two holds.
    Duration maxOpeningSilence = std::chrono::seconds(27);
    /// False leaves the repeats of a download's request to TFTP's timer, which the user may have set.
    bool repeatsRequestSteadily = true;
};

} // namespace bitmend::stream
