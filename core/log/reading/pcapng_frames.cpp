#include "core/base/text.h"
#include "core/log/pcapng.h"
#include "core/log/reading/capture_formats.h"

#include <algorithm>

namespace bitmend {
namespace {

/// A block's type and its length, which comes again at its end.
constexpr std::size_t pcapngHeaderBytes = 8;
constexpr std::size_t pcapngFramingBytes = 12;

/// What an interface block says of the packets that name it.
struct PcapngInterface {
    std::uint16_t linkType = 0;
    std::uint32_t snapLength = 0;
    std::uint64_t ticksPerSecond = 1'000'000;
    std::int64_t offsetSeconds = 0;

    /// Held between the years 1970 and 2242, so that differences of times cannot overflow.
    Timestamp timeOf(std::uint64_t ticks) const {
        constexpr std::int64_t latest = std::int64_t{1} << 33U;
        constexpr std::uint64_t billion = 1'000'000'000;
        const auto seconds =
            static_cast<std::int64_t>(std::min<std::uint64_t>(ticks / ticksPerSecond, latest));
        const std::uint64_t rest = ticks % ticksPerSecond;
        const std::uint64_t nanoseconds = ticksPerSecond <= 16 * billion ? rest * billion / ticksPerSecond
                                                                         : rest / (ticksPerSecond / billion);
        return std::chrono::seconds(std::clamp<std::int64_t>(
                   seconds + std::clamp(offsetSeconds, -latest, latest), 0, latest)) +
               Timestamp(nanoseconds);
    }
};

class PcapngFrameReader {
public:
    PcapngFrameReader(const DatagramStore& file, FrameSink& sink)
        : m_size(file.bytesFrom(0)), m_reader(file), m_sink(sink) {}

    CaptureEnd run(Progress& progress) {
        while (m_offset < m_size) {
            progress.report(m_offset, m_size);
            if (!readBlock()) {
                if (m_offset == 0) {
                    throw Error("it ends within its pcapng header");
                }
                return CaptureEnd::MidPacket;
            }
        }
        return CaptureEnd::Whole;
    }

private:
    [[noreturn]] void refuse(const std::string& flaw) const {
        throw UnreadableRest("the block at byte " + grouped(m_offset) + ' ' + flaw);
    }

    /// False if the file ends within the block.
    bool readBlock() {
        if (m_size - m_offset < pcapngFramingBytes) {
            return false;
        }
        const ByteView start = m_reader.read(m_offset, pcapngFramingBytes);
        const auto type = m_order.load<std::uint32_t>(start, 0);
        if (type == pcapng::sectionHeaderBlock) {
            m_order.bigEndian = loadBig<std::uint32_t>(start, pcapngHeaderBytes) == pcapng::byteOrderMagic;
            if (m_order.load<std::uint32_t>(start, pcapngHeaderBytes) != pcapng::byteOrderMagic) {
                refuse("is not a pcapng section header");
            }
        }
        const auto length = m_order.load<std::uint32_t>(start, 4);
        if (length < pcapngFramingBytes || length % 4 != 0 || length > capture_limits::blockBytes) {
            refuse("claims an absurd length of " + counted(length, "byte"));
        }
        if (length > m_size - m_offset) {
            return false;
        }
        const ByteView block = m_reader.read(m_offset, length);
        if (m_order.load<std::uint32_t>(block, length - 4) != length) {
            refuse("has one length at its start and another at its end");
        }
        m_body = block.subspan(pcapngHeaderBytes, length - pcapngFramingBytes);
        m_comments.clear();
        readBody(type);
        m_offset += length;
        return true;
    }

    void readBody(std::uint32_t type) {
        switch (type) {
        case pcapng::sectionHeaderBlock:
            return readSection();
        case pcapng::interfaceBlock:
            return readInterface();
        case pcapng::packetBlock:
            return readPacket(field<std::uint32_t>(0));
        case pcapng::obsoletePacketBlock:
            return readPacket(field<std::uint16_t>(0));
        case pcapng::simplePacketBlock:
            return readSimplePacket();
        case pcapng::statisticsBlock:
            return readStatistics();
        default:
            return;
        }
    }

    void readSection() {
        if (const auto version = field<std::uint16_t>(4); version != 1) {
            refuse("has pcapng version " + std::to_string(version) + ", and only version 1 is known");
        }
        m_earlierInterfaces += m_interfaces.size();
        m_interfaces.clear();
        readOptionsFrom(16, [](std::uint16_t, ByteView) {});
        m_sink.onSection(m_comments);
    }

