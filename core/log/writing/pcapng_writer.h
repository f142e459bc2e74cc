#pragma once

#include "core/log/index/packet_record.h"
#include "core/log/log_file.h"
#include "core/system/endpoint.h"

namespace bitmend {

/// Writes little-endian pcapng with nanosecond times. It makes up the IP and UDP headers, checksums
/// included, since a socket hands over only the payload. For one thread. Throws Error.
class PcapngWriter {
public:
    struct Frame {
        std::uint32_t interface = 0;
        Timestamp time{};
        const Endpoint& from;
        const Endpoint& to;
        bool outbound = false;
        ByteView datagram;
        std::string_view remark;
        std::span<const std::string> notes;
    };

    /// Writes the section header, with the log's format version as its comment.
    explicit PcapngWriter(std::shared_ptr<LogFile> file);

    const std::shared_ptr<LogFile>& file() const { return m_file; }

    /// Returns the new interface's number.
    std::uint32_t addInterface(std::string_view name, std::string_view comment);
    /// Returns the offset of the datagram in the file.
    std::uint64_t addPacket(const Frame& frame);
    /// The interface of the last packet in the file, if there is one.
    std::optional<std::uint32_t> lastPacketInterface() const { return m_lastPacketInterface; }
    /// Adds comments to the last packet in the file, if there is one. Its datagram stays where it is.
    void amendLastPacket(std::span<const std::string> comments);
    /// A comment with a time and no packet, as an interface statistics block.
    void addEvent(std::uint32_t interface, Timestamp time, std::string_view comment);

private:
    void beginBlock(std::uint32_t type);
    void appendTime(Timestamp time);
    void appendOption(std::uint16_t code, ByteView value);
    void sealBlock();

    std::shared_ptr<LogFile> m_file;
    Bytes m_block;
    std::uint32_t m_interfaces = 0;
    std::optional<std::uint32_t> m_lastPacketInterface;
    std::uint64_t m_lastPacketStart = 0;
};

} // namespace bitmend
