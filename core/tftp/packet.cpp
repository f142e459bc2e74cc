#include "core/tftp/packet.h"

#include "core/base/text.h"

namespace bitmend {
namespace {

enum class Opcode : std::uint16_t { Read = 1, Write, Data, Ack, Error, NackOrOptionAck };
constexpr std::size_t opcodeBytes = 2;

/// Takes the text up to the next NUL, or to the end, off the front of `rest`.
std::string_view takeField(std::string_view& rest) {
    const std::string_view field = rest.substr(0, rest.find('\0'));
    rest.remove_prefix(std::min(rest.size(), field.size() + 1));
    return field;
}

OptionList parseOptionList(std::string_view rest) {
    OptionList options;
    while (!rest.empty()) {
        const std::string_view name = takeField(rest);
        const std::string_view value = takeField(rest);
        if (!name.empty()) {
            options.push_back({asciiLower(name), std::string(value)});
        }
    }
    return options;
}

Packet parseRequest(bool write, std::string_view rest) {
    if (rest.find('\0') == std::string_view::npos) {
        return MalformedPacket{"a request whose file name has no end"};
    }
    RequestPacket request{.write = write, .name = std::string(takeField(rest))};
    request.mode = asciiLower(takeField(rest));
    request.options = parseOptionList(rest);
    return request;
}

struct PacketWriter {
    Bytes bytes;

    void opcode(Opcode code) { appendBig(bytes, static_cast<std::uint16_t>(code)); }
    void header(Opcode code, std::uint16_t number) {
        opcode(code);
        appendBig(bytes, number);
    }
    void field(std::string_view text) {
        append(bytes, asBytes(text));
        bytes.push_back(0);
    }
    void fields(const OptionList& options) {
        for (const Option& option : options) {
            field(option.name);
            field(option.value);
        }
    }

    void operator()(const RequestPacket& request) {
        opcode(request.write ? Opcode::Write : Opcode::Read);
        field(request.name);
        field(request.mode);
        fields(request.options);
    }
    void operator()(const DataPacket& data) {
        bytes.reserve(packetHeaderBytes + data.payload.size());
        header(Opcode::Data, data.block);
        append(bytes, data.payload);
    }
    void operator()(const AckPacket& ack) { header(Opcode::Ack, ack.block); }
    void operator()(const NackPacket& nack) { header(Opcode::NackOrOptionAck, nack.block); }
    void operator()(const ErrorPacket& error) {
        header(Opcode::Error, static_cast<std::uint16_t>(error.code));
        field(error.message);
    }
    void operator()(const OptionAckPacket& answer) {
        opcode(Opcode::NackOrOptionAck);
        fields(answer.options);
    }
    void operator()(const MalformedPacket& /*unused*/) const {}
};

std::string listOptions(const OptionList& options) {
    std::string text;
    for (const Option& option : options) {
        text += ' ' + printable(option.name) + '=' + printable(option.value);
    }
    return text;
}

struct PacketDescriber {
    Coding coding;
    std::string operator()(const RequestPacket& request) const {
        const TransferKind kind = kindOf(request, coding);
        return (kind.isUpload() ? "WRQ " : "RRQ ") + inQuotes(request.name) + ' ' + printable(request.mode) +
               listOptions(request.options) + (kind.injectsErrors ? ", with errors" : "");
    }
    std::string operator()(const DataPacket& data) const { return "DATA " + std::to_string(data.block); }
    std::string operator()(const AckPacket& ack) const { return "ACK " + std::to_string(ack.block); }
    std::string operator()(const NackPacket& nack) const { return "NACK " + std::to_string(nack.block); }
    std::string operator()(const ErrorPacket& error) const {
        return "ERROR " + std::to_string(static_cast<int>(error.code)) + ' ' + inQuotes(error.message);
    }
    std::string operator()(const OptionAckPacket& answer) const {
        return "OACK" + listOptions(answer.options);
    }
    std::string operator()(const MalformedPacket& malformed) const {
        return "Malformed: " + malformed.reason;
    }
};

} // namespace

Packet parsePacket(ByteView datagram, Side from) {
    const auto tooShort = [&] {
        return MalformedPacket{"a packet of only " + counted(datagram.size(), "byte")};
    };
    if (datagram.size() < opcodeBytes) {
        return tooShort();
    }
    const auto opcode = static_cast<Opcode>(loadBig<std::uint16_t>(datagram));
    if (opcode < Opcode::Read || opcode > Opcode::NackOrOptionAck) {
        return MalformedPacket{"the unknown opcode " + std::to_string(static_cast<int>(opcode))};
    }
    if (opcode == Opcode::Read || opcode == Opcode::Write) {
        return parseRequest(opcode == Opcode::Write, asText(datagram.subspan(opcodeBytes)));
    }
    if (opcode == Opcode::NackOrOptionAck && from == Side::Server) {
        return OptionAckPacket{parseOptionList(asText(datagram.subspan(opcodeBytes)))};
    }
    if (datagram.size() < packetHeaderBytes) {
        return tooShort();
    }
    const auto number = loadBig<std::uint16_t>(datagram, opcodeBytes);
    const ByteView body = datagram.subspan(packetHeaderBytes);
    switch (opcode) {
    case Opcode::Data:
        return DataPacket{number, body};
    case Opcode::Ack:
        return AckPacket{number};
    case Opcode::Error: {
        std::string_view rest = asText(body);
        return ErrorPacket{static_cast<ErrorCode>(number), std::string(takeField(rest))};
    }
    default:
        return NackPacket{number};
    }
}

bool isData(ByteView datagram) {
    return datagram.size() >= packetHeaderBytes &&
           static_cast<Opcode>(loadBig<std::uint16_t>(datagram)) == Opcode::Data;
}

Bytes serialize(const Packet& packet) {
    const auto* data = std::get_if<DataPacket>(&packet);
    PacketWriter writer;
    writer.bytes.reserve(packetHeaderBytes + (data != nullptr ? data->payload.size() : 0));
    std::visit(writer, packet);
    return std::move(writer.bytes);
}

std::optional<Bytes> answerToStranger(ByteView datagram, Side from) {
    const Packet packet = parsePacket(datagram, from);
    if (std::holds_alternative<ErrorPacket>(packet) || datagram.size() < opcodeBytes) {
        return std::nullopt;
    }
    if (std::holds_alternative<MalformedPacket>(packet) && from == Side::Client) {
        return serialize(ErrorPacket{ErrorCode::IllegalOperation, "malformed packet"});
    }
    return serialize(ErrorPacket{ErrorCode::UnknownPeer, "unknown transfer ID"});
}

std::string describe(const Packet& packet, Coding coding) {
    return std::visit(PacketDescriber{coding}, packet);
}

TransferKind kindOf(const RequestPacket& request, Coding coding) {
    if (coding != Coding::Plain) {
        return {.injectsErrors = request.write};
    }
    return {Dialect::Plain, request.write ? Direction::Upload : Direction::Download, false,
            request.mode == "netascii"};
}

} // namespace bitmend