    void readInterface() {
        if (m_earlierInterfaces + m_interfaces.size() == capture_limits::interfaces) {
            refuse("passes the limit of " + counted(capture_limits::interfaces, "interface"));
        }
        PcapngInterface added{field<std::uint16_t>(0), field<std::uint32_t>(4)};
        readOptionsFrom(8, [&](std::uint16_t code, ByteView value) {
            if (code == pcapng::timeResolutionOption && value.size() == 1) {
                added.ticksPerSecond = ticksPerSecond(value[0]);
            } else if (code == pcapng::timeOffsetOption && value.size() == 8) {
                added.offsetSeconds = static_cast<std::int64_t>(m_order.load<std::uint64_t>(value, 0));
            }
        });
        m_interfaces.push_back(added);
        m_sink.onInterface(m_comments);
    }

    std::uint64_t ticksPerSecond(std::uint8_t resolution) const {
        const bool binary = resolution >= 0x80;
        const unsigned exponent = resolution & 0x7fU;
        if (exponent > (binary ? 63 : 19)) {
            refuse("claims an absurd time resolution");
        }
        std::uint64_t ticks = 1;
        for (unsigned step = 0; step < exponent; ++step) {
            ticks *= binary ? 2 : 10;
        }
        return ticks;
    }

    void readPacket(std::uint32_t interface) {
        constexpr std::size_t dataStart = 20;
        CapturedFrame frame = frameAt(interface, dataStart, field<std::uint32_t>(12));
        frame.time = m_lastTime = timeOfBlock(interface);
        readOptionsFrom(dataStart + frame.bytes.size(), [&](std::uint16_t code, ByteView value) {
            if (code == pcapng::flagsOption && value.size() == 4) {
                if (const std::uint32_t direction = m_order.load<std::uint32_t>(value, 0) & 3U;
                    direction != 0) {
                    frame.outbound = direction == pcapng::outboundFlag;
                }
            }
        });
        frame.comments = m_comments;
        m_sink.onFrame(frame);
    }

    void readSimplePacket() {
        const auto length = field<std::uint32_t>(0);
        const std::uint32_t snapLength = interfaceAt(0).snapLength;
        CapturedFrame frame = frameAt(0, 4, snapLength == 0 ? length : std::min(length, snapLength));
        frame.time = m_lastTime; // it has none of its own
        m_sink.onFrame(frame);
    }

    void readStatistics() {
        const auto interface = field<std::uint32_t>(0);
        const Timestamp time = timeOfBlock(interface);
        readOptionsFrom(12, [](std::uint16_t, ByteView) {});
        m_sink.onStatistics(m_earlierInterfaces + interface, time, m_comments);
    }

    CapturedFrame frameAt(std::uint32_t interface, std::size_t start, std::size_t length) const {
        if (start + length > m_body.size()) {
            refuse("claims an absurd packet length of " + counted(length, "byte"));
        }
        return {.interface = m_earlierInterfaces + interface,
                .linkType = interfaceAt(interface).linkType,
                .offset = m_offset + pcapngHeaderBytes + start,
                .bytes = m_body.subspan(start, length)};
    }

    const PcapngInterface& interfaceAt(std::uint32_t interface) const {
        if (interface >= m_interfaces.size()) {
            refuse("names interface " + grouped(interface) + ", which the file has not described");
        }
        return m_interfaces[interface];
    }

    Timestamp timeOfBlock(std::uint32_t interface) const {
        return interfaceAt(interface).timeOf(std::uint64_t{field<std::uint32_t>(4)} << 32U |
                                             field<std::uint32_t>(8));
    }

    template <std::unsigned_integral T>
    T field(std::size_t offset) const {
        if (offset + sizeof(T) > m_body.size()) {
            refuse("is too short for its type");
        }
        return m_order.load<T>(m_body, offset);
    }

    /// Gathers the comments, and hands any other option to `take`.
    template <typename Take>
    void readOptionsFrom(std::size_t offset, Take take) {
        while ((offset = (offset + 3) / 4 * 4) < m_body.size()) {
            const auto code = field<std::uint16_t>(offset);
            const auto length = field<std::uint16_t>(offset + 2);
            offset += 4;
            if (code == pcapng::endOfOptions) {
                return;
            }
            if (length > m_body.size() - offset) {
                refuse("claims an absurd option length of " + counted(length, "byte"));
            }
            if (code == pcapng::commentOption) {
                m_comments.push_back(asText(m_body.subspan(offset, length)));
            } else {
                take(code, m_body.subspan(offset, length));
            }
            offset += length;
        }
    }

    std::uint64_t m_size;
    StoreReader m_reader;
    FrameSink& m_sink;
    ByteOrder m_order;
    std::vector<PcapngInterface> m_interfaces; ///< of this section
    std::size_t m_earlierInterfaces = 0;
    Timestamp m_lastTime{};
    std::uint64_t m_offset = 0; ///< of the block in hand
    ByteView m_body;
    std::vector<std::string_view> m_comments;
};

} // namespace

CaptureEnd readPcapngFrames(const DatagramStore& file, FrameSink& sink, Progress& progress) {
    return PcapngFrameReader(file, sink).run(progress);
}

} // namespace bitmend
