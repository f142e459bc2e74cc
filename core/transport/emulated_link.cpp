#include "core/transport/emulated_link.h"

#include "core/tftp/packet.h"

namespace bitmend {

EmulatedLink::EmulatedLink(const LinkSettings& settings, std::uint64_t seed, Coding coding,
                           const Clock& clock, Transmit transmit, std::function<void()> drained)
    : m_emulator(settings.noise || settings.loss > 0 ? std::make_unique<LinkEmulator>(settings, seed)
                                                     : nullptr),
      m_coding(coding), m_roundTrip(2 * settings.delay), m_clock(clock), m_transmit(std::move(transmit)),
      m_alarm(clock, [this, drained = std::move(drained)] {
          release(m_clock.now());
          if (idle()) {
              drained();
          }
      }) {}

std::optional<ByteView> EmulatedLink::cross(ByteView datagram) {
    if (!m_emulator) {
        return datagram;
    }
    m_crossed.assign(datagram.begin(), datagram.end());
    const bool lost = m_emulator->loses();
    const std::uint64_t flips =
        !lost && isData(datagram) ? m_emulator->damage(ByteSpan(m_crossed).subspan(packetHeaderBytes)) : 0;
    m_damage.flippedBits += flips;
    if (lost || (flips > 0 && m_coding == Coding::Plain)) {
        ++m_damage.lostPackets;
        return std::nullopt;
    }
    return m_crossed;
}

void EmulatedLink::deliver(ByteView datagram) {
    if (m_roundTrip == Duration::zero()) {
        m_transmit(datagram);
        return;
    }
    m_held.emplace_back(m_clock.now() + m_roundTrip, Bytes(datagram.begin(), datagram.end()));
    m_alarm.ringBy(m_held.front().first);
}

void EmulatedLink::flush() {
    release(Instant::max());
}

void EmulatedLink::release(Instant upTo) {
    for (; !idle() && m_held.front().first <= upTo; m_held.pop_front()) {
        m_transmit(m_held.front().second);
    }
    if (!idle()) {
        m_alarm.ringBy(m_held.front().first);
    }
}

} // namespace bitmend
