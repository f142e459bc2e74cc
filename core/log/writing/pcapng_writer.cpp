#include "core/log/writing/pcapng_writer.h"

#include "core/log/internet_checksum.h"
#include "core/log/log_notes.h"
#include "core/log/pcapng.h"

namespace bitmend {
namespace {

constexpr std::uint8_t writtenHopLimit = 64;
constexpr std::size_t longestOptionBytes = 0xfffc;
constexpr std::size_t blockTrailerBytes = 8; // the end of the options, and the length again

void padToFour(Bytes& block) {
    block.resize((block.size() + 3) / 4 * 4);
}

/// Appends an IP header, and returns where its two addresses start.
std::size_t appendIpHeader(Bytes& out, const QHostAddress& from, const QHostAddress& to,
                           std::size_t udpBytes) {
    const std::size_t start = out.size();
    if (from.protocol() == QAbstractSocket::IPv6Protocol || to.protocol() == QAbstractSocket::IPv6Protocol) {
        appendBig<std::uint32_t>(out, 0x60000000);
        appendBig(out, static_cast<std::uint16_t>(udpBytes));
        out.insert(out.end(), {udpProtocol, writtenHopLimit});
        append(out, from.toIPv6Address().c);
        append(out, to.toIPv6Address().c);
        return start + 8;
    }
    appendBig<std::uint16_t>(out, 0x4500);
    appendBig(out, static_cast<std::uint16_t>(ipv4HeaderBytes + udpBytes));
    appendBig<std::uint32_t>(out, 0);
    out.insert(out.end(), {writtenHopLimit, udpProtocol, 0, 0});
    appendBig<std::uint32_t>(out, from.toIPv4Address());
    appendBig<std::uint32_t>(out, to.toIPv4Address());
    storeLittle(out, start + 10, checksumOf(internetSum(ByteView(out).subspan(start))));
    return start + 12;
}

void appendIpPacket(Bytes& out, const PcapngWriter::Frame& frame) {
    const auto udpBytes = static_cast<std::uint16_t>(udpHeaderBytes + frame.datagram.size());
    const std::size_t addresses = appendIpHeader(out, frame.from.address, frame.to.address, udpBytes);
    const std::size_t udp = out.size();
    appendBig(out, frame.from.port);
    appendBig(out, frame.to.port);
    appendBig(out, udpBytes);
    appendBig<std::uint16_t>(out, 0);
    append(out, frame.datagram);
    const std::uint64_t addressSum = internetSum(ByteView(out).subspan(addresses, udp - addresses));
    storeLittle(out, udp + 6, checksumOf(udpSum(addressSum, ByteView(out).subspan(udp))));
}

} // namespace

PcapngWriter::PcapngWriter(std::shared_ptr<LogFile> file) : m_file(std::move(file)) {
    beginBlock(pcapng::sectionHeaderBlock);
    appendLittle(m_block, pcapng::byteOrderMagic);
    appendLittle<std::uint16_t>(m_block, 1);
    appendLittle<std::uint16_t>(m_block, 0);
    appendLittle(m_block, ~std::uint64_t{0}); // the section's length is not known
    appendOption(pcapng::applicationOption, asBytes("Bitmend " BITMEND_VERSION));
    appendOption(pcapng::commentOption, asBytes(versionNote()));
    sealBlock();
    m_file->append(m_block);
    m_file->flush();
}

std::uint32_t PcapngWriter::addInterface(std::string_view name, std::string_view comment) {
    constexpr std::array<std::uint8_t, 1> nanoseconds{9};
    beginBlock(pcapng::interfaceBlock);
    appendLittle<std::uint32_t>(m_block, pcapng::rawIpLinkType);
    appendLittle<std::uint32_t>(m_block, 0); // no snap length
    appendOption(pcapng::interfaceNameOption, asBytes(name));
    appendOption(pcapng::timeResolutionOption, nanoseconds);
    appendOption(pcapng::commentOption, asBytes(comment));
    sealBlock();
    m_file->append(m_block);
    return m_interfaces++;
}

std::uint64_t PcapngWriter::addPacket(const Frame& frame) {
    beginBlock(pcapng::packetBlock);
    appendLittle(m_block, frame.interface);
    appendTime(frame.time);
    const std::size_t lengths = m_block.size();
    m_block.resize(lengths + 8);
    appendIpPacket(m_block, frame);
    const auto length = static_cast<std::uint32_t>(m_block.size() - lengths - 8);
    storeLittle(m_block, lengths, length);
    storeLittle(m_block, lengths + 4, length);
    const std::size_t datagramStart = m_block.size() - frame.datagram.size();
    padToFour(m_block);

    std::array<std::uint8_t, 4> flags{};
    storeLittle(flags, 0, frame.outbound ? pcapng::outboundFlag : pcapng::inboundFlag);
    appendOption(pcapng::flagsOption, flags);
    appendOption(pcapng::commentOption, asBytes(frame.remark));
    for (const std::string& note : frame.notes) {
        appendOption(pcapng::commentOption, asBytes(note));
    }
    sealBlock();
    m_lastPacketStart = m_file->append(m_block);
    m_lastPacketInterface = frame.interface;
    return m_lastPacketStart + datagramStart;
}

void PcapngWriter::amendLastPacket(std::span<const std::string> comments) {
    if (!m_lastPacketInterface) {
        return;
    }
    Bytes tail(m_file->size() - m_lastPacketStart);
    m_file->readAt(m_lastPacketStart, tail);
    const std::size_t length = loadLittle<std::uint32_t>(tail, 4);
    const ByteView kept = ByteView(tail).first(length - blockTrailerBytes);
    m_block.assign(kept.begin(), kept.end());
    for (const std::string& comment : comments) {
        appendOption(pcapng::commentOption, asBytes(comment));
    }
    sealBlock();
    append(m_block, ByteView(tail).subspan(length));
    m_file->rewriteFrom(m_lastPacketStart, m_block);
}

void PcapngWriter::addEvent(std::uint32_t interface, Timestamp time, std::string_view comment) {
    beginBlock(pcapng::statisticsBlock);
    appendLittle(m_block, interface);
    appendTime(time);
    appendOption(pcapng::commentOption, asBytes(comment));
    sealBlock();
    m_file->append(m_block);
}

void PcapngWriter::beginBlock(std::uint32_t type) {
    m_block.clear();
    appendLittle(m_block, type);
    appendLittle<std::uint32_t>(m_block, 0);
}

void PcapngWriter::appendTime(Timestamp time) {
    const auto ticks = static_cast<std::uint64_t>(time.count());
    appendLittle(m_block, static_cast<std::uint32_t>(ticks >> 32U));
    appendLittle(m_block, static_cast<std::uint32_t>(ticks));
}

void PcapngWriter::appendOption(std::uint16_t code, ByteView value) {
    if (value.empty()) {
        return;
    }
    value = value.first(std::min(value.size(), longestOptionBytes));
    appendLittle(m_block, code);
    appendLittle(m_block, static_cast<std::uint16_t>(value.size()));
    append(m_block, value);
    padToFour(m_block);
}

void PcapngWriter::sealBlock() {
    appendLittle<std::uint32_t>(m_block, pcapng::endOfOptions);
    const auto length = static_cast<std::uint32_t>(m_block.size() + 4);
    appendLittle(m_block, length);
    storeLittle(m_block, 4, length);
}

} // namespace bitmend
