#include "core/log/reading/fragment_assembler.h"

#include "core/log/internet_checksum.h"
#include "core/log/reading/capture_limits.h"

#include <algorithm>

namespace bitmend {
namespace {

/// RFC 8200's. After it, the same identification is another datagram's.
constexpr auto reassemblyTime = std::chrono::seconds(60);
constexpr std::size_t largestUdpBytes = 65535;

/// Whole packets are not checked, since network cards fill their checksums in after the capture. These are:
/// nothing else shows when the fragments of two datagrams with one identification have met.
bool passesUdpChecksum(const IpPacket& fragment, ByteView udp) {
    return udp.size() >= udpHeaderBytes &&
           (loadBig<std::uint16_t>(udp, 6) == 0 ||
            checksumOf(udpSum(internetSum(fragment.from.bytes()) + internetSum(fragment.to.bytes()), udp)) ==
                0xffff);
}

} // namespace

bool FragmentAssembler::Partial::insert(const IpPacket& fragment) {
    const std::size_t start = fragment.fragmentOffset;
    const std::size_t end = start + fragment.payload.size();
    const auto next = pieces.lower_bound(start);
    if (next != pieces.end() && next->first == start) {
        return std::equal(next->second.begin(), next->second.end(), fragment.payload.begin(),
                          fragment.payload.end());
    }
    const bool clearBefore =
        next == pieces.begin() || std::prev(next)->first + std::prev(next)->second.size() <= start;
    const bool clearAfter = next == pieces.end() ? !size : fragment.moreFragments && end <= next->first;
    if (!clearBefore || !clearAfter) {
        return false;
    }
    pieces.emplace_hint(next, start, Bytes(fragment.payload.begin(), fragment.payload.end()));
    held += fragment.payload.size();
    if (!fragment.moreFragments) {
        size = end;
    }
    return true;
}

std::optional<Bytes> FragmentAssembler::add(const IpPacket& fragment, Timestamp time) {
    if (fragment.payload.empty() || fragment.fragmentOffset + fragment.payload.size() > largestUdpBytes) {
        return std::nullopt;
    }
    const Key key{fragment.from, fragment.to, fragment.fragmentId};
    if (m_partial.size() == capture_limits::unfinishedDatagrams && !m_partial.contains(key)) {
        abandonOldest();
    }
    Partial& partial = m_partial.try_emplace(key, Partial{.began = time}).first->second;
    if (time - partial.began > reassemblyTime || !partial.insert(fragment)) {
        ++m_abandoned;
        partial = {.began = time};
        partial.insert(fragment);
    }
    if (partial.size != partial.held) {
        return std::nullopt;
    }
    Bytes udp;
    for (const auto& piece : partial.pieces) {
        append(udp, piece.second);
    }
    if (passesUdpChecksum(fragment, udp)) {
        m_partial.erase(key);
        return udp;
    }
    ++m_abandoned;
    partial = {.began = time};
    partial.insert(fragment); // it may be the first of a newer datagram
    return std::nullopt;
}

void FragmentAssembler::abandonOldest() {
    m_partial.erase(
        std::min_element(m_partial.begin(), m_partial.end(), [](const auto& one, const auto& other) {
            return one.second.began < other.second.began;
        }));
    ++m_abandoned;
}

} // namespace bitmend
