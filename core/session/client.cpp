#include "core/session/client.h"

#include "core/session/option_rules.h"
#include "core/stream/wire/wire_code.h"
#include "core/system/qt_bytes.h"

#include <QHostInfo>

#include <utility>

namespace bitmend {
namespace {

/// RFC 2347 holds a request to 512 bytes, and the options need some of them.
constexpr std::size_t maxRequestName = 420;
void checkSettings(const ClientSettings& settings) {
    const ClientRequest& request = settings.request;
    if (request.name.empty() || request.name.size() > maxRequestName ||
        request.name.find('\0') != std::string::npos) {
        throw Error("a file name must have 1 to " + std::to_string(maxRequestName) +
                    " bytes, none of them NUL");
    }
    if (settings.line && !request.kind.isStream()) {
        throw Error("a serial line carries only streams");
    }
    if (!settings.line && settings.server.port == 0) {
        throw Error("no server has port 0");
    }
    if (request.kind.dialect == Dialect::Classic && request.kind.isUpload()) {
        throw Error("uploading needs mode plain");
    }
    if (const CodePtr& code = settings.stream.code;
        request.kind.isStream() && code && !stream::WireCode::canCarry(*code)) {
        throw Error(code->name() + " takes only 7-bit text, so it cannot carry a stream");
    }
    if (request.kind.netascii && obstacleTo(ClientOption::Netascii, request.kind, request.classic)) {
        throw Error("netascii needs mode plain");
    }
    const std::size_t blockSize =
        fitOptions(request.options, request.kind.coding(), 0).blockSize.value_or(defaultBlockSize);
    if (const BlockCodec codec(request.kind.coding(), blockSize, request.extensions);
        !request.classic && !request.kind.isStream() && !codec.isWorkable()) {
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
    const RetryPolicy& retry = settings.request.retry;
    QJsonObject logged{
        {"classic", settings.request.classic},
        {"retries", retry.retries ? QJsonValue(static_cast<int>(*retry.retries)) : QJsonValue()},
        {"timeout", retry.timeout ? QJsonValue(inSeconds(*retry.timeout)) : QJsonValue("measured")},
    };
    if (settings.request.kind.isStream()) {
        logged["rate"] = static_cast<qint64>(settings.stream.rate);
        logged["resume"] = settings.stream.resume;
    }
    return logged;
}

/// What a download that wants a stream asks of a server that has none.
ClientRequest fallbackRequest(const ClientSettings& settings) {
    ClientRequest request = settings.request;
    request.kind = classicDownload;
    request.extensions.setCode(settings.stream.code);
    return request;
}

/// Says what the user asked for that a server without streams could not give.
void noteFallback(Outcome& outcome, const StreamChoices& choices) {
    if (choices.resume && !outcome.ok()) {
        outcome.warnings.emplace_back("the server has no streams, so nothing could be kept");
    }
    if (choices.rate > 0) {
        outcome.warnings.emplace_back("the server has no streams, so it was not held to the rate");
    }
}

/// Tells how to go on from a stream that has broken off.
void noteBreak(Outcome& outcome, const stream::Figures& figures, bool resume) {
    if (outcome.ok() || !figures.size || figures.bytesDone >= *figures.size ||
        (figures.bytesDone == 0 && outcome.kind == Outcome::Kind::Failed && !figures.silence)) {
        return;
    }
    const NoticeKind kind = resume ? NoticeKind::PartKept : NoticeKind::NothingKept;
    if (commandLineRemedy(outcome.error.kind).empty()) {
        outcome.error.kind = kind;
    } else {
        outcome.warnings.emplace_back(kind,
                                      "the stream broke off after " + counted(figures.bytesDone, "byte"));
    }
}

QList<QHostAddress> onlyIpv4(QList<QHostAddress> addresses) {
    addresses.removeIf([](const QHostAddress& address) {
        return unmapped(address).protocol() != QAbstractSocket::IPv4Protocol;
    });
    if (addresses.isEmpty()) {
        throw Error("IPv6 has no UDP without a checksum: give the server's IPv4 address");
    }
    return addresses;
}

/// The addresses of a host that needs no look-up; empty for any other.
QList<QHostAddress> knownAddresses(const QString& host) {
    // The system leaves out a family in which the machine has no other address, though its loopback works.
    if (host.compare("localhost", Qt::CaseInsensitive) == 0) {
        return {QHostAddress::LocalHost, QHostAddress::LocalHostIPv6};
    }
    const QHostAddress literal(host); // a look-up would ask the name servers what it is called
    return literal.isNull() ? QList<QHostAddress>() : QList{literal};
}

} // namespace

void ClientSettings::setServer(const QString& typed) {
    line = parseSerialAddress(typed);
    server = line ? HostAndPort() : parseHostAndPort(typed, defaultPort(request.kind.coding()));
}

Client::Client(ClientSettings settings, std::shared_ptr<Clock> clock)
    : m_settings(std::move(settings)), m_clock(std::move(clock)), m_gate(*m_clock) {
    checkSettings(m_settings);
    if (m_settings.request.kind.isUpload()) {
        m_settings.request.size = m_source.emplace(m_settings.path, FileSource::Hashing::On).size();
    } else {
        m_destination =
            std::make_shared<Destination>(m_settings.path, m_settings.overwrite,
                                          FileDemands{m_settings.expectedSha256, m_settings.request.size});
        if (m_settings.request.kind.isStream() && m_settings.stream.resume && !m_destination->isOnDisk()) {
            throw Error("a download can be resumed only if it is saved to an ordinary file");
        }
    }
    m_silenceWatch.callOnTimeout([this] { reportSilence(); });
}

void Client::start(const Recording& recording) {
    m_recording = recording;
    if (const QList<QHostAddress> known = knownAddresses(m_settings.server.host);
        m_settings.line || !known.isEmpty()) {
        QTimer::singleShot(0, this, [this, known] { connectTo(known); });
        return;
    }
    QHostInfo::lookupHost(m_settings.server.host, this, [this](const QHostInfo& host) {
        if (host.addresses().isEmpty()) {
            failToStart(Outcome::failure("unknown host " + quotedName(m_settings.server.host) + ": " +
                                         host.errorString().toStdString()));
        } else {
            connectTo(host.addresses());
        }
    });
}

void Client::cancel() {
    const Outcome cancelled{.kind = Outcome::Kind::Cancelled, .error = "cancelled"};
    if (m_driver) {
        m_driver->abort(cancelled);
    } else {
        failToStart(cancelled);
    }
}

std::optional<TransferStatus> Client::status() const {
    return m_recorder ? std::optional(m_recorder->status()) : std::nullopt;
}

std::optional<stream::Figures> Client::streamFigures() const {
    return m_stream != nullptr && m_stream->isStream() ? std::optional(m_stream->figures(m_clock->now()))
                                                       : std::nullopt;
}

void Client::reportSilence() {
    const std::optional<Duration> silence = streamFigures().value_or(stream::Figures{}).silence;
    if (std::exchange(m_inOutage, silence.has_value()) || silence) {
        emit peerSilent(inSeconds(silence.value_or(Duration::zero())));
    }
}

void Client::connectTo(const QList<QHostAddress>& addresses) {
    if (m_report) {
        return;
    }
    try {
        openTransport(addresses);
        m_engine = makeEngine();
    } catch (const Error& failure) {
        m_udp.reset();
        m_serial.reset();
        failToStart(Outcome::failure(noticeOf(failure)));
        return;
    }
    startRecorder(wire().port().nameOf(wire().path().local));
    m_driver.emplace(*m_engine, m_transport.emplace(wire(), m_gate), *m_recorder, *m_clock,
                     SessionDriver::Hooks{[this](Outcome& outcome) { conclude(outcome); },
                                          [this](const TransferReport& report) { m_report = report; },
                                          [this] { finish(); }},
                     SessionDriver::LogFailure::Aborts);
    m_driver->start();
}

void Client::openTransport(const QList<QHostAddress>& addresses) {
    if (m_settings.line) {
        m_serial.emplace(*m_settings.line, [this](const std::string& cause) {
            m_portWasLost = true;
            m_driver->abandon(Outcome::failure(cause));
        });
    } else {
        m_udp.emplace(m_settings.stream.noUdpChecksum ? onlyIpv4(addresses) : addresses,
                      m_settings.server.port, [this] { return !m_engine->opened() && !m_engine->outcome(); });
    }
}

std::unique_ptr<Engine> Client::makeEngine() {
    if (!m_settings.request.kind.isStream()) {
        return makeTftpEngine(m_settings.request);
    }
    std::unique_ptr<stream::StreamEngine> engine = makeStreamEngine();
    m_stream = engine.get();
    m_silenceWatch.start(std::chrono::seconds(1));
    return engine;
}

std::unique_ptr<stream::StreamEngine> Client::makeStreamEngine() {
    const StreamChoices& choices = m_settings.stream;
    const Port& port = wire().port();
    stream::Settings settings = streamSettingsFor(port.routeTo(wire().path().remote),
                                                  m_settings.request.retry, port.receiveRoom(), choices.rate);
    settings.code = choices.code;
    settings.resume = choices.resume;
    if (m_recording.indexed) { // people are watching, and would learn little from loopback's huge packets
        settings.maxDatagram = std::min(settings.maxDatagram, stream::usualDatagramBytes);
    }
    if (m_source) {
        if (choices.noUdpChecksum) {
            settings.expectsFlips = true;
            wire().omitDataChecksums();
        }
        return stream::makePush(m_settings.request.name, settings, *m_source);
    }
    StreamSink& sink = m_streamSink.emplace(m_destination, Direction::Download, choices.resume);
    return m_serial ? stream::makeDownload(m_settings.request.name, settings, sink)
                    : stream::makeDownload(m_settings.request.name, std::move(settings), sink,
                                           makeTftpEngine(fallbackRequest(m_settings)));
}

std::unique_ptr<Engine> Client::makeTftpEngine(ClientRequest request) {
    request.options = fitOptions(request.options, request.kind.coding(), wire().port().receiveRoom());
    request.hashKnown = !m_settings.expectedSha256.empty();
    return m_source ? std::make_unique<ClientMachine>(request, *m_source)
                    : std::make_unique<ClientMachine>(request, m_sink.emplace(m_destination));
}

void Client::startRecorder(const std::string& client) {
    const ClientRequest& request = m_settings.request;
    m_recorder.emplace(TransferInfo{.name = request.name,
                                    .kind = request.kind,
                                    .client = client,
                                    .server = m_settings.serverName(),
                                    .recordedBy = Side::Client,
                                    .size = request.kind.netascii ? std::nullopt : request.size,
                                    .keepNuls = request.keepNuls,
                                    .expectedSha256 = m_settings.expectedSha256},
                       settingsForLog(m_settings), m_recording);
    if (m_recorder->log()) {
        emit logStarted(m_recorder->log());
    }
}

void Client::conclude(Outcome& outcome) {
    m_silenceWatch.stop();
    if (const std::optional<stream::Figures> figures = streamFigures()) {
        noteBreak(outcome, *figures, m_settings.stream.resume);
    } else if (m_stream != nullptr && m_engine->opened()) {
        noteFallback(outcome, m_settings.stream);
    }
    if (m_destination) {
        outcome.sha256 = m_destination->sha256();
    } else if (outcome.ok() && m_stream == nullptr) {
        outcome.sha256 = m_source->finishSha256();
    }
    m_sink.reset();
    m_streamSink.reset();
    m_destination.reset();
    if (outcome.kind == Outcome::Kind::Failed && m_udp && m_udp->ignoredReply()) {
        outcome.error.text += ". A reply from " + m_udp->ignoredReply()->toString() +
                              " was ignored, since that is not the address asked";
    }
    if (outcome.kind == Outcome::Kind::Failed && m_serial && !m_portWasLost && !m_engine->opened()) {
        outcome.error.text += ". " + m_serial->port().explainSilence();
    }
}

void Client::failToStart(Outcome outcome) {
    if (!m_report) {
        startRecorder({});
        conclude(outcome);
        m_report = endRecording(*m_recorder, std::move(outcome));
        finish();
    }
}

void Client::finish() {
    m_gate.abandon();
    QTimer::singleShot(0, this, [this] {
        if (m_serial) {
            m_serial->port().close();
        }
        emit finished(*m_report);
    });
}

} // namespace bitmend
