#include "core/session/server_session.h"

#include "core/blocks/error_mode.h"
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

} // namespace

ServerSession::ServerSession(Context context, const UdpPort::Arrival& arrival, const RequestPacket& request,
                             const Recording& recording)
    : m_context(std::move(context)), m_request(request),
      m_kind(kindOf(request, m_context.settings.policy.coding)),
      m_errors(m_context.settings.seed, m_context.settings.flips), m_udp(m_context.port, arrival),
      m_transport(m_udp, m_context.settings.link, m_context.settings.seed, m_kind.coding(), m_context.clock),
      m_recorder({request.name, m_kind, arrival.from.toString(), m_udp.path().local.toString(), Side::Server},
                 sessionSettingsForLog(m_context.settings), recording),
      m_engine(makeEngine()),
      m_driver(*m_engine, m_transport, m_recorder, m_context.clock,
               {[this](Outcome& outcome) { conclude(outcome); },
                [this](const TransferReport& report) {
                    m_context.ended({report, m_errors.injected(), m_transport.damage()});
                },
                m_context.finished},
               SessionDriver::LogFailure::Warns) {
    if (m_context.settings.noUdpChecksum) {
        m_udp.omitDataChecksums();
    }
    m_recorder.received(m_udp.path().local, arrival.from, arrival.bytes);
}

void ServerSession::receive(ByteView datagram) {
    if (!std::holds_alternative<RequestPacket>(parsePacket(datagram, Side::Client))) {
        m_lastAnswer = m_context.clock.now();
    }
    m_udp.arrive(datagram);
}

bool ServerSession::isRepeatedBy(const RequestPacket& request) const {
    return !ended() && request == m_request &&
           (!m_lastAnswer || m_context.clock.now() - *m_lastAnswer < restartSilence);
}

std::unique_ptr<Engine> ServerSession::makeEngine() {
    const ServerSettings& settings = m_context.settings;
    ServerPolicy policy = settings.policy;
    policy.windowBytes = std::min(policy.windowBytes, m_context.windowBytes);
    policy.blockSizeLimit = blockSizeLimit(settings, m_request, m_udp.path().remote);
    policy.losesPackets = settings.link.loss > 0;
    PayloadDamage damage;
    if (m_kind.injectsErrors && !settings.link.noise) {
        damage = [this](const BlockCodec& codec, ByteSpan payload, bool first) {
            injectErrors(m_errors, codec, payload, first);
        };
    }
    return std::make_unique<ServerMachine>(
        m_request, policy, [this](const RequestPacket&, bool upload) { return openFile(upload); }, damage);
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
        m_udp.openOwnPort(
            [&settings](const QHostAddress& address) { return settings.allowed.admits(address); });
    }
    return file;
}

void ServerSession::conclude(Outcome& outcome) {
    if (m_upload) {
        outcome.sha256 = m_upload->sha256();
    }
    m_source.reset();
    m_upload.reset();
    // Only a Bitmend client asks for an extension. Any other may be an ordinary one, which sees no fault.
    if (m_kind.isCoded() && m_context.port.local().port == plainPort &&
        !readOptions(m_request.options).extensions.any()) {
        outcome.warnings.emplace_back(NoticeKind::CodedOnPlainPort,
                                      "the file was offered coded on port 69, and an ordinary client would "
                                      "save the codewords in its place");
    }
}

} // namespace bitmend
