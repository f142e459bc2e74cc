#include "core/net/server.h"

namespace bitmend {

Server::Server(ServerSettings settings, std::unique_ptr<FileStore> files, std::shared_ptr<Clock> clock)
    : m_settings(std::move(settings)), m_files(std::move(files)), m_clock(std::move(clock)),
      m_port(m_settings.listen, UdpPort::Role::Server,
             [this](const UdpPort::Arrival& arrival) { arrive(arrival); }) {}

void Server::abortSessions() {
    for (const auto& [peer, session] : m_sessions) {
        session->abort({.kind = Outcome::Kind::Cancelled, .error = "the server was stopped"});
    }
}

void Server::arrive(const UdpPort::Arrival& arrival) {
    const auto found = m_sessions.find(arrival.from);
    ServerSession* session =
        found == m_sessions.end() || found->second->finished() ? nullptr : found->second.get();
    const Packet packet = parsePacket(arrival.bytes, Side::Client);
    const auto* request = std::get_if<RequestPacket>(&packet);

    if (session != nullptr && (request == nullptr || session->isRepeatedBy(*request))) {
        session->receive(arrival.bytes);
    } else if (request != nullptr) {
        if (session != nullptr) {
            session->supersede();
        }
        m_sessions.erase(arrival.from);
        startSession(arrival, *request);
    } else if (const std::optional<Bytes> answer = answerToStranger(arrival.bytes, Side::Client)) {
        m_port.send(*answer, arrival.from, arrival.to);
    }
}

void Server::startSession(const UdpPort::Arrival& arrival, const RequestPacket& request) {
    if (m_sessions.size() >= m_settings.maxSessions) {
        m_port.send(serialize(ErrorPacket{ErrorCode::Undefined, "the server is busy: try again later"}),
                    arrival.from, arrival.to);
        return;
    }
    ServerSession::Context context{
        m_settings,
        *m_files,
        *m_clock,
        m_port,
        [this](const SessionReport& report) { emit sessionEnded(report); },
        [this, peer = arrival.from] { QTimer::singleShot(0, this, [this, peer] { dropIfFinished(peer); }); },
    };
    auto& session = m_sessions[arrival.from];
    session = std::make_unique<ServerSession>(std::move(context), arrival, request, m_newRecording());
    session->start();
}

void Server::dropIfFinished(const Endpoint& peer) {
    if (const auto found = m_sessions.find(peer); found != m_sessions.end() && found->second->finished()) {
        m_sessions.erase(found);
    }
}

} // namespace bitmend
