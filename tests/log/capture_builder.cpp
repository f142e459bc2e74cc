#include "tests/log/capture_builder.h"

#include "core/system/qt_bytes.h"
#include "tests/support/program.h"

namespace bitmend::test {
namespace {

/// Appends numbers in either byte order.
struct FieldWriter {
    bool bigEndian = true;
    Bytes bytes;

    template <std::unsigned_integral T>
    FieldWriter& add(std::initializer_list<std::uint64_t> values) {
        for (const std::uint64_t value : values) {
            bigEndian ? appendBig(bytes, static_cast<T>(value)) : appendLittle(bytes, static_cast<T>(value));
        }
        return *this;
    }
    FieldWriter& u16(std::initializer_list<std::uint64_t> values) { return add<std::uint16_t>(values); }
    FieldWriter& u32(std::initializer_list<std::uint64_t> values) { return add<std::uint32_t>(values); }
    FieldWriter& raw(ByteView more) {
        append(bytes, more);
        return *this;
    }
    void block(std::uint32_t type, Bytes body) {
        body.resize((body.size() + 3) / 4 * 4);
        u32({type, body.size() + 12}).raw(body).u32({body.size() + 12});
    }
};

Bytes bothAddresses(const WireDatagram& datagram) {
    FieldWriter out;
    for (const QHostAddress& address : {datagram.from.address, datagram.to.address}) {
        address.protocol() == QAbstractSocket::IPv6Protocol ? out.raw(address.toIPv6Address().c)
                                                            : out.u32({address.toIPv4Address()});
    }
    return out.bytes;
}

Bytes udpBytesOf(const WireDatagram& datagram) {
    const std::size_t length = datagram.bytes.size() + 8;
    const Bytes header = FieldWriter().u16({datagram.from.port, datagram.to.port, length}).bytes;
    const Bytes summed =
        FieldWriter().raw(bothAddresses(datagram)).u16({17, length}).raw(header).raw(datagram.bytes).bytes;
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < summed.size(); ++i) {
        sum += std::uint64_t{summed[i]} * (i % 2 == 0 ? 256 : 1);
    }
    return FieldWriter().raw(header).u16({0xffff - sum % 0xffff}).raw(datagram.bytes).bytes;
}

Bytes ipPacketOf(ByteView addresses, ByteView piece, std::size_t id, std::size_t offset, bool more) {
    FieldWriter out;
    if (addresses.size() == 8) {
        out.u16({0x4500, piece.size() + 20, id, offset / 8 + (more ? 0x2000 : 0), 0x4011, 0}).raw(addresses);
    } else if (offset == 0 && !more) {
        out.u16({0x6000, 0, piece.size(), 0x1140}).raw(addresses);
    } else { // a hop-by-hop header, then the fragment header
        out.u16({0x6000, 0, piece.size() + 16, 0x0040}).raw(addresses).u16({0x2c00, 0x0104, 0, 0});
        out.u16({0x1100, offset + (more ? 1 : 0)}).u32({id});
    }
    return out.raw(piece).bytes;
}

Bytes linkFrameOf(ByteView packet, const CaptureStyle& style) {
    const bool ipv6 = packet[0] >> 4U == 6;
    const std::uint64_t etherType = ipv6 ? 0x86dd : 0x0800;
    FieldWriter out;
    switch (style.linkType) {
    case 0:
        out.bigEndian = style.bigEndian;
        [[fallthrough]];
    case 108:
        return out.u32({ipv6 ? 24U : 2U}).raw(packet).bytes;
    case 1:
        out.u16({0x0200, 0, 1, 0x0200, 0, 2});
        for (int tag = style.vlanTags; tag > 0; --tag) {
            out.u16({tag > 1 ? 0x88a8U : 0x8100U, 42});
        }
        out.u16({etherType}).raw(packet);
        out.bytes.resize(std::max<std::size_t>(out.bytes.size(), 60), 0xee); // Ethernet's least length
        return out.bytes;
    case 113:
        return out.u16({0, 1, 6, 0x0200, 0, 1, 0, etherType}).raw(packet).bytes;
    case 276:
        return out.u16({etherType, 0, 0, 1, 1, 6, 0x0200, 0, 1, 0}).raw(packet).bytes;
    default:
        return out.raw(packet).bytes;
    }
}

} // namespace

Traffic TransferScript::traffic() const {
    const Endpoint replier{server.address, replyPort};
    const Endpoint& sender = upload ? client : replier;
    const Endpoint& receiver = upload ? replier : client;
    OptionList options;
    if (blockSize != 512) {
        options = {{"blksize", std::to_string(blockSize)}, {"tsize", std::to_string(file.size())}};
    }
    Traffic traffic{{client, server, serialize(RequestPacket{upload, name, "octet", options})}};
    if (!options.empty()) {
        traffic.push_back({replier, client, serialize(OptionAckPacket{options})});
    }
    if (options.empty() == upload) {
        traffic.push_back({receiver, sender, serialize(AckPacket{0})});
    }
    Bytes wire = file;
    if (coding != Coding::Plain) {
        wire.resize(hamming32::encodedSize(file.size()));
        hamming32::encode(file, wire);
    }
    for (std::size_t offset = 0; offset <= wire.size(); offset += blockSize) {
        const auto block = static_cast<std::uint16_t>(offset / blockSize + 1);
        const ByteView payload = ByteView(wire).subspan(offset, std::min(blockSize, wire.size() - offset));
        traffic.push_back({sender, receiver, serialize(DataPacket{block, payload})});
        traffic.push_back({receiver, sender, serialize(AckPacket{block})});
    }
    return traffic;
}

