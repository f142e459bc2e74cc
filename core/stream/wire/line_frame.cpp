#include "core/stream/wire/line_frame.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <bit>
#include <utility>

namespace bitmend::stream {
namespace {

/// The sync marker of CCSDS, which is unlike any shifted copy of itself.
constexpr std::uint32_t syncWord = 0x1acffc1d;
/// The opposite of the byte that comes in its place when a frame has lost one.
constexpr std::uint8_t closingByte = 0xe5;
constexpr unsigned frameKeyShift = 11;
// Random bytes pass for a header about once in 10^9.
constexpr int maxSyncFlips = 4;
constexpr int maxHeaderFlips = 8;
constexpr int maxClosingFlips = 4;

} // namespace

Bytes FrameWriter::frame(ByteView datagram) {
    if (datagram.empty() || datagram.size() > maxFramedBytes) {
        throw Error("a serial line cannot carry a packet of " + counted(datagram.size(), "byte"));
    }
    const auto keyAndLength = static_cast<std::uint16_t>(m_frames++ << frameKeyShift | datagram.size());
    Bytes frame;
    frame.reserve(datagram.size() + frameOverheadBytes);
    appendBig(frame, syncWord);
    for (int copy = 0; copy < 3; ++copy) {
        appendBig(frame, keyAndLength);
    }
    Whitening whiten(keyAndLength);
    for (const std::uint8_t byte : datagram) {
        frame.push_back(whiten(byte));
    }
    frame.push_back(closingByte);
    return frame;
}

std::optional<ByteView> FrameReader::add(std::uint8_t byte) {
    m_sync = m_sync << 8U | static_cast<std::uint8_t>(m_copies >> 40U);
    m_copies = m_copies << 8U | byte;
    if (const std::optional<std::uint16_t> keyAndLength = header()) {
        m_length = *keyAndLength & maxFramedBytes;
        m_whitening = Whitening(*keyAndLength);
        m_datagram.clear();
    } else if (m_datagram.size() < m_length) {
        m_datagram.push_back(m_whitening(byte));
    } else if (std::exchange(m_length, 0) > 0 &&
               std::popcount(static_cast<std::uint8_t>(byte ^ closingByte)) <= maxClosingFlips) {
        return m_datagram;
    }
    return std::nullopt;
}

std::optional<std::uint16_t> FrameReader::header() const {
    const int syncFlips = std::popcount(m_sync ^ syncWord);
    if (syncFlips > maxSyncFlips) {
        return std::nullopt;
    }
    const auto first = static_cast<std::uint16_t>(m_copies >> 32U);
    const auto second = static_cast<std::uint16_t>(m_copies >> 16U);
    const auto third = static_cast<std::uint16_t>(m_copies);
    const int outvoted = std::popcount(static_cast<std::uint16_t>((first ^ second) | (first ^ third)));
    if (syncFlips + outvoted > maxHeaderFlips) {
        return std::nullopt;
    }
    return static_cast<std::uint16_t>((first & second) | (first & third) | (second & third));
}

} // namespace bitmend::stream
