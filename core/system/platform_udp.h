#pragma once

#include "core/base/bytes.h"
#include "core/system/endpoint.h"

#include <functional>
#include <optional>

/// The socket calls that QUdpSocket lacks. Where the system lacks them too, they do nothing and say so.
namespace bitmend::platform {

constexpr std::size_t largestDatagram = 65536;

using DatagramHandler = std::function<void(ByteView datagram, const Endpoint& from)>;

/// Takes the datagrams that wait in an IPv4 socket, several to a system call, until none is left or it has
/// `enough`. False if the system has no such call. The handler must not call this again.
bool receiveTogether(qintptr socket, std::size_t enough, const DatagramHandler& handle);

/// Sends datagrams from an IPv4 socket in one system call, and returns how many of the first ones went.
/// `from` is their source on a socket bound to all addresses, which
/// QNetworkDatagram::setSender fails to set on Linux.
std::size_t sendTogether(qintptr socket, std::span<const Bytes> datagrams, const Endpoint& to,
                         const std::optional<QHostAddress>& from);

/// Whether the routing table has this for the broadcast address of an IPv4 subnet.
bool isSubnetBroadcast(const QHostAddress& address);

/// Turns the checksum of a socket's IPv4 datagrams on or off. False if the system has no such option.
bool setUdpChecksum(qintptr socket, bool wanted);

} // namespace bitmend::platform
