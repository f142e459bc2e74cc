#include "core/transport/serial_port.h"

#include "core/base/error.h"
#include "core/stream/wire/packet.h"
#include "core/stream/wire/wire_code.h"
#include "core/system/platform.h"
#include "core/tftp/mode.h"
#include "core/transport/clock.h"

#include <QDir>
#include <QFileInfo>
#include <QSerialPort>
#include <QSerialPortInfo>

#include <algorithm>
#include <thread>

namespace bitmend {
namespace {

/// The sender paces itself, so so many bytes wait only if the line is far slower than its baud rate says.
constexpr qint64 maxUnwrittenBytes = 2048;
/// Closing puts the port's old settings back, which would garble what is still leaving.
constexpr Duration maxWaitToClose = std::chrono::seconds(2);

Endpoint standInFor(Side side) {
    return {QHostAddress::AnyIPv4,
            static_cast<std::uint16_t>(side == Side::Server ? codedPort : codedPort + 1)};
}

/// Qt looks for a bare name in /dev alone.
QString pathOf(const QString& device) {
    const QFileInfo here(device);
    return here.exists() && !here.isFile() && !here.isDir() ? here.absoluteFilePath() : device;
}

std::string portsOnOffer() {
    QStringList devices;
    for (const FoundSerialPort& port : findSerialPorts()) {
        devices << port.address.device;
    }
    return devices.isEmpty() ? "this machine shows no serial port"
                             : "this machine has " + printable(devices.join(", ").toStdString());
}

std::string explainOpenFailure(const QSerialPort& port) {
    const QFileInfo device(QDir("/dev").filePath(port.portName()));
    if (port.error() == QSerialPort::DeviceNotFoundError) {
        return "there is no such port. Plug the adapter in, or check its name: " + portsOnOffer();
    }
    if (port.error() != QSerialPort::PermissionError) {
        return "it is no serial port, or it cannot work at this baud rate (" +
               port.errorString().toStdString() + "). Check the name and the rate: " + portsOnOffer();
    }
    if (device.exists() && !(device.isReadable() && device.isWritable())) {
        const bool groupMay =
            device.permission(QFile::ReadGroup | QFile::WriteGroup) && device.groupId() != 0;
        return groupMay ? "you may not use it. Join the group " + quotedName(device.group()) +
                              " that owns it, and log in again"
                        : "you may not use it. Ask for the right to read and write it";
    }
    return "it is busy. Close the program that has it, such as a terminal, a debugger or ModemManager";
}

} // namespace

SerialPort::SerialPort(SerialAddress address, Side side, Handler handler, LossHandler lost)
    : m_address(std::move(address)), m_side(side), m_handler(std::move(handler)), m_lost(std::move(lost)),
      m_port(std::make_unique<QSerialPort>(pathOf(m_address.device))) {
    m_port->setBaudRate(
        static_cast<qint32>(m_address.baud)); // Qt's other defaults are 8N1 with no flow control
    if (!m_port->open(QIODevice::ReadWrite)) {
        throw Error("cannot open " + quotedName(m_address.device) + ": " + explainOpenFailure(*m_port));
    }
    QObject::connect(m_port.get(), &QSerialPort::readyRead, m_port.get(), [this] { readFrames(); });
    QObject::connect(m_port.get(), &QSerialPort::errorOccurred, m_port.get(),
                     [this](QSerialPort::SerialPortError error) {
                         if (error != QSerialPort::NoError && error != QSerialPort::TimeoutError) {
                             QTimer::singleShot(0, m_port.get(), [this] { noteLoss(); });
                         }
                     });
    // Qt 6.8 takes the end of the input for a pause, and reports no error.
    m_hangUpWatch.callOnTimeout([this] {
        if (m_port->isOpen() && platform::hasHungUp(m_port->handle())) {
            noteLoss();
        }
    });
    m_hangUpWatch.start(std::chrono::milliseconds(250));
}

SerialPort::~SerialPort() {
    close();
}

Endpoint SerialPort::local() const {
    return standInFor(m_side);
}

Endpoint SerialPort::remote() const {
    return standInFor(otherSide(m_side));
}

Route SerialPort::routeTo(const Endpoint& /*remote*/) const {
    return {local().address, stream::frameOverheadBytes, stream::usualDatagramBytes, m_address.dataRate()};
}

std::size_t SerialPort::sendAll(std::span<const Bytes> datagrams, const Endpoint& /*to*/,
                                const QHostAddress& /*from*/) {
    if (!m_port->isOpen()) {
        return datagrams.size();
    }
    std::size_t done = 0;
    for (; done < datagrams.size() && m_port->bytesToWrite() < maxUnwrittenBytes; ++done) {
        const Bytes frame = m_writer.frame(datagrams[done]);
        m_port->write(asText(frame).data(), std::ssize(frame));
        m_busyUntil =
            std::max(m_busyUntil, Clock::steadyNow()) +
            fromSeconds(8 * static_cast<double>(frame.size()) / static_cast<double>(m_address.dataRate()));
    }
    return done;
}

void SerialPort::readFrames() {
    const QByteArray bytes = m_port->readAll();
    m_bytesHeard += viewOf(bytes).size();
    for (const std::uint8_t byte : viewOf(bytes)) {
        if (const std::optional<ByteView> datagram = m_reader.add(byte);
            datagram && stream::isStreamDatagram(*datagram)) {
            ++m_framesHeard;
            m_handler({*datagram, remote(), local().address});
        }
    }
}

void SerialPort::noteLoss() {
    if (m_port->isOpen()) {
        m_port->close();
        m_lost("the port " + quotedName(m_address.device) +
               " has gone, as it does when its adapter is unplugged or loses power. Plug it in again");
    }
}

void SerialPort::close() {
    if (m_port->isOpen()) {
        const QSignalBlocker quiet(*m_port);
        m_port->flush();
        std::this_thread::sleep_for(std::min(m_busyUntil - Clock::steadyNow(), maxWaitToClose));
        m_port->close();
    }
}

std::string SerialPort::explainSilence() const {
    if (m_bytesHeard == 0) {
        return "Nothing at all has arrived: check that the other end is waiting for a transfer, that it has "
               "the same "
               "baud rate, and that each end's TX goes to the other's RX";
    }
    if (m_framesHeard == 0) {
        return "The line brought " + counted(m_bytesHeard, "byte") +
               " but no frame: the other end may have another baud rate, or be running something else, such "
               "as a console";
    }
    return "The line brought " + counted(m_framesHeard, "frame") +
           " but no answer: it may be too noisy, or the other end may only echo what it is sent";
}

std::vector<FoundSerialPort> findSerialPorts() {
    QList<QSerialPortInfo> ports = QSerialPortInfo::availablePorts();
    std::ranges::sort(ports, {}, [](const QSerialPortInfo& port) {
        return std::tuple(!port.hasVendorIdentifier(), port.portName().size(), port.portName());
    });
    std::vector<FoundSerialPort> found;
    for (const QSerialPortInfo& port : ports) {
        found.push_back({{port.systemLocation()}, port.description()});
    }
    return found;
}

} // namespace bitmend
