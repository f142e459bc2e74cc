#include "core/log/reading/fragment_assembler.h"

#include "core/log/internet_checksum.h"
#include "core/log/reading/capture_limits.h"

#include <algorithm>

namespace bitmend {
namespace {

/// RFC 8200's. After it, the same identification is another datagram's.
constexpr auto reassemblyTime = std::chrono::seconds(60);
constexpr std::size_t maxJoinedBytes = 65535;

/// Nothing but the UDP checksum shows when the fragments of two datagrams with one identification have met.
bool failsUdpChecksum(IpPacket packet, ByteView joined) {
    packet.payload = joined;
    return packet.protocol == udpProtocol && udpChecksumOf(packet) == UdpChecksum::Bad;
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
    if (fragment.payload.empty() || fragment.fragmentOffset + fragment.payload.size() > maxJoinedBytes) {
        return std::nullopt;
    }
    const Key key{fragment.from, fragment.to, fragment.protocol, fragment.id};
    if (m_partial.size() == capture_limits::unfinishedDatagrams && !m_partial.contains(key)) {
        forgetOldest();
    }
    const auto [found, added] = m_partial.try_emplace(key, Partial{.began = time});
    Partial& partial = found->second;
    m_unfinished += added ? 1 : 0;
    const auto startOver = [&] {
        ++m_unfinished;
        partial = {.began = time};
        partial.insert(fragment);
    };
    if (time - partial.began > reassemblyTime || !partial.insert(fragment)) {
        startOver();
    }
    if (partial.size != partial.held ||
        partial.completedBy.value_or(fragment.fragmentOffset) != fragment.fragmentOffset) {
        return std::nullopt;
    }
    Bytes joined;
    for (const auto& piece : partial.pieces) {
        append(joined, piece.second);
    }
    if (failsUdpChecksum(fragment, joined)) {
        startOver(); // the fragment may be the first of a newer datagram
        return std::nullopt;
    }
    m_unfinished -= partial.completedBy ? 0 : 1;
    partial.completedBy = fragment.fragmentOffset;
    return joined;
}

void FragmentAssembler::forgetOldest() {
    const auto rank = [](const auto& entry) {
        return std::pair(!entry.second.completedBy, entry.second.began);
    };
    m_partial.erase(
        std::min_element(m_partial.begin(), m_partial.end(),
                         [&](const auto& one, const auto& other) { return rank(one) < rank(other); }));
}

} // namespace bitmend
