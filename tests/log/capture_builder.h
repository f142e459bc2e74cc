#pragma once

#include "core/log/reading/capture.h"
#include "core/system/endpoint.h"
#include "tests/support/files.h"

// Makes captures byte by byte, with none of the product's own writing code.
namespace bitmend::test {

struct WireDatagram {
    Endpoint from;
    Endpoint to;
    Bytes bytes;
};
using Traffic = std::vector<WireDatagram>;

/// A transfer with no loss. Its addresses are those set aside for documentation, and nothing is sent.
struct TransferScript {
    std::string name = "image.bin";
    Bytes file;
    Coding coding = Coding::Plain;
    bool upload = false;
    Endpoint client{QHostAddress("192.0.2.1"), 50000};
    Endpoint server{QHostAddress("192.0.2.2"), 69};
    std::uint16_t replyPort = 40000;
    std::size_t blockSize = 512; ///< any other is agreed by options, with tsize

    Traffic traffic() const;
    TransferScript overIpv6() const;
};

/// The IP packets that carry the traffic. Datagrams longer than `fragmentBytes`, a multiple of 8, are split.
std::vector<Bytes> ipPackets(const Traffic& traffic, std::size_t fragmentBytes = 65528);

/// An IP packet of any protocol between two tunnel ends.
Bytes outerIp(std::uint8_t protocol, ByteView payload, bool ipv6 = false);
/// Hex digits, and then the bytes.
Bytes behind(const char* hex, ByteView bytes);

struct CaptureStyle {
    bool pcapng = false;
    bool bigEndian = false;
    bool nanoseconds = false;
    std::uint16_t linkType = 1;
    int vlanTags = 0;
    std::size_t snapLength = 262144;
    bool framed = false; ///< the packets have their link headers already
    std::chrono::milliseconds spacing{1};
};

/// The first packet's time.
constexpr Timestamp builtCaptureStart =
    std::chrono::seconds(1'700'000'000) + std::chrono::microseconds(123'456);

Bytes captureBytes(const std::vector<Bytes>& packets, const CaptureStyle& style = {});
/// `program` is gzip, zstd or one that is used in the same way.
Bytes packedWith(const QString& program, ByteView bytes);
inline Bytes gzipped(ByteView bytes) {
    return packedWith("gzip", bytes);
}

/// The capture of some traffic on Ethernet.
Capture openTraffic(const Traffic& traffic, const CodingOverrides& overrides = {});
Capture openPath(const QString& path, const CodingOverrides& overrides = {});
Capture openBytes(ByteView bytes, const CodingOverrides& overrides = {});
Outcome outcomeOf(const TransferLog& log);

/// The capture's only transfer: its file's SHA-256, or else why there is none.
std::string soleResult(const Capture& capture);

} // namespace bitmend::test
