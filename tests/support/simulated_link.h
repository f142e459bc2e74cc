#pragma once

#include "core/channel/link_emulator.h"
#include "core/tftp/client_machine.h"
#include "core/tftp/server_machine.h"

namespace bitmend::test {

/// What the link does to each datagram, in either direction.
struct LinkFaults {
    double loss = 0;
    double duplication = 0;
    Duration delay = std::chrono::milliseconds(5);
    Duration jitter{};     ///< up to this much more, which reorders
    double straggling = 0; ///< the chance of up to five seconds more still
    std::uint64_t seed = 0;
    std::optional<NoiseModel> noise; ///< in DATA payloads, as the server's emulator makes it
    /// A bottleneck in each direction: its bit/s, or 0 for none, and the bytes that may wait for it.
    std::uint64_t rate = 0;
    std::uint64_t queueBytes = 0;
};

/// One transfer between a client and a server.
struct Scenario {
    Bytes file;
    ClientRequest request;

    std::optional<Coding> serverCoding; ///< unset: the client's
    bool deployedServer = false;        ///< in place of our own
    RetryPolicy serverRetry;
    /// Another program in place of one of our ends.
    std::function<std::unique_ptr<Engine>(ByteSource&, ByteSink&)> clientStandIn;
    std::function<std::unique_ptr<Engine>(const RequestPacket&, ByteSource&, ByteSink&)> serverStandIn;
    LinkFaults faults;
    /// Sees each datagram before the faults do, and may change it. False drops it.
    std::function<bool(Side from, Bytes& datagram)> tamper;
};

struct ScenarioResult {
    Outcome client;
    std::optional<Outcome> server;
    std::optional<Bytes> delivered; ///< what the receiving end committed
    std::uint64_t dataPackets = 0;
    std::uint64_t nacks = 0;
    std::uint64_t timeouts = 0;
    std::uint64_t overflows = 0; ///< dropped at the bottleneck
    /// Of IP packets, in both directions: all that were sent, and those that the bottleneck let through.
    std::uint64_t bytesSent = 0;
    std::uint64_t bytesCarried = 0;
    Duration clientTime{}; ///< until the client had nothing more to do
};

/// Runs the scenario on a simulated clock until both ends are done. Throws Error if they never are.
ScenarioResult simulate(const Scenario& scenario);

} // namespace bitmend::test
