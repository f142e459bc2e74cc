#include "core/tftp/netascii.h"

#include <algorithm>
#include <utility>

namespace bitmend {

std::size_t NetasciiSource::read(ByteSpan buffer) {
    if (m_ready.size() < buffer.size()) {
        const ByteView text = buffer.first(m_file.read(buffer));
        m_fileBytesRead += text.size();
        for (const std::uint8_t byte : text) {
            if (byte == '\n') {
                m_ready.push_back('\r');
            }
            m_ready.push_back(byte);
            if (byte == '\r') {
                m_ready.push_back(0);
            }
        }
    }
    const auto count = std::min(std::ssize(m_ready), std::ssize(buffer));
    std::copy_n(m_ready.begin(), count, buffer.begin());
    m_ready.erase(m_ready.begin(), m_ready.begin() + count);
    return static_cast<std::size_t>(count);
}

Bytes NetasciiDecoder::decode(ByteView wire) {
    Bytes text;
    for (const std::uint8_t byte : wire) {
        const bool afterReturn = std::exchange(m_afterReturn, byte == '\r');
        if (afterReturn && byte != '\n') {
            text.push_back('\r');
        }
        if (byte != '\r' && (!afterReturn || byte != 0)) {
            text.push_back(byte);
        }
    }
    return text;
}

Bytes NetasciiDecoder::finish() {
    return std::exchange(m_afterReturn, false) ? Bytes{'\r'} : Bytes{};
}

} // namespace bitmend
