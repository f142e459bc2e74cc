#include "core/log/reading/icmp_report.h"

#include "core/base/text.h"
#include "core/log/internet_checksum.h"

#include <algorithm>
#include <array>

namespace bitmend {
namespace {

constexpr std::uint8_t icmp4 = 1;
constexpr std::uint8_t icmp6 = 58;
constexpr std::size_t icmpHeaderBytes = 8;

struct IcmpMeaning {
    enum class About : std::uint8_t { Route, Mtu, Fragments };

    std::uint8_t protocol;
    std::uint8_t type;
    std::optional<std::uint8_t> code; ///< unset for every other code of the type
    std::string_view text;
    About about = About::Route;
};

constexpr std::array icmpMeanings{
    IcmpMeaning{icmp4, 3, 0, "network unreachable"},
    IcmpMeaning{icmp4, 3, 1, "host unreachable"},
    IcmpMeaning{icmp4, 3, 3, "port unreachable"},
    IcmpMeaning{icmp4, 3, 4, "fragmentation needed", IcmpMeaning::About::Mtu},
    IcmpMeaning{icmp4, 3, 9, "administratively prohibited"},
    IcmpMeaning{icmp4, 3, 10, "administratively prohibited"},
    IcmpMeaning{icmp4, 3, 13, "administratively prohibited"},
    IcmpMeaning{icmp4, 3, {}, "destination unreachable"},
    IcmpMeaning{icmp4, 11, 1, "fragment reassembly time exceeded", IcmpMeaning::About::Fragments},
    IcmpMeaning{icmp4, 11, {}, "time to live exceeded"},
    IcmpMeaning{icmp6, 1, 0, "no route to destination"},
    IcmpMeaning{icmp6, 1, 1, "administratively prohibited"},
    IcmpMeaning{icmp6, 1, 3, "address unreachable"},
    IcmpMeaning{icmp6, 1, 4, "port unreachable"},
    IcmpMeaning{icmp6, 1, {}, "destination unreachable"},
    IcmpMeaning{icmp6, 2, {}, "packet too big", IcmpMeaning::About::Mtu},
    IcmpMeaning{icmp6, 3, 1, "fragment reassembly time exceeded", IcmpMeaning::About::Fragments},
    IcmpMeaning{icmp6, 3, {}, "hop limit exceeded"},
};

} // namespace

Notice IcmpReport::notice() const {
    const std::string seen = reporter.toString() + (reporter.isIpv4() ? " sent ICMP " : " sent ICMPv6 ") +
                             inQuotes(meaning) + " about a packet to " + to.toString();
    if (aboutSize) {
        return {NoticeKind::BlocksTooLarge, seen + ": the blocks do not fit the path's MTU" +
                                                (mtu > 0U ? " of " + counted(mtu, "byte") : "")};
    }
    return meaning == "port unreachable" ? seen + ": nothing listens there, or a firewall rejects it" : seen;
}

bool isIcmp(const IpPacket& packet) {
    return packet.protocol == icmp4 || packet.protocol == icmp6;
}

std::optional<IcmpReport> icmpReportIn(const IpPacket& packet, Timestamp time) {
    const ByteView message = packet.payload;
    if (message.size() < icmpHeaderBytes) {
        return std::nullopt;
    }
    const auto* meaning =
        std::find_if(icmpMeanings.begin(), icmpMeanings.end(), [&](const IcmpMeaning& known) {
            return known.protocol == packet.protocol && known.type == message[0] &&
                   known.code.value_or(message[1]) == message[1];
        });
    const std::optional<IpPacket> quoted = parseIpPacket(message.subspan(icmpHeaderBytes));
    if (meaning == icmpMeanings.end() || !quoted || quoted->protocol != udpProtocol ||
        quoted->fragmentOffset > 0 || quoted->payload.size() < udpHeaderBytes) {
        return std::nullopt;
    }
    return IcmpReport{.from = {quoted->from, loadBig<std::uint16_t>(quoted->payload, 0)},
                      .to = {quoted->to, loadBig<std::uint16_t>(quoted->payload, 2)},
                      .time = time,
                      .reporter = packet.from,
                      .meaning = meaning->text,
                      .aboutSize = meaning->about != IcmpMeaning::About::Route,
                      .mtu = meaning->about == IcmpMeaning::About::Mtu ? loadBig<std::uint16_t>(message, 6)
                                                                       : 0U};
}

} // namespace bitmend
