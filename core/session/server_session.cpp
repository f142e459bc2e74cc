#include "core/session/server_session.h"

#include "core/blocks/error_mode.h"
#include "core/session/stream_settings.h"
#include "core/system/route.h"

namespace bitmend {
namespace {

/// A boot ROM that restarts asks again from the same port. A mere copy of its request would not be this late.
constexpr Duration restartSilence = std::chrono::seconds(1);

QJsonObject sessionSettingsForLog(const ServerSettings& settings) {
    QJsonObject logged{{"seed", QString::number(settings.seed)},
                       {"loss", settings.link.loss},
                       {"delay", inSeconds(settings.link.delay)}};
    if (const std::optional<NoiseModel>& noise = settings.link.noise) {
        logged["ber"] = noise->rate;
        logged["burst"] = static_cast<qint64>(noise->burstBits);
    }
    if (settings.link.rate > 0) {
        logged["link_rate"] = static_cast<qint64>(settings.link.rate);
    }
    if (settings.rate > 0) {
        logged["rate"] = static_cast<qint64>(settings.rate);
    }
    return logged;
}

/// Small devices drop fragments, so a block must fit the route's MTU, unless the user has set another limit.
std::uint64_t blockSizeLimit(const ServerSettings& settings, const RequestPacket& request,
                             const Endpoint& peer) {
    if (settings.maxBlockSize || readOptions(request.options).blockSize <= defaultBlockSize) {
        return settings.maxBlockSize.value_or(maxBlockSize);
    }
    const std::optional<std::size_t> datagram = routeTo(peer).maxDatagram;
    return datagram ? std::max(*datagram - packetHeaderBytes, defaultBlockSize) : maxBlockSize;
}

TransferKind kindOfSession(const SessionRequest& request, Coding coding) {
    if (const auto* opening = std::get_if<stream::Opening>(&request)) {
        return {Dialect::Stream, opening->open.push ? Direction::Upload : Direction::Download};
    }
    return kindOf(std::get<RequestPacket>(request), coding);
}

const std::string& requestedName(const SessionRequest& request) {
    const auto* opening = std::get_if<stream::Opening>(&request);
    return opening != nullptr ? opening->open.terms.name : std::get<RequestPacket>(request).name;
}

} // namespace

ServerSession::ServerSession(Context context, const Port::Arrival& arrival, SessionRequest request,
                             const Recording& recording)
    : m_context(std::move(context)), m_request(std::move(request)),
      m_kind(kindOfSession(m_request, m_context.settings.policy.coding)),
      m_errors(m_context.settings.seed, m_context.settings.flips), m_wire(m_context.port, arrival),
      m_link(m_wire, m_context.settings.link, m_context.settings.seed, m_kind.coding(), m_context.clock),
      m_transport(m_link, m_context.rateCap, m_context.clock),
      m_recorder({requestedName(m_request), m_kind, m_context.port.nameOf(arrival.from),
                  m_context.port.nameOf(m_wire.path().local), Side::Server},
                 sessionSettingsForLog(m_context.settings), recording),
      m_engine(makeEngine()), m_driver(*m_engine, m_transport, m_recorder, m_context.clock,
                                       {[this](Outcome& outcome) { conclude(outcome); },
                                        [this](const TransferReport& report) {
                                            m_context.ended({report, m_errors.injected(), m_link.damage()});
                                        },
                                        [this] { m_context.finished(m_wire.path().remote); }},
                                       SessionDriver::LogFailure::Warns) {
    if (m_context.settings.noUdpChecksum) {
        m_wire.omitDataChecksums();
    }
    m_recorder.received(m_wire.path().local, arrival.from, arrival.bytes);
}

void ServerSession::receive(ByteView datagram) {
    if (opening() == nullptr && !std::holds_alternative<RequestPacket>(parsePacket(datagram, Side::Client))) {
        m_lastAnswer = m_context.clock.now();
    }
    m_wire.arrive(datagram);
}

bool ServerSession::isRepeatedBy(const SessionRequest& request) const {
    if (const auto* other = std::get_if<stream::Opening>(&request)) {
        return opening() != nullptr && opening()->transfer == other->transfer;
    }
    return !ended() && opening() == nullptr &&
           std::get<RequestPacket>(request) == std::get<RequestPacket>(m_request) &&
           (!m_lastAnswer || m_context.clock.now() - *m_lastAnswer < restartSilence);
}

std::unique_ptr<Engine> ServerSession::makeEngine() {
    return opening() != nullptr ? makeStreamEngine(*opening())
                                : makeTftpEngine(std::get<RequestPacket>(m_request));
}

std::unique_ptr<Engine> ServerSession::makeStreamEngine(const stream::Opening& opening) {
    const ServerSettings& server = m_context.settings;
    stream::Settings settings = streamSettingsFor(m_context.port.routeTo(m_wire.path().remote),
                                                  server.policy.retry, m_context.windowBytes, server.rate);
    settings.expectsFlips = settings.expectsFlips || server.noUdpChecksum;
    if (server.maxBlockSize) {
        settings.maxDatagram =
            std::clamp<std::size_t>(*server.maxBlockSize + packetHeaderBytes, stream::minDatagramBytes,
                                    server.line ? settings.maxDatagram : stream::maxDatagramBytes);
    } else if (m_link.isActive()) { // it stands for a real link, which has no room for loopback's packets
        settings.maxDatagram = std::min(settings.maxDatagram, stream::usualDatagramBytes);
    }
    const stream::Open& open = opening.open; // which is part of m_request
    if (!open.push) {
        return stream::serveDownload(opening, std::move(settings), [this, &open]() -> stream::Source& {
            return openSource(open.terms.name);
        });
    }
    return stream::servePush(opening, std::move(settings), [this, &open]() -> stream::Sink& {
        return m_streamSink.emplace(openDestination(open.terms.name, open.terms.size.value_or(0)),
                                    Direction::Upload, open.resume);
    });
}

std::unique_ptr<Engine> ServerSession::makeTftpEngine(const RequestPacket& request) {
    const ServerSettings& settings = m_context.settings;
    ServerPolicy policy = settings.policy;
    policy.windowBytes = std::min(policy.windowBytes, m_context.windowBytes);
    policy.blockSizeLimit = blockSizeLimit(settings, request, m_wire.path().remote);
    policy.losesPackets = settings.link.loss > 0;
    PayloadDamage damage;
    if (m_kind.injectsErrors && !settings.link.noise) {
        damage = [this](const BlockCodec& codec, ByteSpan payload, bool first) {
            injectErrors(m_errors, codec, payload, first);
        };
    }
    return std::make_unique<ServerMachine>(
        request, policy,
        [this](const RequestPacket& asked, bool upload) { return openForTftp(asked, upload); }, damage);
}

void ServerSession::requireAdmission() const {
    if (m_context.refusal) {
        throw TransferError(m_context.refusal->code, m_context.refusal->message);
    }
}

FileSource& ServerSession::openSource(std::string_view name) {
    requireAdmission();
    m_source = m_context.files.open(name);
    return *m_source;
}

std::shared_ptr<Destination> ServerSession::openDestination(std::string_view name, std::uint64_t statedSize) {
    requireAdmission();
    return admitUpload(m_context.files, name, statedSize, m_context.settings.uploads);
}

ServedFile ServerSession::openForTftp(const RequestPacket& request, bool upload) {
    const ServerSettings& settings = m_context.settings;
    ServedFile file;
    if (upload) {
        file.sink =
            &m_sink.emplace(openDestination(request.name, readOptions(request.options).size.value_or(0)));
    } else {
        file.source = &openSource(request.name);
        file.size = m_source->size();
    }
    if (settings.policy.coding == Coding::Plain && !settings.singlePort) {
        m_wire.openOwnPort(
            [&settings](const QHostAddress& address) { return settings.allowed.admits(address); });
    }
    return file;
}

void ServerSession::conclude(Outcome& outcome) {
    if (m_sink) {
        outcome.sha256 = m_sink->sha256();
    }
    m_source.reset();
    m_sink.reset();
    m_streamSink.reset();
    // Only a Bitmend client asks for an extension. Any other may be an ordinary one, which sees no fault.
    if (m_kind.dialect == Dialect::Classic && m_context.port.local().port == plainPort &&
        !readOptions(std::get<RequestPacket>(m_request).options).extensions.any()) {
        outcome.warnings.emplace_back(NoticeKind::CodedOnPlainPort,
                                      "the file was offered coded on port 69, and an ordinary client would "
                                      "save the codewords in its place");
    }
}

} // namespace bitmend
