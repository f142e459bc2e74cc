#pragma once

#include "core/channel/link_emulator.h"
#include "core/tftp/mode.h"
#include "core/transport/clock.h"

#include <deque>

namespace bitmend {

/// What the emulator did to one session.
struct LinkDamage {
    std::uint64_t flippedBits = 0;
    std::uint64_t lostPackets = 0;
};

/// The emulator between a session and its socket.
///
/// Plain TFTP has nothing to repair a flip with, so there a damaged packet is lost, as it would be to the UDP
/// checksum. The whole round trip's delay falls on the way out, which a client cannot tell from half each
/// way.
class EmulatedLink {
public:
    using Transmit = std::function<void(ByteView datagram)>;

    /// `drained` is called when the last packet that was held back has gone out.
    EmulatedLink(const LinkSettings& settings, std::uint64_t seed, Coding coding, const Clock& clock,
                 Transmit transmit, std::function<void()> drained);

    /// The datagram as it comes out at the far end, good until the next call; unset if it is lost.
    std::optional<ByteView> cross(ByteView datagram);
    /// Transmits it after the delay.
    void deliver(ByteView datagram);
    /// Transmits at once what is held back.
    void flush();

    /// Whether it neither damages, loses nor delays anything.
    bool isPerfect() const { return !m_emulator && m_roundTrip == Duration::zero(); }
    bool idle() const { return m_held.empty(); }
    const LinkDamage& damage() const { return m_damage; }

private:
    void release(Instant upTo);

    std::unique_ptr<LinkEmulator> m_emulator; ///< null if nothing is flipped or lost
    Coding m_coding;
    Duration m_roundTrip;
    const Clock& m_clock;
    Transmit m_transmit;
    Alarm m_alarm;
    std::deque<std::pair<Instant, Bytes>> m_held;
    Bytes m_crossed;
    LinkDamage m_damage;
};

} // namespace bitmend
