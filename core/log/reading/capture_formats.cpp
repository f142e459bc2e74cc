#include "core/log/reading/capture_formats.h"

#include "core/base/text.h"
#include "core/log/pcapng.h"

namespace bitmend {
namespace {

constexpr std::uint32_t pcapMicrosecondMagic = 0xa1b2c3d4;
constexpr std::uint32_t pcapNanosecondMagic = 0xa1b23c4d;
constexpr std::size_t pcapFileHeaderBytes = 24;
constexpr std::size_t pcapRecordHeaderBytes = 16;

bool isPcapMagic(std::uint32_t magic) {
    return magic == pcapMicrosecondMagic || magic == pcapNanosecondMagic;
}

/// A kind of file that may hold a capture, but that another program must open.
struct OtherFormat {
    std::string_view magic;
    std::string_view what;
    std::string_view command;
    std::size_t magicOffset = 0;
};

constexpr std::string_view convertCommand = "editcap -F pcapng FILE OUT.pcapng";
constexpr std::array otherFormats{
    OtherFormat{"\x04\x22\x4d\x18", "compressed with lz4", "lz4 -d FILE"},
    OtherFormat{"\x02\x21\x4c\x18", "compressed with lz4", "lz4 -d FILE"},
    OtherFormat{"\3757zXZ", "compressed with xz", "xz -dk FILE"},
    OtherFormat{{"\x5d\0\0", 3}, "compressed with lzma", "xz -dk --format=lzma FILE"},
    OtherFormat{"BZh", "compressed with bzip2", "bzip2 -dk FILE"},
    OtherFormat{"LZIP", "compressed with lzip", "lzip -dk FILE"},
    OtherFormat{"\x1f\x9d", "compressed with compress", "gzip -dk FILE"},
    OtherFormat{"\x1f\x8b", "compressed twice, with gzip inside", "gzip -dk FILE"},
    OtherFormat{"\x28\xb5\x2f\xfd", "compressed twice, with zstd inside", "zstd -d FILE"},
    OtherFormat{"PK\3\4", "a zip archive", "unzip FILE"},
    OtherFormat{"7z\xbc\xaf", "a 7-Zip archive", "7z x FILE"},
    OtherFormat{"Rar!", "a RAR archive", "unrar x FILE"},
    OtherFormat{"ustar", "a tar archive", "tar -xf FILE", 257},
    OtherFormat{{"snoop\0", 6}, "a snoop capture", convertCommand},
    OtherFormat{"GMBU", "a Network Monitor capture", convertCommand},
    OtherFormat{"\x34\xcd\xb2\xa1", "in a modified pcap format", convertCommand},
    OtherFormat{"\xa1\xb2\xcd\x34", "in a modified pcap format", convertCommand},
};

CaptureEnd readPcapFrames(const DatagramStore& file, FrameSink& sink, Progress& progress) {
    const std::uint64_t size = file.bytesFrom(0);
    if (size < pcapFileHeaderBytes) {
        throw Error("it ends within its pcap header");
    }
    StoreReader reader(file);
    const ByteView header = reader.read(0, pcapFileHeaderBytes);
    const ByteOrder order{.bigEndian = isPcapMagic(loadBig<std::uint32_t>(header))};
    if (const auto version = order.load<std::uint16_t>(header, 4); version != 2) {
        throw Error("it has pcap version " + std::to_string(version) + ", and only version 2 is known");
    }
    const Timestamp tick(order.load<std::uint32_t>(header, 0) == pcapNanosecondMagic ? 1 : 1000);
    CapturedFrame frame{.linkType = static_cast<std::uint16_t>(order.load<std::uint32_t>(header, 20))};

    for (std::uint64_t offset = pcapFileHeaderBytes; offset < size;
         offset = frame.offset + frame.bytes.size()) {
        progress.report(offset, size);
        if (size - offset < pcapRecordHeaderBytes) {
            return CaptureEnd::MidPacket;
        }
        const ByteView record = reader.read(offset, pcapRecordHeaderBytes);
        const auto length = order.load<std::uint32_t>(record, 8);
        if (length > capture_limits::blockBytes) {
            throw UnreadableRest("the packet at byte " + grouped(offset) + " claims an absurd length of " +
                                 counted(length, "byte"));
        }
        frame.time = std::chrono::seconds(order.load<std::uint32_t>(record, 0)) +
                     order.load<std::uint32_t>(record, 4) * tick;
        frame.offset = offset + pcapRecordHeaderBytes;
        if (length > size - frame.offset) {
            return CaptureEnd::MidPacket;
        }
        frame.bytes = reader.read(frame.offset, length);
        sink.onFrame(frame);
    }
    return CaptureEnd::Whole;
}

} // namespace

CaptureFormat captureFormatOf(const DatagramStore& file) {
    if (file.bytesFrom(0) == 0) {
        throw Error("it is empty");
    }
    std::array<std::uint8_t, captureMagicBytes> magic{};
    file.readAt(0, ByteSpan(magic).first(std::min<std::uint64_t>(magic.size(), file.bytesFrom(0))));
    if (loadBig<std::uint32_t>(magic) == pcapng::sectionHeaderBlock) {
        return CaptureFormat::Pcapng;
    }
    if (isPcapMagic(loadBig<std::uint32_t>(magic)) || isPcapMagic(loadLittle<std::uint32_t>(magic))) {
        return CaptureFormat::Pcap;
    }
    for (const OtherFormat& other : otherFormats) {
        if (asText(magic).substr(other.magicOffset).starts_with(other.magic)) {
            throw Error("it is " + std::string(other.what) + ", which Bitmend does not read: first run " +
                        inQuotes(other.command));
        }
    }
    throw Error("it is not a pcap or pcapng capture");
}

CaptureEnd readFrames(const DatagramStore& file, FrameSink& sink, Progress& progress) {
    return captureFormatOf(file) == CaptureFormat::Pcap ? readPcapFrames(file, sink, progress)
                                                        : readPcapngFrames(file, sink, progress);
}

} // namespace bitmend
