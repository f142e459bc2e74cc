#include "core/session/server.h"

#include "core/base/text.h"
#include "core/session/option_rules.h"
#include "core/system/platform.h"
#include "core/transport/serial_port.h"

#include <algorithm>
#include <limits>

namespace bitmend {
namespace {

/// A socket, and the file that is sent or received.
constexpr std::uint64_t filesPerSession = 2;
/// The nth session at once gets an nth of this for its window, so a thousand windows hold under 40 MB.
constexpr std::uint64_t sharedWindowBytes = std::uint64_t{8} * 1024 * 1024;

/// The parts of failed pushes may add up to so many of the largest uploads.
constexpr std::uint64_t keptUploads = 4;
/// In a push, any larger datagram is taken for data without a look, which saves decoding it twice.
constexpr std::size_t maxOpeningBytesInPush = 1024;

bool isPushUnderWay(const ServerSession& session) {
    return !session.ended() && session.opening() != nullptr && session.opening()->open.push;
}

std::size_t affordableSessions(const ServerSettings& settings) {
    const std::uint64_t files =
        platform::raiseOpenFileLimit(settings.reservedFiles + settings.maxSessions * filesPerSession);
    return std::max<std::uint64_t>(1, (files - std::min<std::uint64_t>(files, settings.reservedFiles)) /
                                          filesPerSession);
}

ServerSettings checked(ServerSettings settings) {
    settings.link.noise.value_or(NoiseModel{}).requireReachable();
    if (settings.policy.coding == Coding::Plain && obstacleTo(ServerOption::Plain, settings)) {
        throw Error("a serial line carries only streams, so it cannot serve plain TFTP");
    }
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
      m_sessionLimit(affordableSessions(m_settings)), m_port(openPort()), m_rateCap(m_settings.rate) {
    if (m_settings.noUdpChecksum && !(m_port->useChecksum(false) && m_port->useChecksum(true))) {
        throw Error("this system cannot send UDP without a checksum");
    }
    if (const UploadRules& uploads = m_settings.uploads;
        uploads.allowed && m_settings.policy.coding != Coding::Plain) {
        const std::uint64_t largest =
            std::min(uploads.maxBytes, std::numeric_limits<std::uint64_t>::max() / keptUploads);
        m_sweeper.emplace(m_files->uploadFolder(), KeptPartLimits{.maxBytes = keptUploads * largest});
    }
}

std::unique_ptr<Port> Server::openPort() {
    const auto handler = [this](const Port::Arrival& arrival) { arrive(arrival); };
    if (!m_settings.line) {
        return std::make_unique<UdpPort>(m_settings.listen, UdpPort::Role::Server, handler);
    }
    return std::make_unique<SerialPort>(*m_settings.line, Side::Server, handler,
                                        [this](const std::string& cause) {
                                            for (const auto& [peer, session] : m_sessions) {
                                                session->abort(Outcome::failure(cause));
                                            }
                                            emit portLost(qtText(cause));
                                        });
}

void Server::abortSessions() {
    for (const auto& [peer, session] : m_sessions) {
        session->abort({.kind = Outcome::Kind::Cancelled, .error = "the server was stopped"});
    }
}

void Server::arrive(const Port::Arrival& arrival) {
    const auto found = m_sessions.find(arrival.from);
    ServerSession* session =
        found == m_sessions.end() || found->second->finished() ? nullptr : found->second.get();
    if (m_settings.policy.coding != Coding::Plain && stream::concernsStream(arrival.bytes)) {
        arriveForStream(arrival, session);
    } else {
        arriveForTftp(arrival, session);
    }
}

void Server::arriveForStream(const Port::Arrival& arrival, ServerSession* session) {
    const bool isBulk =
        session != nullptr && isPushUnderWay(*session) && arrival.bytes.size() > maxOpeningBytesInPush;
    const std::optional<stream::Opening> opening = isBulk ? std::nullopt : stream::openingOf(arrival.bytes);
    if (!opening || (session != nullptr && session->isRepeatedBy(*opening))) {
        if (session != nullptr && session->opening() != nullptr) {
            session->receive(arrival.bytes);
        }
        return;
    }
    vacate(arrival.from);
    if (opening->open.push && m_settings.allowed.admits(arrival.from.address)) {
        if (followPush(arrival, *opening)) {
            return;
        }
        if (opening->open.resume) {
            endEarlierPushOf(opening->open.terms.name);
        }
    }
    startSession(arrival, *opening);
}

bool Server::followPush(const Port::Arrival& arrival, const stream::Opening& opening) {
    const auto found = std::find_if(m_sessions.begin(), m_sessions.end(), [&](const auto& entry) {
        return !entry.second->finished() && entry.second->isRepeatedBy(opening) &&
               entry.second->opening()->open.push;
    });
    if (found == m_sessions.end()) {
        return false;
    }
    auto moved = m_sessions.extract(found);
    moved.key() = arrival.from;
    ServerSession& session = *m_sessions.insert(std::move(moved)).position->second;
    session.follow(arrival);
    session.receive(arrival.bytes);
    return true;
}

/// A client that was killed leaves a session that waits for it, and holds the part that its next run needs.
void Server::endEarlierPushOf(const std::string& name) {
    for (const auto& [peer, session] : m_sessions) {
        if (isPushUnderWay(*session) && session->opening()->open.resume &&
            session->opening()->open.terms.name == name) {
            session->abort(Outcome::failure("a newer push to this name has taken over"));
        }
    }
}

void Server::vacate(const Endpoint& peer) {
    if (const auto found = m_sessions.find(peer); found != m_sessions.end()) {
        if (!found->second->finished()) {
            found->second->supersede();
        }
        m_sessions.erase(found);
    }
}

void Server::arriveForTftp(const Port::Arrival& arrival, ServerSession* session) {
    const Packet packet = parsePacket(arrival.bytes, Side::Client);
    const auto* request = std::get_if<RequestPacket>(&packet);

    if (session != nullptr && (request == nullptr || session->isRepeatedBy(*request))) {
        session->receive(arrival.bytes);
    } else if (request != nullptr) {
        vacate(arrival.from);
        startSession(arrival, *request);
    } else if (const std::optional<Bytes> answer = answerToStranger(arrival.bytes, Side::Client);
               answer && m_settings.allowed.admits(arrival.from.address)) {
        m_port->sendAside(*answer, arrival.from, arrival.to);
    }
}

void Server::startSession(const Port::Arrival& arrival, SessionRequest request) {
    const auto* opening = std::get_if<stream::Opening>(&request);
    const bool keepsPart = m_sweeper && opening != nullptr && opening->open.push && opening->open.resume;
    ServerSession::Context context{
        .settings = m_settings,
        .files = *m_files,
        .clock = *m_clock,
        .port = *m_port,
        .rateCap = m_rateCap,
        .windowBytes = std::min(sharedWindowBytes / (m_active + 1), m_port->receiveRoom()),
        .refusal = refusalFor(arrival.from),
        .ended =
            [this, keepsPart](const SessionReport& report) {
                --m_active;
                if (keepsPart && !report.transfer.outcome.ok()) {
                    m_sweeper->sweepSoon();
                }
                emit sessionEnded(report);
            },
        .finished =
            [this](const Endpoint& peer) {
                QTimer::singleShot(0, this, [this, peer] { dropIfFinished(peer); });
            },
    };
    if (!context.refusal) {
        makeRoom();
    }
    const Recording recording = m_newRecording();
    auto& session = m_sessions[arrival.from];
    session = std::make_unique<ServerSession>(std::move(context), arrival, std::move(request), recording);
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
