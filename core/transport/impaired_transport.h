#pragma once

#include "core/blocks/coding.h"
#include "core/channel/link_emulator.h"
#include "core/transport/delay_line.h"
#include "core/transport/transport.h"

namespace bitmend {

/// What the emulator did to one session.
struct LinkDamage {
    std::uint64_t flippedBits = 0;
    std::uint64_t lostPackets = 0; ///< those that found the queue full too
};

/// Puts an emulated bad link between a session and its real transport, in both directions.
///
/// Plain TFTP has nothing to repair a flip with, so there a damaged packet is lost, as it would be to the UDP
/// checksum. The whole round trip's delay falls on the way out, which a client cannot tell from half each
/// way.
class ImpairedTransport : public TransportFilter {
public:
    ImpairedTransport(Transport& inner, const LinkSettings& settings, std::uint64_t seed, Coding coding,
                      const Clock& clock);

    std::size_t send(std::span<Bytes> datagrams) override;
    bool idle() const override { return m_outward.empty(); }
    void flush() override;
    bool isFaithful() const override { return !m_settings.noise; }

    /// Whether it does anything at all to packets.
    bool isActive() const { return m_emulator || m_settings.rate > 0 || m_settings.delay > Duration::zero(); }
    const LinkDamage& damage() const { return m_damage; }

private:
    void onDatagram(ByteView datagram) override;
    /// Flips bits in the datagram, and says whether it gets through.
    bool survives(ByteSpan datagram);
    void transmit(Bytes& datagram);

    LinkSettings m_settings;
    std::unique_ptr<LinkEmulator> m_emulator; ///< null if nothing is flipped or lost
    Coding m_coding;
    DelayLine m_outward;
    DelayLine m_inward;
    LinkDamage m_damage;
    bool m_flushing = false;
};

} // namespace bitmend
