#pragma once

#include "core/log/reading/capture_formats.h"
#include "core/log/reading/capture_store.h"
#include "core/log/reading/fragment_assembler.h"

namespace bitmend {

/// One end of a captured datagram.
struct UdpEnd {
    IpAddress address;
    std::uint16_t port = 0;

    /// "192.0.2.1:69" or "[2001:db8::1]:69".
    std::string toString() const;
    auto operator<=>(const UdpEnd&) const = default;
};

/// A UDP payload in a capture.
struct UdpDatagram {
    UdpEnd from;
    UdpEnd to;
    Timestamp time{};
    std::uint64_t offset = 0; ///< of `bytes` in the CaptureStore
    ByteView bytes;           ///< as far as they were captured
    std::size_t wireSize = 0;

    bool truncated() const { return bytes.size() < wireSize; }
};

/// Takes the link, IP and UDP headers off frames, and keeps count of what it has to pass over.
class UdpUnwrapper {
public:
    explicit UdpUnwrapper(CaptureStore& store) : m_store(store) {}

    /// The datagram that the frame holds or completes, if any. Its bytes last until the next frame.
    std::optional<UdpDatagram> unwrap(const CapturedFrame& frame);

    std::uint64_t framesOfUnknownLink() const { return m_unknownLinkFrames; }
    /// What was passed over that may have been TFTP, an unknown link type first.
    std::vector<std::string> warnings() const;

private:
    CaptureStore& m_store;
    FragmentAssembler m_fragments;
    Bytes m_joined;
    std::uint16_t m_unknownLinkType = 0;
    std::uint64_t m_unknownLinkFrames = 0;
    std::uint64_t m_truncatedFrames = 0;
};

} // namespace bitmend
