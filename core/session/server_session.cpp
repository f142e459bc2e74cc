#include "core/session/server_session.h"

#include "core/blocks/error_mode.h"

namespace bitmend {
namespace {

/// A boot ROM that restarts asks again from the same port. A mere copy of its request would not be this late.
constexpr Duration restartSilence = std::chrono::seconds(1);

TransferInfo sessionInfo(const RequestPacket& request, Coding coding, const Endpoint& peer,
                         const Endpoint& local) {
    return {request.name, kindOf(request, coding), peer.toString(), local.toString(), Side::Server};
}

QJsonObject sessionSettingsForLog(const ServerSettings& settings) {
    QJsonObject logged{{"seed", QString::number(settings.seed)},
                       {"loss", settings.link.loss},
                       {"delay", inSeconds(settings.link.delay)}};
    if (const std::optional<NoiseModel>& noise = settings.link.noise) {
        logged["ber"] = noise->rate;
        logged["burst"] = static_cast<qint64>(noise->burstBits);
    }
    return logged;
}

ServerPolicy withWindowBytes(ServerPolicy policy, std::uint64_t windowBytes) {
    policy.windowBytes = std::min(policy.windowBytes, windowBytes);
    return policy;
}

} // namespace

ServerSession::ServerSession(Context context, const UdpPort::Arrival& arrival, const RequestPacket& request,
                             const Recording& recording)
    : m_context(std::move(context)), m_local{arrival.to, m_context.port.local().port}, m_peer(arrival.from),
      m_request(request), m_recorder(sessionInfo(request, m_context.settings.policy.coding, m_peer, m_local),
                                     sessionSettingsForLog(m_context.settings), recording),
      m_errors(m_context.settings.seed, m_context.settings.flips),
      m_link(
          m_context.settings.link, m_context.settings.seed, m_context.settings.policy.coding, m_context.clock,
          [this](ByteView datagram) { transmit(datagram); }, [this] { settle(); }),
      m_machine(
          *this, request, withWindowBytes(m_context.settings.policy, m_context.windowBytes),
          [this](const RequestPacket&, bool upload) { return openFile(upload); },
          [this](const BlockCodec& codec, ByteSpan payload, bool first) {
              if (injectsErrors()) {
                  injectErrors(m_errors, codec, payload, first);
              }
          }),
      m_alarm(m_context.clock, [this] {
          m_machine.advance(m_context.clock.now());
          settle();
      }) {
    m_recorder.received(m_local, m_peer, arrival.bytes);
}

void ServerSession::start() {
    m_machine.start(m_context.clock.now());
    settle();
}

void ServerSession::receive(ByteView datagram) {
    if (!m_link.cross(datagram)) {
        return;
    }
    if (!m_ended) {
        m_recorder.received(m_local, m_peer, datagram);
    }
    const Instant now = m_context.clock.now();
    if (!std::holds_alternative<RequestPacket>(parsePacket(datagram, Side::Client))) {
        m_lastAnswer = now;
    }
    m_machine.receive(datagram, now);
    settle();
}

void ServerSession::abort(const Outcome& outcome) {
    m_machine.abort(outcome);
    m_link.flush();
    settle();
}

void ServerSession::supersede() {
    m_superseded = true;
    abort(Outcome::failure("the client sent a new request"));
}

bool ServerSession::isRepeatedBy(const RequestPacket& request) const {
    return !m_ended && request == m_request &&
           (!m_lastAnswer || m_context.clock.now() - *m_lastAnswer < restartSilence);
}

void ServerSession::send(ByteView datagram) {
    if (m_superseded) {
        return;
    }
    // The log shows what reaches the client, so that its words and verdicts are the client's.
    if (const std::optional<ByteView> arriving = m_link.cross(datagram)) {
        if (!m_ended) {
            m_recorder.sent(m_local, m_peer, *arriving);
        }
        m_link.deliver(*arriving);
    }
}

void ServerSession::sendAll(std::span<const Bytes> datagrams) {
    if (!m_link.isPerfect()) {
        Link::sendAll(datagrams);
        return;
    }
    portFor(datagrams.front()).sendAll(datagrams, m_peer, m_local.address);
    for (const Bytes& datagram : datagrams) { // while the client is busy with them
        m_recorder.sent(m_local, m_peer, datagram,
                        injectsErrors() ? Provenance::Ordinary : Provenance::Clean);
    }
}

void ServerSession::transmit(ByteView datagram) {
    if (!m_superseded) {
        portFor(datagram).send(datagram, m_peer, m_local.address);
    }
}

UdpPort& ServerSession::portFor(ByteView datagram) {
    UdpPort& port = m_ownPort ? *m_ownPort : m_context.port;
    port.useChecksum(!m_context.settings.noUdpChecksum || !isData(datagram)); // only DATA is coded
    return port;
}

bool ServerSession::injectsErrors() const {
    return kindOf(m_request, m_context.settings.policy.coding).injectsErrors &&
           !m_context.settings.link.noise;
}

void ServerSession::noteTimeout() {
    m_recorder.timedOut();
}

ServedFile ServerSession::openFile(bool upload) {
    const ServerSettings& settings = m_context.settings;
    if (m_context.refusal) {
        throw TransferError(m_context.refusal->code, m_context.refusal->message);
    }
    ServedFile file;
    if (upload) {
        file.sink = &m_upload.emplace(m_context.files, m_request, settings.uploads);
    } else {
        m_source = m_context.files.open(m_request.name);
        file = {.source = m_source.get(), .size = m_source->size()};
    }
    if (settings.policy.coding == Coding::Plain && !settings.singlePort) {
        openOwnPort();
    }
    return file;
}

void ServerSession::openOwnPort() {
    try {
        m_ownPort.emplace(Endpoint{m_local.address}, UdpPort::Role::Client,
                          [this](const UdpPort::Arrival& arrival) {
                              if (arrival.from == m_peer) {
                                  receive(arrival.bytes);
                              } else {
                                  turnAway(arrival);
                              }
                          });
        m_local.port = m_ownPort->local().port;
    } catch (const Error&) {
        return; // the server's own port does as well for nearly every client
    }
}

void ServerSession::turnAway(const UdpPort::Arrival& stranger) {
    if (!m_context.settings.allowed.admits(stranger.from.address)) {
        return;
    }
    const std::optional<Bytes> answer = answerToStranger(stranger.bytes, Side::Server);
    if (!m_ended) {
        m_recorder.received(m_local, stranger.from, stranger.bytes, Provenance::Stray);
        if (answer) {
            m_recorder.sent(m_local, stranger.from, *answer, Provenance::Stray);
        }
    }
    if (answer) {
        m_ownPort->send(*answer, stranger.from);
    }
}

void ServerSession::settle() {
    if (m_machine.outcome() && !std::exchange(m_ended, true)) {
        Outcome outcome = *m_machine.outcome();
        if (m_upload) {
            outcome.sha256 = m_upload->sha256();
        }
        m_source.reset();
        m_upload.reset();
        m_recorder.end(outcome);
        if (m_recorder.failure()) {
            outcome.warnings.emplace_back("the log is incomplete: " + *m_recorder.failure());
        }
        m_context.ended({{m_recorder.status(), outcome}, m_errors.injected(), m_link.damage()});
    }
    if (finished()) {
        m_context.finished();
    } else if (!m_machine.finished()) {
        m_alarm.ringBy(m_machine.deadline());
    }
}

} // namespace bitmend
