#pragma once

#include "core/tftp/client_machine.h"
#include "core/tftp/server_machine.h"
#include "tests/support/faulty_link.h"

namespace bitmend::test {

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
    FaultyLink::Counts link;
    Duration clientTime{}; ///< until the client had nothing more to do
};

/// Runs the scenario on a simulated clock until both ends are done. Throws Error if they never are.
ScenarioResult simulate(const Scenario& scenario);

} // namespace bitmend::test
