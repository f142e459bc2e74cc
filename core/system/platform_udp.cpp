#include "core/system/platform_udp.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#ifdef Q_OS_LINUX
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>
#endif

namespace bitmend::platform {

bool receiveTogether([[maybe_unused]] qintptr socket, [[maybe_unused]] std::size_t enough,
                     [[maybe_unused]] const DatagramHandler& handle) {
#ifdef Q_OS_LINUX
    constexpr int slotCount = 16;
    // Left unwritten, so that only the pages which datagrams reach take memory.
    using Slots = std::array<std::array<std::uint8_t, largestDatagram>, slotCount>;
    thread_local const auto buffers = std::make_unique_for_overwrite<Slots>();
    std::array<sockaddr_in, slotCount> senders{};
    std::array<iovec, slotCount> payloads{};
    std::array<mmsghdr, slotCount> messages{};
    for (int slot = 0; slot < slotCount; ++slot) {
        payloads[slot] = {(*buffers)[slot].data(), largestDatagram};
        messages[slot].msg_hdr = {.msg_name = &senders[slot],
                                  .msg_namelen = sizeof(sockaddr_in),
                                  .msg_iov = &payloads[slot],
                                  .msg_iovlen = 1};
    }
    std::optional<Endpoint> from;
    for (int count = slotCount, taken = 0; count > 0 && std::cmp_less(taken, enough); taken += count) {
        count = ::recvmmsg(static_cast<int>(socket), messages.data(), slotCount, MSG_DONTWAIT, nullptr);
        for (int slot = 0; slot < count; ++slot) {
            if (const quint32 address = ntohl(senders[slot].sin_addr.s_addr);
                !from || from->address.toIPv4Address() != address) {
                from = {QHostAddress(address)};
            }
            from->port = ntohs(senders[slot].sin_port);
            handle(ByteView((*buffers)[slot]).first(messages[slot].msg_len), *from);
        }
    }
    return true;
#else
    return false;
#endif
}

std::size_t sendTogether([[maybe_unused]] qintptr socket, [[maybe_unused]] std::span<const Bytes> datagrams,
                         [[maybe_unused]] const Endpoint& to,
                         [[maybe_unused]] const std::optional<QHostAddress>& from) {
#ifdef Q_OS_LINUX
    sockaddr_in remote{AF_INET, htons(to.port), {htonl(to.address.toIPv4Address())}};
    msghdr shared{.msg_name = &remote, .msg_namelen = sizeof remote, .msg_iovlen = 1};
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(in_pktinfo))> control{};
    if (from) {
        shared.msg_control = control.data();
        shared.msg_controllen = control.size();
        cmsghdr* header = CMSG_FIRSTHDR(&shared);
        header->cmsg_len = CMSG_LEN(sizeof(in_pktinfo));
        header->cmsg_level = IPPROTO_IP;
        header->cmsg_type = IP_PKTINFO;
        const in_pktinfo source{.ipi_spec_dst = {htonl(from->toIPv4Address())}};
        std::memcpy(CMSG_DATA(header), &source, sizeof source);
    }
    // Not UDP_SEGMENT, though it is quicker still: a capture on this machine would show one huge packet.
    std::vector<iovec> payloads(datagrams.size());
    std::vector<mmsghdr> messages(datagrams.size(), {shared});
    for (std::size_t index = 0; index < datagrams.size(); ++index) {
        payloads[index] = {const_cast<std::uint8_t*>(datagrams[index].data()), datagrams[index].size()};
        messages[index].msg_hdr.msg_iov = &payloads[index];
    }
    return static_cast<std::size_t>(std::max(
        0, ::sendmmsg(static_cast<int>(socket), messages.data(), static_cast<unsigned>(messages.size()), 0)));
#else
    return 0;
#endif
}

bool isSubnetBroadcast([[maybe_unused]] const QHostAddress& address) {
#ifdef Q_OS_LINUX
    // A socket without SO_BROADCAST, which Qt always sets, may not connect to such an address.
    const sockaddr_in remote{AF_INET, htons(1), {htonl(address.toIPv4Address())}};
    const int probe = ::socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (probe < 0) {
        return false;
    }
    const bool denied =
        ::connect(probe, reinterpret_cast<const sockaddr*>(&remote), sizeof remote) != 0 && errno == EACCES;
    ::close(probe);
    return denied;
#else
    return false;
#endif
}

bool setUdpChecksum([[maybe_unused]] qintptr socket, [[maybe_unused]] bool wanted) {
#ifdef SO_NO_CHECK
    const int off = wanted ? 0 : 1;
    return ::setsockopt(static_cast<int>(socket), SOL_SOCKET, SO_NO_CHECK, &off, sizeof off) == 0;
#else
    return false;
#endif
}

} // namespace bitmend::platform
