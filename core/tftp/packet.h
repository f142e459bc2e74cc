#pragma once

#include "core/base/bytes.h"
#include "core/engine/transfer_error.h"
#include "core/engine/transfer_kind.h"

#include <optional>
#include <string>
#include <variant>

namespace bitmend {

struct Option {
    std::string name; ///< parsing puts it in lower case
    std::string value;

    bool operator==(const Option&) const = default;
};
using OptionList = std::vector<Option>;

struct RequestPacket {
    bool write = false; ///< opcode 2, which the coded dialect takes for a read with errors injected
    std::string name;
    std::string mode = "octet"; ///< parsing puts it in lower case
    OptionList options;

    bool operator==(const RequestPacket&) const = default;
};

struct DataPacket {
    std::uint16_t block = 0;
    ByteView payload; ///< points into the datagram
};

struct AckPacket {
    std::uint16_t block = 0;
};

struct NackPacket {
    std::uint16_t block = 0;
};

struct ErrorPacket {
    ErrorCode code = ErrorCode::Undefined;
    std::string message;
};

struct OptionAckPacket {
    OptionList options;
};

struct MalformedPacket {
    std::string reason;
};

using Packet = std::variant<RequestPacket, DataPacket, AckPacket, NackPacket, ErrorPacket, OptionAckPacket,
                            MalformedPacket>;

/// Opcode and block number.
constexpr std::size_t packetHeaderBytes = 4;

/// Takes any bytes. It forgives what real peers get wrong: padding, a missing mode, a missing last NUL.
/// It must know the sender, since opcode 6 is a NACK from a client and an OACK from a server.
Packet parsePacket(ByteView datagram, Side from);

/// Whether it would parse as DATA.
bool isData(ByteView datagram);

/// The datagram for any packet but a malformed one.
Bytes serialize(const Packet& packet);

/// The ERROR for a datagram that belongs to no transfer. An ERROR itself gets none, or two ends that had
/// forgotten each other would trade them for ever.
std::optional<Bytes> answerToStranger(ByteView datagram, Side from);

/// One safe line, such as `RRQ "a.txt" octet tsize=0` or `ERROR 1 "File not found"`. Opcode 2 is named by
/// what it means in the given coding.
std::string describe(const Packet& packet, Coding coding = Coding::Plain);

/// What a request means to a server of this coding. In the classic dialect both opcodes are reads, and the
/// mode string plays no part.
TransferKind kindOf(const RequestPacket& request, Coding coding);

} // namespace bitmend
