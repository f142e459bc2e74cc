#pragma once

#include "core/files/file_sink.h"
#include "core/files/file_source.h"
#include "core/files/stream_sink.h"
#include "core/session/session_driver.h"
#include "core/session/stream_settings.h"
#include "core/stream/engines.h"
#include "core/tftp/client_machine.h"
#include "core/transport/client_transport.h"
#include "core/transport/gated_transport.h"
#include "core/transport/serial_transport.h"

namespace bitmend {

/// Everything about one transfer that the user chooses.
struct ClientSettings {
    HostAndPort server;
    std::optional<SerialAddress> line; ///< takes the place of `server`, and carries only streams
    /// A download in the dialect Stream takes classic TFTP instead, if that is all that the server has.
    ClientRequest request;
    StreamChoices stream;

    /// Where a download goes (empty: it is only hashed), or the file to upload.
    QString path;
    Overwrite overwrite = Overwrite::Refuse;
    std::string expectedSha256;
    /// A plain server takes error mode for an upload, so on its port that needs the user's say-so.
    bool allowErrorModeOnPlainPort = false;

    /// Reads a host or a serial line, once the request has its kind. Throws Error.
    void setServer(const QString& typed);
    std::string serverName() const { return line ? line->toString() : server.toString(); }
    bool needsSaySo() const {
        return request.kind.injectsErrors && server.port == plainPort && !allowErrorModeOnPlainPort;
    }
};

/// One download or upload. It waits on the disk, so it belongs on a thread with no window.
/// After finished(), and for as long as it exists, it still answers a repeat of the last block over UDP.
class Client : public QObject {
    Q_OBJECT

public:
    /// Opens the local file. Throws Error if it cannot, or if the settings cannot work.
    explicit Client(ClientSettings settings, std::shared_ptr<Clock> clock = std::make_shared<Clock>());

    /// finished() follows exactly once, and never within this call.
    void start(const Recording& recording = {});
    void cancel();

    PacketGate& gate() { return m_gate; }
    /// Unset before the host has been looked up.
    std::optional<TransferStatus> status() const;
signals:
    /// For an indexed recording, before the first packet.
    void logStarted(std::shared_ptr<const bitmend::TransferLog> log);
    /// Each second of an outage in a stream, with how long the server has been silent, and then once with 0.
    void peerSilent(double seconds);
    void finished(const bitmend::TransferReport& report);

private:
    /// A serial line has no addresses.
    void connectTo(const QList<QHostAddress>& addresses);
    void openTransport(const QList<QHostAddress>& addresses);
    PortTransport& wire() { return m_serial ? static_cast<PortTransport&>(*m_serial) : *m_udp; }
    std::unique_ptr<Engine> makeEngine();
    std::unique_ptr<Engine> makeTftpEngine(ClientRequest request);
    std::unique_ptr<stream::StreamEngine> makeStreamEngine();
    /// Unset unless a stream is under way or has ended.
    std::optional<stream::Figures> streamFigures() const;
    void reportSilence();
    void startRecorder(const std::string& client);
    void conclude(Outcome& outcome);
    void failToStart(Outcome outcome);
    void finish();

    ClientSettings m_settings;
    std::shared_ptr<Clock> m_clock;
    PacketGate m_gate;
    Recording m_recording;
    std::shared_ptr<Destination> m_destination;
    std::optional<FileSink> m_sink;
    std::optional<StreamSink> m_streamSink;
    std::optional<FileSource> m_source;
    std::optional<ClientTransport> m_udp;
    std::optional<SerialTransport> m_serial;
    std::optional<GatedTransport> m_transport;
    std::optional<Recorder> m_recorder;
    std::unique_ptr<Engine> m_engine;
    const stream::StreamEngine* m_stream = nullptr; ///< the engine, if it asks for a stream
    QTimer m_silenceWatch;
    bool m_inOutage = false;
    bool m_portWasLost = false;
    std::optional<SessionDriver> m_driver;
    std::optional<TransferReport> m_report;
};

} // namespace bitmend
