#include "core/transport/impaired_transport.h"

#include "core/stream/wire/datagram.h"
#include "core/tftp/packet.h"

namespace bitmend {
namespace {

/// Routers are commonly sized to queue a round trip's worth. A short link still gets room for a burst.
Bottleneck bottleneckOf(const LinkSettings& link) {
    constexpr std::uint64_t minQueueBytes = std::uint64_t{16} * 1500;
    const double seconds = std::max(inSeconds(2 * link.delay), 0.05);
    return {link.rate, std::max(static_cast<std::uint64_t>(static_cast<double>(link.rate) / 8 * seconds),
                                minQueueBytes)};
}

/// The part of a datagram that flips may hit. TFTP protects only the payload of DATA, while a stream protects
/// all of every packet. But one burst in every payload spares the packets that carry none.
ByteSpan exposedPart(ByteSpan datagram, const std::optional<NoiseModel>& noise) {
    if (!noise) {
        return {};
    }
    if (!stream::isStreamDatagram(datagram)) {
        return isData(datagram) ? datagram.subspan(packetHeaderBytes) : ByteSpan();
    }
    if (noise->rate > 0) {
        return datagram;
    }
    const stream::Reading reading(datagram);
    const bool hasPayload = reading.packet() != nullptr && reading.packet()->as<stream::Data>() != nullptr;
    return hasPayload ? datagram.last(reading.words().size()) : ByteSpan();
}

} // namespace

ImpairedTransport::ImpairedTransport(Transport& inner, const LinkSettings& settings, std::uint64_t seed,
                                     Coding coding, const Clock& clock)
    : TransportFilter(inner), m_settings(settings),
      m_emulator(settings.noise || settings.loss > 0 ? std::make_unique<LinkEmulator>(settings, seed)
                                                     : nullptr),
      m_coding(coding), m_outward(clock, bottleneckOf(settings), 2 * settings.delay,
                                  [this](Bytes& datagram) { transmit(datagram); }),
      m_inward(clock, bottleneckOf(settings), {},
               [this](const Bytes& datagram) { listener().onDatagram(datagram); }) {}

std::size_t ImpairedTransport::send(std::span<Bytes> datagrams) {
    const bool holdsBack = !m_flushing && (m_settings.rate > 0 || m_settings.delay > Duration::zero());
    if (!m_emulator && !holdsBack) {
        return TransportFilter::send(datagrams);
    }
    for (Bytes& datagram : datagrams) {
        if (!survives(datagram) || (holdsBack && !m_outward.enter(datagram))) {
            ++m_damage.lostPackets;
            datagram.clear();
        } else if (!holdsBack) {
            TransportFilter::send({&datagram, 1});
        }
    }
    return datagrams.size();
}

void ImpairedTransport::flush() {
    m_flushing = true;
    m_outward.flush();
}

void ImpairedTransport::onDatagram(ByteView datagram) {
    if (!m_emulator && m_settings.rate == 0) {
        listener().onDatagram(datagram);
        return;
    }
    Bytes crossing(datagram.begin(), datagram.end());
    if (!survives(crossing) || (m_settings.rate > 0 && !m_inward.enter(crossing))) {
        ++m_damage.lostPackets;
    } else if (m_settings.rate == 0) {
        listener().onDatagram(crossing);
    }
}

bool ImpairedTransport::survives(ByteSpan datagram) {
    if (!m_emulator) {
        return true;
    }
    if (m_emulator->loses()) {
        return false;
    }
    const std::uint64_t flips = m_emulator->damage(exposedPart(datagram, m_settings.noise));
    m_damage.flippedBits += flips;
    return flips == 0 || m_coding != Coding::Plain;
}

void ImpairedTransport::transmit(Bytes& datagram) {
    TransportFilter::send({&datagram, 1}); // one that the real link cannot take is one more loss
    if (idle() && !m_flushing) {
        listener().onReady();
    }
}

} // namespace bitmend
