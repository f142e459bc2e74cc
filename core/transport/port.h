#pragma once

#include "core/base/bytes.h"
#include "core/system/route.h"

#include <functional>

namespace bitmend {

/// Where datagrams leave and arrive: a UDP socket or a serial port. It hands each arrival to a function,
/// which must not delete it.
class Port {
public:
    struct Arrival {
        ByteView bytes; ///< good until the handler returns
        Endpoint from;
        QHostAddress to; ///< the local address that it came to, where that is asked for or bound
    };
    using Handler = std::function<void(const Arrival&)>;

    Port() = default;
    Port(const Port&) = delete;
    Port& operator=(const Port&) = delete;
    virtual ~Port() = default;

    virtual Endpoint local() const = 0;
    /// What people know an end by, be it this one or a peer.
    virtual std::string nameOf(const Endpoint& end) const = 0;
    virtual Route routeTo(const Endpoint& remote) const = 0;
    /// How many payload bytes can wait to be read before the system drops some; 0 if that is unknown.
    virtual std::uint64_t receiveRoom() const = 0;

    /// Stops at the first datagram for which there is no room, and returns how many it is done with. Those
    /// include any that the system refuses outright. `from` picks the source address on a wildcard socket.
    virtual std::size_t sendAll(std::span<const Bytes> datagrams, const Endpoint& to,
                                const QHostAddress& from) = 0;
    /// Whether IPv4 datagrams get a UDP checksum from now on. False if there is no such choice.
    virtual bool useChecksum(bool wanted) = 0;

    /// Sends one datagram that belongs to no session, if there is room for it.
    void sendAside(const Bytes& datagram, const Endpoint& to, const QHostAddress& from = {}) {
        useChecksum(true);
        sendAll({&datagram, 1}, to, from);
    }
};

} // namespace bitmend
