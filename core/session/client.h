#pragma once

#include "core/files/file_sink.h"
#include "core/files/file_source.h"
#include "core/log/report/transfer_report.h"
#include "core/log/writing/recorder.h"
#include "core/tftp/client_machine.h"
#include "core/transport/packet_gate.h"
#include "core/transport/udp_port.h"

class QHostInfo;

namespace bitmend {

/// Everything about one transfer that the user chooses.
struct ClientSettings {
    HostAndPort server;
    ClientRequest request;

    /// Where a download goes (empty: it is only hashed), or the file to upload.
    QString path;
    Overwrite overwrite = Overwrite::Refuse;
    std::string expectedSha256;
    /// A plain server takes error mode for an upload, so on its port that needs the user's say-so.
    bool allowErrorModeOnPlainPort = false;

    bool needsSaySo() const {
        return request.kind.injectsErrors && server.port == plainPort && !allowErrorModeOnPlainPort;
    }
};

/// One download or upload over UDP. It waits on the disk, so it belongs on a thread with no window.
/// After finished(), and for as long as it exists, it still answers a repeat of the last block.
class Client : public QObject, private Link {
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
    void finished(const bitmend::TransferReport& report);

private:
    /// A datagram that is recorded only once it has been answered, while the server is busy with the answer.
    struct Unrecorded {
        ByteView datagram;
        Timestamp time;
    };

    void send(ByteView datagram) override;
    void noteTimeout() override;

    void connectTo(const QHostInfo& host);
    void startRecorder(const std::string& client);
    void arrive(const Endpoint& from, ByteView datagram);
    void transmit(const Endpoint& to, ByteView datagram);
    void recordArrival();
    void turnAway(const Endpoint& stranger, ByteView datagram);
    bool isServer(const Endpoint& from) const;
    Endpoint localEnd(const Endpoint& remote);
    void settle();
    void finish(Outcome outcome);

    ClientSettings m_settings;
    std::shared_ptr<Clock> m_clock;
    PacketGate m_gate;
    Alarm m_alarm;
    Recording m_recording;
    std::optional<FileSink> m_sink;
    std::optional<FileSource> m_source;
    std::optional<UdpPort> m_port;
    std::optional<Recorder> m_recorder;
    std::optional<ClientMachine> m_machine;
    QList<QHostAddress> m_addresses; ///< the request goes to each in turn, the first one next
    QHash<QHostAddress, QHostAddress> m_localAddresses;
    std::optional<Endpoint> m_peer;
    std::optional<Unrecorded> m_unrecorded;
    std::optional<Endpoint> m_ignoredReply;
    std::optional<std::string> m_sendFailure;
    bool m_finished = false;
};

} // namespace bitmend
