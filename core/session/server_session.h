#pragma once

#include "core/files/file_sink.h"
#include "core/files/file_store.h"
#include "core/files/stream_sink.h"
#include "core/session/server_settings.h"
#include "core/session/session_driver.h"
#include "core/stream/engines.h"
#include "core/transport/capped_transport.h"
#include "core/transport/impaired_transport.h"
#include "core/transport/server_transport.h"

namespace bitmend {

/// How a session came out, and what error mode and the emulator did to it.
struct SessionReport {
    TransferReport transfer;
    InjectedErrors injected;
    LinkDamage link;
};

/// What starts a session.
using SessionRequest = std::variant<RequestPacket, stream::Opening>;

/// A server's side of one transfer: it opens the file, and gives a driver its engine, transport and recorder.
class ServerSession {
public:
    /// What a server lends its sessions.
    struct Context {
        const ServerSettings& settings;
        const FileStore& files;
        const Clock& clock;
        Port& port;
        RateCap& rateCap;
        std::uint64_t windowBytes;          ///< this session's share of the server's memory
        std::optional<ErrorPacket> refusal; ///< set if the request is to be turned down, whatever it names
        std::function<void(const SessionReport&)> ended; ///< once, when the outcome is known
        std::function<void(const Endpoint& peer)>
            finished; ///< the session may now be deleted, but not within this call
    };

    ServerSession(Context context, const Port::Arrival& arrival, SessionRequest request,
                  const Recording& recording);

    void start() { m_driver.start(); }
    void receive(ByteView datagram);
    void abort(const Outcome& outcome) { m_driver.abort(outcome); }
    /// The peer has begun another transfer. It is sent no ERROR, which would end that one.
    void supersede() { m_driver.abandon(Outcome::failure("the client sent a new request")); }

    /// The peer has turned up at another address.
    void follow(const Port::Arrival& arrival) { m_wire.follow(arrival); }

    /// Null unless it is a stream.
    const stream::Opening* opening() const { return std::get_if<stream::Opening>(&m_request); }
    /// Whether another request is only a copy of the one that began this session.
    bool isRepeatedBy(const SessionRequest& request) const;
    /// Whether the outcome is known. The session may still linger, to repeat its last packet.
    bool ended() const { return m_driver.ended(); }
    bool finished() const { return m_driver.finished(); }
    const Recorder& recorder() const { return m_recorder; }

private:
    std::unique_ptr<Engine> makeEngine();
    std::unique_ptr<Engine> makeTftpEngine(const RequestPacket& request);
    std::unique_ptr<Engine> makeStreamEngine(const stream::Opening& opening);
    ServedFile openForTftp(const RequestPacket& request, bool upload);
    FileSource& openSource(std::string_view name);
    std::shared_ptr<Destination> openDestination(std::string_view name, std::uint64_t statedSize);
    void requireAdmission() const;
    void conclude(Outcome& outcome);

    Context m_context;
    SessionRequest m_request;
    TransferKind m_kind;
    ErrorPattern m_errors;
    std::unique_ptr<FileSource> m_source;
    std::optional<FileSink> m_sink;
    std::optional<StreamSink> m_streamSink;
    ServerTransport m_wire;
    ImpairedTransport m_link;
    CappedTransport m_transport;
    Recorder m_recorder;
    std::unique_ptr<Engine> m_engine;
    SessionDriver m_driver;
    std::optional<Instant> m_lastAnswer; ///< the peer's last packet other than a request
};

} // namespace bitmend
