#pragma once

#include "core/stream/engines.h"
#include "tests/support/faulty_link.h"
#include "tests/support/simulated_device.h"
#include "tests/support/simulated_line.h"
#include "tests/support/stream_files.h"

namespace bitmend::test {

/// One stream between a client and a server.
struct StreamScenario {
    /// Something that happens in mid-transfer.
    struct Event {
        Instant time;
        std::optional<Side> restart;      ///< that end is killed without a word, and started again
        std::optional<LinkFaults> faults; ///< the link changes
        std::function<void(Bytes& source, StreamDisk& disk)> meddle;
    };

    Bytes file;
    Direction direction = Direction::Download;
    /// The simulation adds the hasher and the secret.
    stream::Settings client;
    stream::Settings server;
    LinkFaults faults;
    std::vector<Event> events; ///< in order
    /// Sees each datagram before the faults do, and may change it. False drops it.
    std::function<bool(Side from, Bytes& datagram, Instant now)> tamper;
    std::optional<LineFaults> line;    ///< takes the place of the link and its `faults`
    std::optional<DeviceModel> device; ///< takes the place of the server, for a push
};

struct StreamResult {
    Outcome client;
    std::optional<Outcome> server;  ///< of its last session
    std::optional<Bytes> delivered; ///< what the receiving end committed
    Duration clientTime{};          ///< until the client had nothing more to do
    FaultyLink::Counts link;
    std::uint64_t bytesFlashed = 0; ///< by a device
};

/// Runs the scenario on a simulated clock until both ends are done. Throws Error if they never are.
StreamResult simulate(StreamScenario scenario);

/// A link whose queue holds a round trip's worth, and ten packets at least.
LinkFaults linkOf(std::uint64_t rate, Duration roundTrip);

/// Gives the link flips that reach the receiver, as when the sender leaves out the UDP checksum.
void addRawNoise(StreamScenario& scenario, double bitErrorRate);

} // namespace bitmend::test
