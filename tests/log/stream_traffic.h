#pragma once

#include "tests/log/capture_builder.h"
#include "tests/support/simulated_stream.h"

namespace bitmend::test {

/// What the two ends of a simulated stream send, between the addresses of a TransferScript. With `noise`, the
/// stream's packets are damaged before they are captured.
inline Traffic trafficOf(StreamScenario scenario, std::uint16_t serverPort = codedPort,
                         const std::optional<NoiseModel>& noise = {}) {
    TransferScript ends;
    ends.server.port = serverPort;
    LinkEmulator flips({noise}, 1);
    Traffic traffic;
    scenario.tamper = [&](Side from, Bytes& datagram, Instant) {
        if (datagram[0] != 0) {
            flips.damage(datagram);
        }
        traffic.push_back(from == Side::Client ? WireDatagram{ends.client, ends.server, datagram}
                                               : WireDatagram{ends.server, ends.client, datagram});
        return true;
    };
    simulate(scenario);
    return traffic;
}

} // namespace bitmend::test
