#include "core/log/reading/udp_unwrapper.h"

#include "core/base/text.h"
#include "core/log/internet_checksum.h"
#include "core/system/endpoint.h"

namespace bitmend {
namespace {

std::optional<UdpDatagram> datagramIn(const IpPacket& packet, Timestamp time, std::uint64_t payloadOffset) {
    const ByteView udp = packet.payload;
    if (udp.size() < udpHeaderBytes) {
        return std::nullopt;
    }
    const std::size_t length = loadBig<std::uint16_t>(udp, 4);
    if (length < udpHeaderBytes || (length > packet.payloadSize && !packet.moreFragments)) {
        return std::nullopt;
    }
    return UdpDatagram{.from = {packet.from, loadBig<std::uint16_t>(udp, 0)},
                       .to = {packet.to, loadBig<std::uint16_t>(udp, 2)},
                       .time = time,
                       .offset = payloadOffset + udpHeaderBytes,
                       .bytes = udp.first(std::min(length, udp.size())).subspan(udpHeaderBytes),
                       .wireSize = length - udpHeaderBytes};
}

} // namespace

std::string UdpEnd::toString() const {
    return Endpoint{address.isIpv4() ? QHostAddress(static_cast<quint32>(address.low))
                                     : QHostAddress(address.bytes().data()),
                    port}
        .toString();
}

std::optional<UdpDatagram> UdpUnwrapper::unwrap(const CapturedFrame& frame) {
    const std::optional<ByteView> ipBytes = ipBytesOf(frame.linkType, frame.bytes);
    if (!ipBytes) {
        m_unknownLinkType = frame.linkType;
        ++m_unknownLinkFrames;
        return std::nullopt;
    }
    std::optional<IpPacket> packet = parseIpPacket(*ipBytes);
    if (!packet) {
        return std::nullopt;
    }
    const bool truncated = packet->payload.size() < packet->payloadSize;
    m_truncatedFrames += truncated ? 1 : 0;
    // The start of a first fragment still shows which block the snap length cost.
    if (!packet->isFragment() || (truncated && packet->fragmentOffset == 0)) {
        return datagramIn(*packet, frame.time, frame.offset + (packet->payload.data() - frame.bytes.data()));
    }
    std::optional<Bytes> joined = truncated ? std::nullopt : m_fragments.add(*packet, frame.time);
    if (!joined) {
        return std::nullopt;
    }
    m_joined = std::move(*joined);
    return datagramIn({packet->from, packet->to, m_joined, m_joined.size()}, frame.time,
                      m_store.keep(m_joined));
}

std::vector<std::string> UdpUnwrapper::warnings() const {
    std::vector<std::string> warnings;
    if (m_unknownLinkFrames > 0) {
        warnings.push_back("link type " + std::to_string(m_unknownLinkType) +
                           " is not one that Bitmend reads, so it passed over " +
                           counted(m_unknownLinkFrames, "packet"));
    }
    if (m_truncatedFrames > 0) {
        warnings.push_back("the capture's snap length cut " + counted(m_truncatedFrames, "UDP packet") +
                           " short");
    }
    if (m_fragments.unfinished() > 0) {
        warnings.push_back(counted(m_fragments.unfinished(), "fragmented datagram") +
                           " could not be put together");
    }
    return warnings;
}

} // namespace bitmend
