#pragma once

#include "core/engine/engine.h"
#include "core/log/report/transfer_report.h"
#include "core/log/writing/recorder.h"
#include "core/transport/clock.h"
#include "core/transport/transport.h"

namespace bitmend {

/// Runs one end of one transfer, a client's or a server's. It passes datagrams between the engine and the
/// transport, keeps the engine's time, and records all that happens until the outcome is known.
class SessionDriver : private Transport::Listener {
public:
    /// What only the end itself can do. Each is called once, in this order, and must not delete the driver.
    struct Hooks {
        std::function<void(Outcome&)> conclude; ///< lets go of the file, and may add to the outcome
        std::function<void(const TransferReport&)> ended;
        std::function<void()> finished; ///< nothing is left to send or to linger for
    };

    /// Whether a log that cannot be written fails the transfer, or only brings a warning.
    enum class LogFailure : std::uint8_t { Warns, Aborts };

    SessionDriver(Engine& engine, Transport& transport, Recorder& recorder, const Clock& clock, Hooks hooks,
                  LogFailure logFailure);

    void start();
    /// Ends the transfer, and tells the peer.
    void abort(const Outcome& outcome);
    /// The same without a word to the peer.
    void abandon(const Outcome& outcome);

    bool ended() const { return m_ended; }
    /// Even then, the engine answers a repeat of the peer's last packet.
    bool finished() const { return m_finished; }

private:
    /// A datagram is recorded only once it has been answered, while the peer is busy with the answer.
    struct Unrecorded {
        ByteView datagram;
        Path path;
        Timestamp time;
        Provenance provenance;
    };

    void onDatagram(ByteView datagram) override;
    void onReady() override { settle(); }
    void onStranger(const Path& path, ByteView datagram, const std::optional<Bytes>& answer) override;

    void onAlarm();
    void stop(const Outcome& outcome);
    void settle();
    bool sendWhatIsDue();
    void sendBatch();
    void recordArrival();

    Engine& m_engine;
    Transport& m_transport;
    Recorder& m_recorder;
    const Clock& m_clock;
    Hooks m_hooks;
    LogFailure m_logFailure;
    Alarm m_alarm;
    std::vector<Bytes> m_batch; ///< taken from the engine, and not yet by the transport
    std::optional<Unrecorded> m_unrecorded;
    bool m_muted = false;
    bool m_ended = false;
    bool m_finished = false;
};

/// Ends the recording with this outcome.
TransferReport endRecording(Recorder& recorder, Outcome outcome);

} // namespace bitmend