TransferScript TransferScript::overIpv6() const {
    TransferScript moved = *this;
    moved.client.address = QHostAddress("2001:db8::1");
    moved.server.address = QHostAddress("2001:db8::2");
    return moved;
}

std::vector<Bytes> ipPackets(const Traffic& traffic, std::size_t fragmentBytes) {
    std::vector<Bytes> packets;
    for (std::size_t id = 0; id < traffic.size(); ++id) {
        const Bytes udp = udpBytesOf(traffic[id]);
        for (std::size_t offset = 0; offset < udp.size(); offset += fragmentBytes) {
            const ByteView piece =
                ByteView(udp).subspan(offset, std::min(fragmentBytes, udp.size() - offset));
            packets.push_back(ipPacketOf(bothAddresses(traffic[id]), piece, id, offset,
                                         offset + piece.size() < udp.size()));
        }
    }
    return packets;
}

Bytes outerIp(std::uint8_t protocol, ByteView payload, bool ipv6) {
    const WireDatagram ends{{QHostAddress(ipv6 ? "2001:db8:1::1" : "198.51.100.1")},
                            {QHostAddress(ipv6 ? "2001:db8:1::2" : "198.51.100.2")}};
    Bytes packet = ipPacketOf(bothAddresses(ends), payload, 0, 0, false);
    packet[ipv6 ? 6 : 9] = protocol;
    return packet;
}

Bytes behind(const char* hex, ByteView bytes) {
    return FieldWriter().raw(fromHex(hex)).raw(bytes).bytes;
}

Bytes captureBytes(const std::vector<Bytes>& packets, const CaptureStyle& style) {
    const auto fields = [&] { return FieldWriter{style.bigEndian}; };
    FieldWriter file = fields();
    if (style.pcapng) {
        file.block(0x0a0d0d0a, fields().u32({0x1a2b3c4d}).u16({1, 0}).u32({~0U, ~0U}).bytes);
        FieldWriter interface = fields();
        interface.u16({style.linkType, 0}).u32({style.snapLength});
        if (style.nanoseconds) {
            interface.u16({9, 1}).raw(Bytes{9, 0, 0, 0}).u16({0, 0});
        }
        file.block(1, interface.bytes);
        file.block(4, Bytes(4)); // name resolution, which a reader must pass over
    } else {
        file.u32({style.nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4})
            .u16({2, 4})
            .u32({0, 0, style.snapLength, style.linkType});
    }
    const std::uint64_t perSecond = style.nanoseconds ? 1'000'000'000 : 1'000'000;
    std::uint64_t ticks = builtCaptureStart.count() / (style.nanoseconds ? 1 : 1000);
    for (const Bytes& packet : packets) {
        const Bytes frame = style.framed ? packet : linkFrameOf(packet, style);
        const ByteView kept = ByteView(frame).first(std::min(frame.size(), style.snapLength));
        if (style.pcapng) {
            file.block(6, fields().u32({0, ticks >> 32U, ticks, kept.size(), frame.size()}).raw(kept).bytes);
        } else {
            file.u32({ticks / perSecond, ticks % perSecond, kept.size(), frame.size()}).raw(kept);
        }
        ticks += perSecond / 1000 * style.spacing.count();
    }
    return file.bytes;
}

Bytes packedWith(const QString& program, ByteView bytes) {
    const Run run = runProgram(program, {"-1"}, {.input = qtView(bytes).toByteArray()});
    if (run.exitCode != 0) {
        throw Error(run.errors.toStdString());
    }
    return {run.output.begin(), run.output.end()};
}

Capture openTraffic(const Traffic& traffic, const CodingOverrides& overrides) {
    return openBytes(captureBytes(ipPackets(traffic)), overrides);
}

Capture openPath(const QString& path, const CodingOverrides& overrides) {
    Progress progress;
    return openCapture(path, {.codings = overrides}, progress);
}

Capture openBytes(ByteView bytes, const CodingOverrides& overrides) {
    return openPath(Folder().add("capture", bytes), overrides); // the logs keep the file open
}

Outcome outcomeOf(const TransferLog& log) {
    Progress progress;
    return reportOf(log, progress).outcome;
}

std::string soleResult(const Capture& capture) {
    if (capture.transfers.size() != 1) {
        return counted(capture.transfers.size(), "transfer");
    }
    const Outcome outcome = outcomeOf(*capture.transfers[0]);
    return outcome.ok() ? outcome.sha256 : outcome.error.worded();
}

} // namespace bitmend::test
