#include "core/stream/tuning/packet_tuner.h"

#include "core/base/text.h"
#include "core/stream/wire/datagram.h"

#include <utility>

namespace bitmend::stream {
namespace {

constexpr std::size_t usualHeaderBytes = 11;
/// The longest header that a DATA can have, and the digest.
constexpr std::size_t largestFieldBytes = 29 + sizeof(Digest);
/// A packet beyond the usual size may be cut into fragments, so it is used only where it saves the processor.
constexpr double maxLargePacketSeconds = 0.001;
/// On a very slow link, each packet is all the progress that the ends can see.
constexpr double maxPacketSeconds = 30;
/// Below this loss, smaller packets would gain less than their headers cost.
constexpr double lossWorthATrial = 0.08;
constexpr double heavyLoss = 0.4;
/// The rest of a longer run of losses is an outage, which says nothing about the packets.
constexpr unsigned maxCountedRun = 6;
constexpr unsigned trialsPerLookAboveCeiling = 16;
constexpr Duration minFitInterval = std::chrono::milliseconds(10);
constexpr std::size_t maxPacketsBetweenFits = 16;

} // namespace

WireCode controlCodeFor(double byteErrorRate, std::uint64_t tags) {
    if (byteErrorRate > 0.04 && (tags >> strongTag & 1U) != 0) {
        return *WireCode::tagged(strongTag);
    }
    return *WireCode::tagged(byteErrorRate > 5e-4 || (tags >> crcAloneTag & 1U) == 0 ? hamming32Tag
                                                                                     : crcAloneTag);
}

PacketTuner::PacketTuner(PacketLimits limits, bool expectsFlips, double byteRate)
    : m_limits(std::move(limits)), m_flips(expectsFlips && !m_limits.heldCode),
      m_sizes(m_limits.maxDatagram, m_limits.onSerialLine) {
    for (Tag tag = crcAloneTag; tag <= lastTag && !m_limits.heldCode; ++tag) {
        if (const auto code = WireCode::tagged(tag);
            code && ((m_limits.tags >> tag & 1U) != 0 || tag == hamming32Tag)) {
            m_codes.push_back(*code);
        }
    }
    if (m_limits.heldCode) {
        m_codes.push_back(*m_limits.heldCode);
    }
    choose(byteRate);
    if (m_size == 0) {
        throw TransferError(ErrorCode::BadOptions, "a packet of " + counted(m_limits.maxDatagram, "byte") +
                                                       " is too small to carry the file in " +
                                                       m_codes.front().name());
    }
}

bool PacketTuner::hasRoom(const WireCode& code, std::size_t size) const {
    return fieldRoom(code, size) >=
           std::max(largestFieldBytes, largestFieldBytes - sizeof(Digest) + m_limits.minFileBytes);
}

void PacketTuner::add(const News& news, double byteRate, Instant now) {
    m_flips.add(news);
    countLosses(news);
    m_unfitted += news.settled.size() + news.damage.ruinedPackets;
    const bool isDue =
        m_unfitted > std::min(m_fitted / 4, maxPacketsBetweenFits) && now - m_lastFit >= minFitInterval;
    if (isDue || m_flips.isOutdated()) {
        m_fitted += std::exchange(m_unfitted, 0);
        m_lastFit = now;
        m_flips.fit();
        m_sizes.fit();
        choose(byteRate);
    }
}

void PacketTuner::countLosses(const News& news) {
    const bool codeCanHelp = !m_limits.heldCode && !m_flips.seesOtherRuin();

    for (const SentPacket& packet : news.settled) {
        const bool isLost = packet.fate == SentPacket::Fate::Lost;
        m_lostInARow = isLost ? m_lostInARow + 1 : 0;
        if (packet.fate == SentPacket::Fate::Unreported || packet.range.empty() ||
            m_lostInARow > maxCountedRun) {
            continue;
        }
        const double weight = isLost ? 1 - (codeCanHelp ? news.ruinedShare : 0) : 0;
        // A push may overflow the queue. But the first one is all that there is to learn from at the start.
        m_hasEased = m_hasEased || packet.effort == Effort::Ease;
        if (packet.effort == Effort::Push && m_hasEased) {
            continue;
        }
        m_loss.add(isLost ? 1 : 0);
        m_linkLoss.add(weight);
        if (packet.inSizeTrial || m_limits.onSerialLine) {
            m_sizes.add(packet.wireBytes - m_limits.overheadBytes, weight);
        }
    }
}

void PacketTuner::choose(double byteRate) {
    m_maxSize = std::max(usualDatagramBytes, static_cast<std::size_t>(byteRate * maxLargePacketSeconds));
    if (byteRate > 0) {
        m_maxSize = std::min(m_maxSize, static_cast<std::size_t>(byteRate * maxPacketSeconds));
    }
    const bool isQuiet = m_flips.byteErrorRate() == 0;
    double best = -1;
    for (const std::size_t size : m_sizes.sizes()) {
        // A size that is too large is still better than none.
        if (best >= 0 && size > std::min(m_maxSize, m_sizes.ceiling())) {
            break;
        }
        for (const WireCode& code :
             std::span(m_codes).first(isQuiet && m_codes[0].tag() == crcAloneTag ? 1 : m_codes.size())) {
            if (!hasRoom(code, size)) {
                continue;
            }
            const auto bytes = static_cast<double>(size);
            const double goodput = static_cast<double>(fieldRoom(code, size) - usualHeaderBytes) /
                                   (bytes + static_cast<double>(m_limits.overheadBytes)) *
                                   m_sizes.survival(size) *
                                   (m_limits.heldCode ? 1 : m_flips.survival(code.tag(), bytes));
            if (goodput > best) {
                best = goodput;
                m_code = code;
                m_size = size;
            }
        }
    }
}

PacketTuner::Choice PacketTuner::next() {
    const double loss = m_linkLoss.share();
    const bool inTrial = loss > lossWorthATrial || m_sizes.sizeMatters() ||
                         m_sizes.ceiling() < std::min(m_maxSize, m_limits.maxDatagram);
    if (inTrial && ++m_packets % (loss > heavyLoss ? 2 : 6) == 0) {
        if (const std::size_t size = trialSize(); hasRoom(m_code, size)) {
            return {m_code, size, size, true};
        }
    }
    const std::size_t stretched = std::min({m_size + m_size / 3, m_sizes.ceiling(), m_maxSize});
    return {m_code, m_size, std::max(m_size, stretched), inTrial};
}

std::size_t PacketTuner::trialSize() {
    const std::vector<std::size_t>& sizes = m_sizes.sizes();
    const auto atMost = [&](std::size_t size) {
        return *(std::upper_bound(sizes.begin() + 1, sizes.end(), size) - 1);
    };
    const std::size_t larger = atMost(std::min({3 * m_size, m_sizes.ceiling(), m_maxSize}));
    if (++m_trials % trialsPerLookAboveCeiling == 0 && m_size == m_sizes.ceiling() && m_size < sizes.back()) {
        return std::min(*std::upper_bound(sizes.begin(), sizes.end(), m_size), std::max(m_size, m_maxSize));
    }
    if (m_trials % 3 == 0 && (larger > 2 * m_size || m_linkLoss.share() > heavyLoss)) {
        return larger > 2 * m_size ? larger : atMost(m_size / 8);
    }
    return m_linkLoss.share() > lossWorthATrial || m_sizes.sizeMatters() ? atMost(m_size * 2 / 5) : m_size;
}

WireCode PacketTuner::controlCode() const {
    return controlCodeFor(m_flips.byteErrorRate(), m_limits.tags);
}

} // namespace bitmend::stream
