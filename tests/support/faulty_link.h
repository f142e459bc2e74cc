#pragma once

#include "core/channel/bottleneck.h"
#include "core/channel/link_emulator.h"
#include "core/engine/transfer_kind.h"

#include <map>

namespace bitmend::test {

/// What the link does to each datagram, in either direction.
struct LinkFaults {
    double loss = 0;
    double duplication = 0;
    Duration delay = std::chrono::milliseconds(5);
    Duration jitter{};     ///< up to this much more, which reorders
    double straggling = 0; ///< the chance of up to five seconds more still
    std::uint64_t seed = 0;
    /// As the server's emulator makes it: in the payload of TFTP's DATA, and anywhere in a stream's packets.
    std::optional<NoiseModel> noise;
    /// A bottleneck in each direction: its bit/s, or 0 for none, and the bytes that may wait for it.
    std::uint64_t rate = 0;
    std::uint64_t queueBytes = 0;

    std::uint64_t returnRate = 0; ///< of the way that the file does not take, if that is slower
    double lossRun = 1;           ///< the mean length of a run of losses
    /// A packet is also lost if one of its bits is hit: in the IP and UDP headers, and anywhere.
    double headerBitErrorRate = 0;
    double droppingBitErrorRate = 0;
    double cuts = 0;     ///< the share of datagrams that lose their end
    std::size_t mtu = 0; ///< larger packets vanish
    Instant outageStart{};
    Duration outage{};
};

/// Both directions of a link on a simulated clock. A packet that is lost has still had its turn at the
/// bottleneck, as on a radio link.
class FaultyLink {
public:
    struct Flight {
        Side from;
        Bytes datagram;
    };

    /// Bytes are those of IP packets, in both directions.
    struct Counts {
        std::uint64_t overflows = 0; ///< dropped at the bottleneck
        std::uint64_t bytesSent = 0;
        std::uint64_t bytesCarried = 0; ///< that the bottleneck let through
    };

    FaultyLink(const LinkFaults& faults, Side dataSender);

    /// From now on, with empty queues.
    void change(const LinkFaults& faults);
    void launch(Side from, Bytes datagram, Instant now);
    /// For what has crossed by other means.
    void deliverAt(Instant arrival, Flight flight) { m_flights.emplace(arrival, std::move(flight)); }
    Instant nextArrival() const { return m_flights.empty() ? Instant::max() : m_flights.begin()->first; }
    Flight takeArrival() { return std::move(m_flights.extract(m_flights.begin()).mapped()); }
    const Counts& counts() const { return m_counts; }

private:
    struct Way {
        Bottleneck bottleneck{0, 0};
        bool lostLast = false;
    };

    bool loses(Way& way, std::size_t datagramBytes);
    Duration flightTime();

    LinkFaults m_faults;
    Side m_dataSender;
    Random m_random;
    LinkEmulator m_emulator;
    Way m_out;
    Way m_back;
    std::multimap<Instant, Flight> m_flights;
    Counts m_counts;
};

} // namespace bitmend::test
