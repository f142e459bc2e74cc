#pragma once

#include "core/base/bytes.h"

#include <optional>

// How a serial line carries a stream's datagrams, as docs/serial.md lays it out. The format is frozen.
//
//     sync word | key and length, three times | the datagram, whitened | closing byte
namespace bitmend::stream {

/// What a frame adds to its datagram.
constexpr std::size_t frameOverheadBytes = 11;
constexpr std::size_t maxFramedBytes = 2047;

/// The sequence that a frame's bytes are XORed with. Thanks to it, no file can look like a frame's header
/// each time that it is sent.
class Whitening {
public:
    explicit Whitening(std::uint16_t keyAndLength = 0) : m_state(keyAndLength) {}

    std::uint8_t operator()(std::uint8_t byte) {
        m_state = static_cast<std::uint16_t>(m_state * 25173U + 13849U);
        return static_cast<std::uint8_t>(byte ^ m_state >> 8U);
    }

private:
    std::uint16_t m_state;
};

class FrameWriter {
public:
    /// Throws Error unless the datagram has 1 to maxFramedBytes bytes.
    Bytes frame(ByteView datagram);

private:
    unsigned m_frames = 0;
};

/// Finds the frames among a line's bytes. A header starts a frame wherever it comes, so lost or stray bytes
/// cost only the frame that they fall in.
class FrameReader {
public:
    /// The datagram that this byte completes, if any. It is good until the next call.
    std::optional<ByteView> add(std::uint8_t byte);

private:
    /// The key and the length, if the latest bytes are a header.
    std::optional<std::uint16_t> header() const;

    std::uint32_t m_sync = 0;   ///< the four bytes before those of m_copies
    std::uint64_t m_copies = 0; ///< the latest six bytes, in its low bits
    std::size_t m_length = 0;   ///< of the datagram under way, or 0 between frames
    Whitening m_whitening;
    Bytes m_datagram;
};

} // namespace bitmend::stream
