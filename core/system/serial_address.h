#pragma once

#include "core/system/qt_bytes.h"

namespace bitmend {

/// A serial port and its speed. The line always has 8 data bits, no parity and 1 stop bit.
struct SerialAddress {
    static constexpr std::string_view scheme = "serial:";

    QString device;
    std::uint32_t baud = 115200;

    /// "serial:/dev/ttyUSB0:115200".
    std::string toString() const {
        return std::string(scheme) + printable(device.toStdString()) + ':' + std::to_string(baud);
    }
    /// A byte takes ten bit times, of which eight are its own.
    std::uint64_t dataRate() const { return std::uint64_t{baud} * 8 / 10; }
};

/// Whether the text is meant for a serial line, however well it is written. "serial:7000" is a host and a
/// port.
bool namesSerialLine(const QString& text);

/// Reads "serial:DEVICE:BAUD". Unset unless namesSerialLine(text). Throws Error.
std::optional<SerialAddress> parseSerialAddress(const QString& text);

} // namespace bitmend
