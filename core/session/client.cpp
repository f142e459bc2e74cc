#include "core/session/client.h"

#include "core/system/qt_bytes.h"

#include <QHostInfo>

#include <algorithm>

namespace bitmend {
namespace {

/// RFC 2347 holds a request to 512 bytes, and the options need some of them.
constexpr std::size_t longestRequestName = 420;
/// While paused, a peer's repeats pile up. Past this they are dropped, as a socket would drop them.
constexpr std::size_t mostHeldPackets = 2048;

void checkSettings(const ClientSettings& settings) {
    const ClientRequest& request = settings.request;
    if (request.name.empty() || request.name.size() > longestRequestName ||
        request.name.find('\0') != std::string::npos) {
        throw Error("a file name must have 1 to " + std::to_string(longestRequestName) +
                    " bytes, none of them NUL");
    }
    if (settings.server.port == 0) {
        throw Error("no server has port 0");
    }
    if (request.kind.isCoded() && (settings.request.kind.isUpload() || request.kind.netascii)) {
        throw Error(std::string(settings.request.kind.isUpload() ? "uploading" : "netascii") +
                    " needs mode plain");
    }
    const std::size_t blockSize =
        fitOptions(request.options, request.kind.coding(), 0).blockSize.value_or(defaultBlockSize);
    if (const BlockCodec codec(request.kind.coding(), blockSize, request.extensions);
        !request.classic && !codec.isWorkable()) {
        throw Error("the words of " + codec.code().name() + " do not suit blocks of " +
                    counted(blockSize, "byte") + ": choose a " + (blockSize > 8192 ? "smaller" : "larger") +
                    " block size");
    }
    if (settings.needsSaySo()) {
        throw Error(
            "a plain TFTP server, as on port 69, takes error mode for an upload and may empty the file");
    }
}

QJsonObject settingsForLog(const ClientSettings& settings) {
    const Patience& patience = settings.request.patience;
    return {
        {"classic", settings.request.classic},
        {"retries", static_cast<int>(patience.retries)},
        {"timeout", patience.timeout ? QJsonValue(inSeconds(*patience.timeout)) : QJsonValue("measured")},
    };
}

bool isIpv4(const QHostAddress& address) {
    return address.protocol() == QAbstractSocket::IPv4Protocol;
}

} // namespace

Client::Client(ClientSettings settings, std::shared_ptr<Clock> clock)
    : m_settings(std::move(settings)), m_clock(std::move(clock)), m_gate(*m_clock), m_alarm(*m_clock, [this] {
          m_machine->advance(m_clock->now());
          settle();
      }) {
    checkSettings(m_settings);
    if (m_settings.request.kind.isUpload()) {
        m_settings.request.size = m_source.emplace(m_settings.path, FileSource::Hashing::On).size();
    } else {
        m_sink.emplace(m_settings.path, m_settings.overwrite, m_settings.expectedSha256);
    }
}

void Client::start(const Recording& recording) {
    m_recording = recording;
    if (const QHostAddress address(m_settings.server.host); !address.isNull()) {
        QHostInfo literal; // a look-up would ask the name servers what the address is called
        literal.setAddresses({address});
        QTimer::singleShot(0, this, [this, literal] { connectTo(literal); });
    } else {
        QHostInfo::lookupHost(m_settings.server.host, this, &Client::connectTo);
    }
}

void Client::cancel() {
    const Outcome cancelled{.kind = Outcome::Kind::Cancelled, .error = "cancelled"};
    if (!m_machine) {
        finish(cancelled);
        return;
    }
    m_gate.abandon();
    m_machine->abort(cancelled);
    settle();
}

std::optional<TransferStatus> Client::status() const {
    return m_recorder ? std::optional(m_recorder->status()) : std::nullopt;
}

void Client::connectTo(const QHostInfo& host) {
    if (m_finished) {
        return;
    }
    for (const QHostAddress& address : host.addresses()) {
        m_addresses.append(unmapped(address));
    }
    // Most TFTP servers listen on IPv4 alone.
    const bool allIpv4 =
        std::stable_partition(m_addresses.begin(), m_addresses.end(), isIpv4) == m_addresses.end();
    try {
        if (m_addresses.isEmpty()) {
            throw Error("unknown host " + quotedName(m_settings.server.host) + ": " +
                        host.errorString().toStdString());
        }
        m_port.emplace(Endpoint{allIpv4 ? QHostAddress::AnyIPv4 : QHostAddress::Any}, UdpPort::Role::Client,
                       [this](const UdpPort::Arrival& arrival) {
                           if (m_gate.isOpen()) {
                               arrive(arrival.from, arrival.bytes);
                           } else if (m_gate.waiting() < mostHeldPackets) {
                               m_gate.hold([this, from = arrival.from,
                                            bytes = Bytes(arrival.bytes.begin(), arrival.bytes.end())] {
                                   arrive(from, bytes);
                               });
                           }
                       });
    } catch (const Error& failure) {
        finish(Outcome::failure(failure.what()));
        return;
    }
    startRecorder(localEnd({m_addresses.first(), m_settings.server.port}).toString());

    ClientRequest request = m_settings.request;
    request.options = fitOptions(request.options, request.kind.coding(), m_port->receiveRoom());
    request.hashKnown = !m_settings.expectedSha256.empty();
    Link& link = *this;
    if (m_source) {
        m_machine.emplace(link, request, *m_source);
    } else {
        m_machine.emplace(link, request, *m_sink);
    }
    m_machine->start(m_clock->now());
    settle();
}

void Client::startRecorder(const std::string& client) {
    const ClientRequest& request = m_settings.request;
    m_recorder.emplace(TransferInfo{.name = request.name,
                                    .kind = request.kind,
                                    .client = client,
                                    .server = m_settings.server.toString(),
                                    .recordedBy = Side::Client,
                                    .size = request.kind.netascii ? std::nullopt : request.size,
                                    .keepNuls = request.keepNuls,
                                    .expectedSha256 = m_settings.expectedSha256},
                       settingsForLog(m_settings), m_recording);
    if (m_recorder->log()) {
        emit logStarted(m_recorder->log());
    }
}

void Client::send(ByteView datagram) {
    const bool isRequest = !m_machine->opened() && !m_machine->outcome();
    if (!isRequest && !m_peer) {
        return; // nobody has answered, so there is nobody to take leave of
    }
    const Endpoint to = isRequest ? Endpoint{m_addresses.first(), m_settings.server.port} : *m_peer;
    if (m_gate.isOpen()) {
        transmit(to, datagram);
        return;
    }
    m_gate.hold([this, to, bytes = Bytes(datagram.begin(), datagram.end())] {
        transmit(to, bytes);
        settle();
    });
}

void Client::transmit(const Endpoint& to, ByteView datagram) {
    // Later on, a datagram that the system will not take is one more loss.
    if (!m_port->send(datagram, to) && !m_peer && m_addresses.size() == 1) {
        m_sendFailure = "cannot send to " + to.toString() + ": " +
                        (localEnd(to).address.isNull() ? "there is no route to it" : m_port->lastError());
    }
    if (!m_finished) {
        recordArrival();
        m_recorder->sent(localEnd(to), to, datagram);
    }
}

void Client::recordArrival() {
    if (const std::optional<Unrecorded> arrival = std::exchange(m_unrecorded, {})) {
        m_recorder->received(localEnd(*m_peer), *m_peer, arrival->datagram,
                             m_machine->heardCleanData() ? Provenance::Clean : Provenance::Ordinary,
                             arrival->time);
    }
}

void Client::noteTimeout() {
    m_recorder->timedOut();
    m_addresses.append(m_addresses.takeFirst());
}

void Client::arrive(const Endpoint& from, ByteView datagram) {
    if (m_finished) {
        if (from == m_peer) { // it may have missed the last ACK
            m_machine->receive(datagram, m_clock->now());
        }
        return;
    }
    if (!isServer(from)) {
        turnAway(from, datagram);
    } else {
        m_peer = from;
        m_unrecorded = {datagram, wallClockNow()};
        m_machine->setAnsweredFromNewPort(from.port != m_settings.server.port);
        m_machine->receive(datagram, m_clock->now());
        recordArrival();
    }
    settle();
}

bool Client::isServer(const Endpoint& from) const {
    return m_machine->opened() ? from == m_peer : m_addresses.contains(from.address);
}

void Client::turnAway(const Endpoint& stranger, ByteView datagram) {
    const Endpoint local{localEnd({m_addresses.first(), m_settings.server.port}).address,
                         m_port->local().port};
    m_recorder->received(local, stranger, datagram, Provenance::Stray);
    m_ignoredReply = stranger;
    if (const std::optional<Bytes> answer = answerToStranger(datagram, Side::Server)) {
        m_recorder->sent(local, stranger, *answer, Provenance::Stray);
        m_port->send(*answer, stranger);
    }
}

Endpoint Client::localEnd(const Endpoint& remote) {
    auto known = m_localAddresses.constFind(remote.address);
    if (known == m_localAddresses.constEnd()) {
        known = m_localAddresses.insert(remote.address, localAddressToward(remote));
    }
    return {*known, m_port->local().port};
}

void Client::settle() {
    if (const auto& failure = m_sendFailure ? m_sendFailure : m_recorder->failure()) {
        m_gate.abandon();
        m_machine->abort(Outcome::failure(*failure));
    }
    if (!m_machine->finished()) {
        m_alarm.ringBy(m_machine->deadline());
    } else if (m_gate.waiting() == 0) {
        finish(*m_machine->outcome());
    }
}

void Client::finish(Outcome outcome) {
    if (std::exchange(m_finished, true)) {
        return;
    }
    m_gate.abandon();
    if (!m_recorder) {
        startRecorder({});
    }
    if (m_sink) {
        outcome.sha256 = m_sink->sha256();
        m_sink.reset();
    } else if (outcome.ok()) {
        outcome.sha256 = m_source->finishSha256();
    }
    if (outcome.kind == Outcome::Kind::Failed && !m_peer && m_ignoredReply) {
        outcome.error.text += ". A reply from " + m_ignoredReply->toString() +
                              " was ignored, since that is not the address asked";
    }
    m_recorder->end(outcome);
    if (outcome.ok() && m_recorder->failure()) {
        outcome.warnings.emplace_back("the log is incomplete: " + *m_recorder->failure());
    }
    QTimer::singleShot(0, this, [this, report = TransferReport{m_recorder->status(), std::move(outcome)}] {
        emit finished(report);
    });
}

} // namespace bitmend
