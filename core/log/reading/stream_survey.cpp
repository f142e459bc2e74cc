#include "core/log/reading/stream_survey.h"

namespace bitmend {
namespace {

/// Whether the packet is from the end that has the file. A CLOSE is mostly the other's.
bool isFromSender(const stream::Packet& packet) {
    if (const auto* open = packet.as<stream::Open>()) {
        return open->push;
    }
    if (const auto* accept = packet.as<stream::Accept>()) {
        return accept->terms.size || accept->busy;
    }
    return packet.as<stream::Data>() != nullptr || packet.as<stream::Probe>() != nullptr;
}

/// In mid-transfer only the ports can tell. Failing those, it is taken for a download.
bool isFromClient(const stream::Packet& packet, const UdpDatagram& datagram) {
    if (packet.as<stream::Open>() != nullptr || packet.as<stream::Accept>() != nullptr) {
        return packet.as<stream::Open>() != nullptr;
    }
    if ((datagram.from.port == codedPort) != (datagram.to.port == codedPort)) {
        return datagram.to.port == codedPort;
    }
    return !isFromSender(packet);
}

} // namespace

StreamSurvey::StreamSurvey(const stream::Packet& first, const UdpDatagram& datagram)
    : m_client(isFromClient(first, datagram) ? datagram.from : datagram.to),
      m_server(isFromClient(first, datagram) ? datagram.to : datagram.from),
      m_direction(isFromClient(first, datagram) == isFromSender(first) ? Direction::Upload
                                                                       : Direction::Download) {}

StreamSurvey::StreamSurvey(const UdpEnd& client, const UdpEnd& server, std::string name)
    : m_client(client), m_server(server), m_name(std::move(name)) {}

Side StreamSurvey::add(const stream::Packet& packet, const UdpDatagram& datagram) {
    if (const auto* open = packet.as<stream::Open>(); open != nullptr && m_name.empty()) {
        m_name = open->terms.name;
    }
    return datagram.from == m_server || (datagram.to == m_client && datagram.to != m_server) ? Side::Server
                                                                                             : Side::Client;
}

TransferInfo StreamSurvey::info() const {
    TransferInfo info{.name = m_name,
                      .kind = {Dialect::Stream, m_direction},
                      .client = m_client.toString(),
                      .server = m_server.toString()};
    if (m_name.empty()) {
        info.caveats.emplace_back("the opening was not captured, so the name is unknown");
    }
    return info;
}

} // namespace bitmend
