#include "tests/support/faulty_link.h"

#include "core/stream/wire/wire_code.h"
#include "core/tftp/packet.h"

#include <cmath>

namespace bitmend::test {

FaultyLink::FaultyLink(const LinkFaults& faults, Side dataSender)
    : m_dataSender(dataSender), m_random(faults.seed), m_emulator({}, faults.seed) {
    change(faults);
}

void FaultyLink::change(const LinkFaults& faults) {
    m_faults = faults;
    m_emulator = LinkEmulator({faults.noise}, faults.seed);
    m_out.bottleneck = {faults.rate, faults.queueBytes};
    m_back.bottleneck = {faults.returnRate > 0 ? faults.returnRate : faults.rate, faults.queueBytes};
}

void FaultyLink::launch(Side from, Bytes datagram, Instant now) {
    Way& way = from == m_dataSender ? m_out : m_back;
    const std::size_t packetBytes = datagram.size() + Bottleneck::headerBytes;
    if (m_faults.mtu > 0 && packetBytes > m_faults.mtu) {
        return;
    }
    m_counts.bytesSent += packetBytes;
    const std::optional<Instant> departure = way.bottleneck.pass(datagram.size(), now);
    if (!departure) {
        ++m_counts.overflows;
        return;
    }
    m_counts.bytesCarried += packetBytes;
    if (loses(way, datagram.size()) ||
        (*departure >= m_faults.outageStart && *departure < m_faults.outageStart + m_faults.outage)) {
        return;
    }
    if (stream::isStreamDatagram(datagram)) {
        m_emulator.damage(datagram);
    } else if (isData(datagram)) {
        m_emulator.damage(ByteSpan(datagram).subspan(packetHeaderBytes));
    }
    if (m_faults.cuts > 0 && m_random.chance(m_faults.cuts)) {
        datagram.resize(m_random.below(datagram.size()));
    }
    if (m_random.chance(m_faults.duplication)) {
        m_flights.emplace(*departure + flightTime(), Flight{from, datagram});
    }
    m_flights.emplace(*departure + flightTime(), Flight{from, std::move(datagram)});
}

bool FaultyLink::loses(Way& way, std::size_t datagramBytes) {
    double chance = m_faults.loss;
    if (m_faults.lossRun > 1) { // Gilbert's model
        chance = way.lostLast ? 1 - 1 / m_faults.lossRun : chance / (m_faults.lossRun * (1 - chance));
    }
    way.lostLast = m_random.chance(chance);
    const double hits =
        8 * (m_faults.headerBitErrorRate * Bottleneck::headerBytes +
             m_faults.droppingBitErrorRate * static_cast<double>(datagramBytes + Bottleneck::headerBytes));
    return way.lostLast || (hits > 0 && !m_random.chance(std::exp(-hits)));
}

Duration FaultyLink::flightTime() {
    const double most = m_random.chance(m_faults.straggling) ? 5 : inSeconds(m_faults.jitter);
    return m_faults.delay + fromSeconds(most * m_random.unit());
}

} // namespace bitmend::test
