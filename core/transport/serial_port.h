#pragma once

#include "core/base/time.h"
#include "core/engine/transfer_kind.h"
#include "core/stream/wire/line_frame.h"
#include "core/system/serial_address.h"
#include "core/transport/port.h"

#include <QTimer>

#include <memory>

class QSerialPort;

namespace bitmend {

/// A serial port that carries a stream's datagrams in frames. A line has no addresses, so its two ends are
/// given stand-ins, which only a log's packets show.
class SerialPort : public Port {
public:
    /// Is told once, and never within a call to the port, that the port has gone and why.
    using LossHandler = std::function<void(const std::string& cause)>;

    /// `side` is our end. Throws Error, with the cause and what to do.
    SerialPort(SerialAddress address, Side side, Handler handler, LossHandler lost);
    ~SerialPort() override;

    Endpoint local() const override;
    Endpoint remote() const;
    std::string nameOf(const Endpoint& /*end*/) const override { return m_address.toString(); }
    Route routeTo(const Endpoint& remote) const override;
    std::uint64_t receiveRoom() const override { return 0; }

    std::size_t sendAll(std::span<const Bytes> datagrams, const Endpoint& to,
                        const QHostAddress& from) override;
    bool useChecksum(bool /*wanted*/) override { return false; }

    /// Waits a moment for the last frames to leave, and then lets other programs have the port.
    void close();
    /// What has arrived, and what that suggests, for a peer that has never answered.
    std::string explainSilence() const;

private:
    void readFrames();
    void noteLoss();

    SerialAddress m_address;
    Side m_side;
    Handler m_handler;
    LossHandler m_lost;
    std::unique_ptr<QSerialPort> m_port;
    QTimer m_hangUpWatch;
    stream::FrameWriter m_writer;
    stream::FrameReader m_reader;
    Instant m_busyUntil{}; ///< when the last byte that was written will have left
    std::uint64_t m_bytesHeard = 0;
    std::uint64_t m_framesHeard = 0;
};

struct FoundSerialPort {
    SerialAddress address; ///< at the usual baud rate
    QString description;   ///< the adapter's own words, which are not yet safe to show
};

/// This machine's ports, with plug-in adapters first. It waits on the system.
std::vector<FoundSerialPort> findSerialPorts();

} // namespace bitmend
