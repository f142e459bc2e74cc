#include "core/session/server.h"

#include "core/base/text.h"
#include "core/session/option_rules.h"
#include "core/system/platform.h"

#include <algorithm>

namespace bitmend {
namespace {

/// A socket, and the file that is sent or received.
constexpr std::uint64_t filesPerSession = 2;
/// The nth session at once gets an nth of this for its window, so a thousand windows hold under 40 MB.
constexpr std::uint64_t sharedWindowBytes = std::uint64_t{8} * 1024 * 1024;

std::size_t affordableSessions(const ServerSettings& settings) {
    const std::uint64_t files =
        platform::raiseOpenFileLimit(settings.reservedFiles + settings.maxSessions * filesPerSession);
    return std::max<std::uint64_t>(1, (files - std::min<std::uint64_t>(files, settings.reservedFiles)) /
                                          filesPerSession);
}

ServerSettings checked(ServerSettings settings) {
    settings.link.noise.value_or(NoiseModel{}).requireReachable();
    if (settings.noUdpChecksum && obstacleTo(ServerOption::NoUdpChecksum, settings)) {
        throw Error("plain TFTP needs the UDP checksum: nothing else would notice a damaged packet");
    }
    if (settings.noUdpChecksum && settings.listen.address.protocol() == QAbstractSocket::IPv6Protocol) {
        throw Error("IPv6 has no UDP without a checksum: listen on an IPv4 address");
    }
    return settings;
}

} // namespace

Server::Server(ServerSettings settings, std::unique_ptr<FileStore> files, std::shared_ptr<Clock> clock)
    : m_settings(checked(std::move(settings))), m_files(std::move(files)), m_clock(std::move(clock)),
      m_sessionLimit(affordableSessions(m_settings)),
      m_port(m_settings.listen, UdpPort::Role::Server,
             [this](const UdpPort::Arrival& arrival) { arrive(arrival); }) {
    if (m_settings.noUdpChecksum && !(m_port.useChecksum(false) && m_port.useChecksum(true))) {
        throw Error("this system cannot send UDP without a checksum");
    }
}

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
    } else if (const std::optional<Bytes> answer = answerToStranger(arrival.bytes, Side::Client);
               answer && m_settings.allowed.admits(arrival.from.address)) {
        m_port.useChecksum(true);
        m_port.send(*answer, arrival.from, arrival.to);
    }
}

void Server::startSession(const UdpPort::Arrival& arrival, const RequestPacket& request) {
    ServerSession::Context context{
        .settings = m_settings,
        .files = *m_files,
        .clock = *m_clock,
        .port = m_port,
        .windowBytes = std::min(sharedWindowBytes / (m_active + 1), m_port.receiveRoom()),
        .refusal = refusalFor(arrival.from),
        .ended =
            [this](const SessionReport& report) {
                --m_active;
                emit sessionEnded(report);
            },
        .finished =
            [this, peer = arrival.from] {
                QTimer::singleShot(0, this, [this, peer] { dropIfFinished(peer); });
            },
    };
    if (!context.refusal) {
        makeRoom();
    }
    const Recording recording = m_newRecording();
    auto& session = m_sessions[arrival.from];
    session = std::make_unique<ServerSession>(std::move(context), arrival, request, recording);
    ++m_active;
    if (const auto log = session->recorder().log()) {
        emit logStarted(log, recording.writer->file());
    }
    session->start();
    dropIfFinished(arrival.from);
}

std::optional<ErrorPacket> Server::refusalFor(const Endpoint& peer) const {
    if (!m_settings.allowed.admits(peer.address)) {
        return ErrorPacket{ErrorCode::AccessViolation, "the client's address is not on the allow-list"};
    }
    if (m_active >= m_sessionLimit) {
        return ErrorPacket{ErrorCode::Undefined, "the server is busy, at its limit of " +
                                                     counted(m_sessionLimit, "session") +
                                                     ": try again later"};
    }
    return std::nullopt;
}

void Server::makeRoom() {
    // A session that only lingers holds one file at most, and gives that up sooner than keep a client out.
    const auto filesHeld = [&] { return m_sessions.size() + m_active; };
    for (auto session = m_sessions.begin();
         session != m_sessions.end() && filesHeld() > (m_sessionLimit - 1) * filesPerSession;) {
        session = session->second->ended() ? m_sessions.erase(session) : std::next(session);
    }
}

void Server::dropIfFinished(const Endpoint& peer) {
    if (const auto found = m_sessions.find(peer); found != m_sessions.end() && found->second->finished()) {
        m_sessions.erase(found);
    }
}

} // namespace bitmend
