#include "core/system/serial_address.h"

#include "core/base/error.h"
#include "core/system/typed_number.h"

#include <QRegularExpression>

namespace bitmend {
namespace {

constexpr std::uint64_t minBaud = 50;
constexpr std::uint64_t maxBaud = 100'000'000;

} // namespace

bool namesSerialLine(const QString& text) {
    static const QRegularExpression start(R"(^(serial:(?![0-9]+/?$)|/dev/))",
                                          QRegularExpression::CaseInsensitiveOption);
    return start.match(text.trimmed()).hasMatch();
}

std::optional<SerialAddress> parseSerialAddress(const QString& text) {
    if (!namesSerialLine(text)) {
        return std::nullopt;
    }
    // The last colon comes before the baud rate, since the names in /dev/serial/by-path have colons too.
    static const QRegularExpression form(R"(^serial:(?://(?=/))?(.+):([^:]+)$)",
                                         QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = form.match(text.trimmed());
    if (!match.hasMatch()) {
        throw Error(quotedName(text) +
                    " is not a serial line: write serial:DEVICE:BAUD, such as serial:/dev/ttyUSB0:115200");
    }
    const std::optional<std::uint64_t> baud = typedWholeNumber(match.captured(2));
    if (!baud || *baud < minBaud || *baud > maxBaud) {
        throw Error(quotedName(match.captured(2)) +
                    " is not a baud rate: end the line's name with a whole number from " + grouped(minBaud) +
                    " to " + grouped(maxBaud) + ", such as 115200");
    }
    return SerialAddress{match.captured(1).trimmed(), static_cast<std::uint32_t>(*baud)};
}

} // namespace bitmend
