#pragma once

#include "core/files/file_store.h"
#include "core/log/report/transfer_report.h"
#include "core/log/writing/recorder.h"
#include "core/session/server_settings.h"
#include "core/transport/clock.h"
#include "core/transport/emulated_link.h"
#include "core/transport/udp_port.h"

namespace bitmend {

/// How a session came out, and what error mode and the emulator did to it.
struct SessionReport {
    TransferReport transfer;
    InjectedErrors injected;
    LinkDamage link;
};

/// A server's side of one transfer: the state machine with its file, its alarm and its recorder and,
/// in plain TFTP, a port of its own.
class ServerSession : private Link {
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

    void start();
    void receive(ByteView datagram);
    void abort(const Outcome& outcome);
    /// The peer has begun another transfer. It is sent no ERROR, which would end that one.
    void supersede();

    /// Whether another request from the same peer is only a copy of the one that began this session.
    bool isRepeatedBy(const RequestPacket& request) const;
    /// Whether the outcome is known. The session may still linger, to repeat its last packet.
    bool ended() const { return m_ended; }
    bool finished() const { return m_machine.finished() && m_link.idle(); }
    const Recorder& recorder() const { return m_recorder; }

private:
    void send(ByteView datagram) override;
    void sendAll(std::span<const Bytes> datagrams) override;
    void noteTimeout() override;

    void transmit(ByteView datagram);
    UdpPort& portFor(ByteView datagram);
    bool injectsErrors() const;
    ServedFile openFile(bool upload);
    void openOwnPort();
    void turnAway(const UdpPort::Arrival& stranger);
    void settle();

    Context m_context;
    Endpoint m_local;
    Endpoint m_peer;
    RequestPacket m_request;
    Recorder m_recorder;
    ErrorPattern m_errors;
    std::unique_ptr<FileSource> m_source;
    std::optional<Upload> m_upload;
    std::optional<UdpPort> m_ownPort;
    EmulatedLink m_link;
    ServerMachine m_machine;
    Alarm m_alarm;
    std::optional<Instant> m_lastAnswer; ///< the peer's last packet other than a request
    bool m_ended = false;
    bool m_superseded = false;
};

} // namespace bitmend
