#pragma once

#include "core/base/progress.h"
#include "core/log/index/datagram_store.h"
#include "core/log/index/packet_record.h"
#include "core/log/reading/capture_limits.h"

// The pcap and pcapng file formats, which know nothing of what a frame holds.
namespace bitmend {

using Comments = std::span<const std::string_view>;

/// One packet as captured. Its views last as long as the call that hands it over.
struct CapturedFrame {
    std::size_t interface = 0; ///< counted through all the sections of the file
    std::uint16_t linkType = 0;
    Timestamp time{};
    std::uint64_t offset = 0; ///< of `bytes` in the file
    ByteView bytes;
    std::optional<bool> outbound;
    Comments comments;
};

/// Takes the contents of a capture, in the order of the file. A pcap file has only frames.
class FrameSink {
public:
    virtual ~FrameSink() = default;
    virtual void onSection(Comments comments) = 0;
    virtual void onInterface(Comments comments) = 0;
    virtual void onStatistics(std::size_t interface, Timestamp time, Comments comments) = 0;
    virtual void onFrame(const CapturedFrame& frame) = 0;
};

enum class CaptureFormat { Pcap, Pcapng };
enum class CaptureEnd { Whole, MidPacket };

/// Enough to tell a capture from an archive.
constexpr std::size_t captureMagicBytes = 262;

/// Judges by the first captureMagicBytes. Throws Error if the file is neither, and names what it is if it
/// can.
CaptureFormat captureFormatOf(const DatagramStore& file);

/// Streams the file into the sink. Throws UnreadableRest at a damaged place, and Error if it is no capture.
CaptureEnd readFrames(const DatagramStore& file, FrameSink& sink, Progress& progress);
/// The part of readFrames for a file that is known to be pcapng.
CaptureEnd readPcapngFrames(const DatagramStore& file, FrameSink& sink, Progress& progress);

/// Numbers in the byte order of the machine that wrote the capture.
struct ByteOrder {
    bool bigEndian = false;

    template <std::unsigned_integral T>
    T load(ByteView bytes, std::size_t offset) const {
        return bigEndian ? loadBig<T>(bytes, offset) : loadLittle<T>(bytes, offset);
    }
};

} // namespace bitmend
