#pragma once

#include "core/files/file_store.h"
#include "core/session/server_settings.h"
#include "core/session/session_driver.h"
#include "core/transport/impaired_transport.h"
#include "core/transport/server_transport.h"

namespace bitmend {

/// How a session came out, and what error mode and the emulator did to it.
struct SessionReport {
    TransferReport transfer;
    InjectedErrors injected;
    LinkDamage link;
};

/// A server's side of one transfer: it opens the file, and gives a driver its engine, transport and recorder.
class ServerSession {
public:
    /// What a server lends its sessions.
    struct Context {
        const ServerSettings& settings;
        const FileStore& files;
        const Clock& clock;
        UdpPort& port;
        std::uint64_t windowBytes;          ///< this session's share of the server's memory
        std::optional<ErrorPacket> refusal; ///< set if the request is to be turned down, whatever it names
        std::function<void(const SessionReport&)> ended; ///< once, when the outcome is known
        std::function<void()> finished; ///< the session may now be deleted, but not within this call
    };

    ServerSession(Context context, const UdpPort::Arrival& arrival, const RequestPacket& request,
                  const Recording& recording);

    void start() { m_driver.start(); }
    void receive(ByteView datagram);
    void abort(const Outcome& outcome) { m_driver.abort(outcome); }
    /// The peer has begun another transfer. It is sent no ERROR, which would end that one.
    void supersede() { m_driver.abandon(Outcome::failure("the client sent a new request")); }

    /// Whether another request from the same peer is only a copy of the one that began this session.
    bool isRepeatedBy(const RequestPacket& request) const;
    /// Whether the outcome is known. The session may still linger, to repeat its last packet.
    bool ended() const { return m_driver.ended(); }
    bool finished() const { return m_driver.finished(); }
    const Recorder& recorder() const { return m_recorder; }

private:
    std::unique_ptr<Engine> makeEngine();
    ServedFile openFile(bool upload);
    void conclude(Outcome& outcome);

    Context m_context;
    RequestPacket m_request;
    TransferKind m_kind;
    ErrorPattern m_errors;
    std::unique_ptr<FileSource> m_source;
    std::optional<Upload> m_upload;
    ServerTransport m_udp;
    ImpairedTransport m_transport;
    Recorder m_recorder;
    std::unique_ptr<Engine> m_engine;
    SessionDriver m_driver;
    std::optional<Instant> m_lastAnswer; ///< the peer's last packet other than a request
};

} // namespace bitmend
