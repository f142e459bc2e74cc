#pragma once

#include "core/log/index/transfer_status.h"
#include "core/log/reading/udp_datagram.h"
#include "core/stream/wire/packet.h"

namespace bitmend {

/// Works out the two ends of a stream in somebody else's capture, which may begin at any of its packets.
class StreamSurvey {
public:
    StreamSurvey(const stream::Packet& first, const UdpDatagram& datagram);
    /// For a download that began with a read request.
    StreamSurvey(const UdpEnd& client, const UdpEnd& server, std::string name);

    /// Returns who sent the packet. The client's address may change, so any end but the server is the client.
    Side add(const stream::Packet& packet, const UdpDatagram& datagram);
    TransferInfo info() const;

private:
    UdpEnd m_client;
    UdpEnd m_server;
    Direction m_direction = Direction::Download;
    std::string m_name;
};

} // namespace bitmend
