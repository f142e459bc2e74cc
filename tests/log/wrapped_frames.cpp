#include "tests/log/wrapped_frames.h"

#include <algorithm>

namespace bitmend::test::wrap {
namespace {

bool isIpv6(ByteView packet) {
    return packet[0] >> 4U == 6;
}
Bytes typed(ByteView packet) {
    return behind(isIpv6(packet) ? "86dd" : "0800", packet);
}
Bytes tagged(ByteView packet) {
    return addressed(behind("88a8 0007 8100 002a", typed(packet)));
}
Bytes ppp(ByteView packet) {
    return behind(isIpv6(packet) ? "0057" : "0021", packet);
}
Bytes shortPpp(ByteView packet) {
    return behind(isIpv6(packet) ? "57" : "21", packet);
}

Bytes withLength(const char* before, ByteView rest, std::size_t extra = 0) {
    Bytes bytes = fromHex(before);
    appendBig(bytes, static_cast<std::uint16_t>(rest.size() + extra));
    append(bytes, rest);
    return bytes;
}

std::vector<Wrapping> linkWrappings() {
    return {
        {"PPP", 9, [](ByteView ip) { return behind("ff03", ppp(ip)); }},
        {"PPP, compressed", 9, shortPpp},
        {"PPP in HDLC", 50, [](ByteView ip) { return behind("ff03", ppp(ip)); }},
        {"PPP with a direction", 204, [](ByteView ip) { return behind("01 ff03", ppp(ip)); }},
        {"multilink PPP", 9, [](ByteView ip) { return behind("ff03 003d c0000001", ppp(ip)); }},
        {"Cisco HDLC", 104, [](ByteView ip) { return behind("0f00", typed(ip)); }},
        {"PPPoE in a VLAN", 1,
         [](ByteView ip) { return addressed(withLength("8100 0007 8864 1100 0001", ppp(ip))); }},
        {"MPLS", 1, [](ByteView ip) { return addressed(behind("8847 00064040 00065140", ip)); }},
        {"SNAP", 1,
         [](ByteView ip) { return addressed(withLength("", behind("aaaa03 000000", typed(ip)))); }},
    };
}

std::vector<Wrapping> tunnelWrappings() {
    return {
        {"IP in IPv4", 101, [](ByteView ip) { return outerIp(isIpv6(ip) ? 41 : 4, ip); }},
        {"IP in IPv6", 101, [](ByteView ip) { return outerIp(isIpv6(ip) ? 41 : 4, ip, true); }},
        {"AH", 101,
         [](ByteView ip) {
             return outerIp(51, behind("2f02 0000 00000100 00000001 00000000 0000", typed(ip)));
         }},
        {"GRE", 101, [](ByteView ip) { return inGre("0000", typed(ip)); }},
        {"GRE with options", 101,
         [](ByteView ip) { return inGre("b000 6558 00000000 00000009 00000001", tagged(ip)); }},
        {"PPTP", 101,
         [](ByteView ip) { return inGre("3081 880b 0000 0001 00000001 00000001", shortPpp(ip)); }},
        {"ERSPAN I", 101, [](ByteView ip) { return inGre("0000 88be", tagged(ip)); }},
        {"ERSPAN II", 101,
         [](ByteView ip) { return inGre("1000 88be 00000001 10010001 00000000", tagged(ip)); }},
        {"ERSPAN III", 101,
         [](ByteView ip) { return inGre("0000 22eb 20010001 00000000 00000000", ethernet(ip)); }},
        {"ERSPAN III with a subheader", 101,
         [](ByteView ip) {
             return inGre("1000 22eb 00000001 20010001 00000000 00000001 0c000000 00000000", ethernet(ip));
         }},
        {"VXLAN", 101, [](ByteView ip) { return inUdp(4789, vxlan(ip)); }},
        {"VXLAN in IPv6 in GRE", 101,
         [](ByteView ip) { return inGre("0000", typed(inUdp(4789, vxlan(ip), true))); }},
        {"Geneve", 101,
         [](ByteView ip) { return inUdp(6081, behind("0100 6558 00000100 ffff0100", ethernet(ip))); }},
        {"TZSP with tags", 101,
         [](ByteView ip) { return inUdp(37008, behind("01000001 00 0a0101 29020040 01", tagged(ip))); }},
        {"L2TP", 101,
         [](ByteView ip) { return inUdp(1701, withLength("4002", behind("0001 0002 ff03", ppp(ip)), 4)); }},
        {"GTP", 101,
         [](ByteView ip) {
             return inUdp(2152, withLength("34ff", behind("00000001 00000085 01000900", ip), 0x10000 - 4));
         }},
        {"GRE in UDP", 101, [](ByteView ip) { return inUdp(4754, behind("0000", typed(ip))); }},
    };
}

} // namespace

Bytes addressed(ByteView rest) {
    return behind("020000000001 020000000002", rest);
}

Bytes ethernet(ByteView packet) {
    return addressed(typed(packet));
}

Bytes vxlan(ByteView packet) {
    return behind("08000000 00000100", tagged(packet));
}

WireDatagram tunnelled(std::uint16_t port, ByteView payload, bool ipv6) {
    return {{QHostAddress(ipv6 ? "2001:db8:1::1" : "198.51.100.1"), 61000},
            {QHostAddress(ipv6 ? "2001:db8:1::2" : "198.51.100.2"), port},
            {payload.begin(), payload.end()}};
}

Bytes inUdp(std::uint16_t port, ByteView payload, bool ipv6) {
    return ipPackets({tunnelled(port, payload, ipv6)})[0];
}

Bytes inGre(const char* header, ByteView rest) {
    return outerIp(47, behind(header, rest));
}

std::vector<Wrapping> standardWrappings() {
    std::vector<Wrapping> cases = linkWrappings();
    std::ranges::move(tunnelWrappings(), std::back_inserter(cases));
    return cases;
}

std::vector<Wrapping> allWrappings() {
    std::vector<Wrapping> cases = standardWrappings();
    cases.push_back({"pseudowire", 1,
                     [](ByteView ip) { return addressed(behind("8847 00065140 00000000", ethernet(ip))); }});
    cases.push_back({"VXLAN on another port", 101, [](ByteView ip) { return inUdp(8472, vxlan(ip)); }});
    cases.push_back({"bare IP in UDP", 101, [](ByteView ip) { return inUdp(5555, ip); }});
    cases.push_back({"NFLOG", 239, [](ByteView ip) {
                         return withLength("02000000 0005 000a 00000000", behind("0009", ip), 2);
                     }});
    return cases;
}

} // namespace bitmend::test::wrap
