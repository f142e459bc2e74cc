#include "core/log/reading/udp_unwrapper.h"

#include "core/base/text.h"
#include "core/log/internet_checksum.h"

#include <algorithm>

namespace bitmend {

std::optional<UdpDatagram> datagramIn(const IpPacket& packet) {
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
                       .bytes = udp.first(std::min(length, udp.size())).subspan(udpHeaderBytes),
                       .wireSize = length - udpHeaderBytes,
                       .packet = packet};
}

UdpUnwrapper::Contents UdpUnwrapper::unwrap(const CapturedFrame& frame) {
    m_joined.clear();
    std::uint64_t place = mixedInto(frame.interface, frame.outbound.value_or(false) ? 1ULL << 32U : 0);
    Layer layer{{Layer::Registry::LinkType, frame.linkType}, frame.bytes};
    for (unsigned depth = 0; depth < capture_limits::layers; ++depth) {
        if (layer.isUnrelated()) {
            return {};
        }
        if (!layer.isIp()) {
            place = mixedInto(place, std::hash<std::string_view>()(asText(placeMarkOf(layer))));
            const std::optional<Layer> inner = peel(layer);
            if (!inner) {
                ++m_unread[layer.type];
            }
            layer = inner.value_or(Layer{});
            continue;
        }
        const std::optional<IpPacket> packet = wholePacketIn(layer.bytes, frame.time);
        if (!packet) {
            return {};
        }
        place = mixedInto(mixedInto(place, packet->from.low), packet->hopLimit);
        if (isIcmp(*packet)) {
            const std::optional<IcmpReport> report = icmpReportIn(*packet, frame.time);
            return report ? Contents(*report) : Contents();
        }
        if (packet->protocol != udpProtocol) {
            layer = {{Layer::Registry::IpProtocol, packet->protocol}, packet->payload};
        } else if (const std::optional<UdpDatagram> datagram = datagramIn(*packet); !datagram) {
            m_truncatedFrames += packet->truncated() ? 1 : 0;
            return {};
        } else if (const auto inner = tunnelIn(datagram->from.port, datagram->to.port, datagram->bytes,
                                               datagram->wireSize)) {
            layer = *inner;
        } else {
            return located(*datagram, frame, place);
        }
    }
    ++m_tooDeep;
    return {};
}

std::optional<IpPacket> UdpUnwrapper::wholePacketIn(ByteView bytes, Timestamp time) {
    std::optional<IpPacket> packet = parseIpPacket(bytes);
    if (!packet || !packet->isFragment()) {
        return packet;
    }
    if (packet->truncated()) {
        // The start of a first fragment still shows which block the snap length cost.
        const bool first = packet->fragmentOffset == 0;
        m_truncatedFrames += first ? 0 : 1;
        return first ? packet : std::nullopt;
    }
    std::optional<Bytes> joined = m_fragments.add(*packet, time);
    if (!joined) {
        return std::nullopt;
    }
    m_joined = std::move(*joined);
    packet->payload = m_joined;
    packet->payloadSize = m_joined.size();
    packet->fragmentOffset = 0;
    packet->moreFragments = false;
    return packet;
}

UdpDatagram UdpUnwrapper::located(UdpDatagram datagram, const CapturedFrame& frame, std::uint64_t place) {
    m_truncatedFrames += datagram.truncated() ? 1 : 0;
    datagram.time = frame.time;
    datagram.place = place;
    datagram.offset = m_joined.empty() ? frame.offset + (datagram.bytes.data() - frame.bytes.data())
                                       : m_store.keep(datagram.bytes);
    return datagram;
}

void UdpUnwrapper::passOver(const UdpDatagram& datagram) {
    if (const std::optional<Layer::Type> tunnel = closedTunnelOn(datagram.from.port, datagram.to.port)) {
        ++m_unread[*tunnel];
    } else {
        ++m_otherUdp[datagram.to.port];
    }
}

std::optional<std::string> UdpUnwrapper::otherUdpSummary() const {
    if (m_otherUdp.empty()) {
        return std::nullopt;
    }
    const auto busiest =
        std::max_element(m_otherUdp.begin(), m_otherUdp.end(),
                         [](const auto& one, const auto& other) { return one.second < other.second; });
    return "Bitmend passed over " + counted(busiest->second, "packet") + " of another protocol to UDP port " +
           std::to_string(busiest->first) +
           (m_otherUdp.size() > 1 ? ", and packets to " + counted(m_otherUdp.size() - 1, "other port") : "");
}

std::uint64_t UdpUnwrapper::framesOfUnknownLink() const {
    std::uint64_t frames = 0;
    for (const auto& [type, count] : m_unread) {
        frames += type.registry == Layer::Registry::LinkType ? count : 0;
    }
    return frames;
}

std::vector<std::string> UdpUnwrapper::warnings() const {
    constexpr std::size_t maxNamed = 8;
    std::vector<std::string> warnings;
    std::uint64_t unnamed = 0;
    for (const auto& [type, count] : m_unread) {
        if (warnings.size() < maxNamed) {
            warnings.push_back(nameOf(type) + " is not one that Bitmend reads, so it passed over " +
                               counted(count, "packet"));
        } else {
            unnamed += count;
        }
    }
    if (unnamed > 0) {
        warnings.push_back("Bitmend also passed over " + counted(unnamed, "packet") + " of " +
                           counted(m_unread.size() - maxNamed, "other kind"));
    }
    if (m_tooDeep > 0) {
        warnings.push_back("Bitmend passed over " + counted(m_tooDeep, "packet") + " with more than " +
                           grouped(capture_limits::layers) + " headers, tags and tunnels");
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
