#pragma once

#include "core/stream/tuning/flip_model.h"
#include "core/stream/tuning/loss_rate.h"
#include "core/stream/tuning/size_model.h"

namespace bitmend::stream {

/// What a sender's packets must keep to.
struct PacketLimits {
    std::size_t maxDatagram = usualDatagramBytes;
    std::size_t overheadBytes = 0;
    std::uint64_t tags = 0xffffffff; ///< the codes that the receiver can decode
    std::optional<WireCode> heldCode;
    std::size_t minFileBytes = 1; ///< that a packet must have room for
    bool onSerialLine = false;
};

/// Chooses the size and the code that get the most of the file through for each byte on the wire.
class PacketTuner {
public:
    struct Choice {
        WireCode code;
        std::size_t size = 0;    ///< of the datagram
        std::size_t maxSize = 0; ///< to which it may stretch rather than leave a sliver for another packet
        bool inSizeTrial = false;
    };

    /// `byteRate` is 0 if unknown. Throws Error if no packet can keep to the limits.
    PacketTuner(PacketLimits limits, bool expectsFlips, double byteRate);

    void add(const News& news, double byteRate, Instant now);
    /// For the next DATA.
    Choice next();

    /// The usual size of a packet on the wire.
    std::size_t wireBytes() const { return m_size + m_limits.overheadBytes; }
    /// The share of recent packets that were lost or ruined, leaving out those that tested the link's rate.
    double loss() const { return m_loss.share(); }
    /// For packets that carry no data.
    WireCode controlCode() const;

private:
    void countLosses(const News& news);
    void choose(double byteRate);
    std::size_t trialSize();
    bool hasRoom(const WireCode& code, std::size_t size) const;

    PacketLimits m_limits;
    std::vector<WireCode> m_codes;
    FlipModel m_flips;
    SizeModel m_sizes;
    LossRate m_loss;
    LossRate m_linkLoss; ///< without what a better code would save
    unsigned m_lostInARow = 0;
    bool m_hasEased = false;
    std::size_t m_unfitted = 0;
    std::size_t m_fitted = 0;
    Instant m_lastFit{};
    unsigned m_packets = 0;
    unsigned m_trials = 0;

    WireCode m_code;
    std::size_t m_size = 0;
    std::size_t m_maxSize = 0; ///< that suits the link's rate
};

/// The code for a packet without data, on a link that hits this share of the bytes.
WireCode controlCodeFor(double byteErrorRate, std::uint64_t tags = 0xffffffff);

} // namespace bitmend::stream
