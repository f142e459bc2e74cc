#include "core/stream/opening.h"

#include "core/base/text.h"
#include "core/blocks/crc32.h"
#include "core/stream/wire/datagram.h"

#include <algorithm>
#include <charconv>

namespace bitmend::stream {
namespace {

constexpr std::string_view streamOptionName = "stream";
/// In hex: the transfer, a byte of flags and a CRC.
constexpr std::size_t streamOptionDigits = 18;
constexpr unsigned pushOptionFlag = 1;
constexpr unsigned resumeOptionFlag = 2;

std::string optionValue(TransferId transfer, std::uint8_t flags, std::string_view name) {
    Bytes value;
    appendBig(value, transfer);
    value.push_back(flags);
    Bytes checked = value;
    append(checked, asBytes(name));
    appendBig(value, crc32Of(checked));
    return toHex(value);
}

/// The value vouches for itself, so a flip in the option's name does no harm.
std::optional<Opening> openingIn(const RequestPacket& request) {
    for (const Option& option : request.options) {
        if (option.value.size() != streamOptionDigits) {
            continue;
        }
        std::uint64_t head = 0;
        std::from_chars(option.value.data(), option.value.data() + 10, head, 16);
        const auto transfer = static_cast<TransferId>(head >> 8U);
        const auto flags = static_cast<std::uint8_t>(head);
        if (asciiLower(option.value) == optionValue(transfer, flags, request.name)) {
            const Open open{(flags & pushOptionFlag) != 0, (flags & resumeOptionFlag) != 0,
                            Terms{.name = request.name}};
            return Opening{transfer, open, true};
        }
    }
    return std::nullopt;
}

std::optional<RequestPacket> readRequestIn(ByteView datagram) {
    if (datagram.size() < 2 || loadBig<std::uint16_t>(datagram) != 1) {
        return std::nullopt;
    }
    const bitmend::Packet packet = parsePacket(datagram, Side::Client);
    const auto* request = std::get_if<RequestPacket>(&packet);
    return request != nullptr ? std::optional(*request) : std::nullopt;
}

} // namespace

std::optional<Opening> openingOf(ByteView datagram) {
    if (const std::optional<RequestPacket> request = readRequestIn(datagram)) {
        std::optional<Opening> opening = openingIn(*request);
        return opening && !opening->open.push ? opening : std::nullopt;
    }
    const Reading reading(datagram);
    const Open* open = reading.packet() != nullptr ? reading.packet()->as<Open>() : nullptr;
    if (open == nullptr || (open->push && !open->terms.size)) {
        return std::nullopt;
    }
    return Opening{reading.packet()->transfer, *open};
}

bool concernsStream(ByteView datagram) {
    const std::optional<RequestPacket> request = readRequestIn(datagram);
    if (!request) {
        return isStreamDatagram(datagram);
    }
    return openingIn(*request) ||
           std::any_of(request->options.begin(), request->options.end(), [](const Option& option) {
               return option.name == streamOptionName && option.value.size() == streamOptionDigits;
           });
}

std::string describeClose(const Close& close, Side from) {
    return "the " + std::string(sideName(from)) + " sent " +
           bitmend::describe(ErrorPacket{close.error.value_or(ErrorCode::Undefined), close.message});
}

Option streamOption(TransferId transfer, const Open& open) {
    const auto flags =
        static_cast<std::uint8_t>((open.push ? pushOptionFlag : 0) | (open.resume ? resumeOptionFlag : 0));
    return {std::string(streamOptionName), optionValue(transfer, flags, open.terms.name)};
}

} // namespace bitmend::stream
