#include "core/log/index/datagram_store.h"

#include <algorithm>

namespace bitmend {

ByteView StoreReader::read(std::uint64_t offset, std::size_t size) {
    constexpr std::size_t minReadAhead = 2048;
    constexpr std::size_t maxReadAhead = std::size_t{128} * 1024;
    if (offset < m_start || offset + size > m_start + m_filled) {
        const bool onwards = offset >= m_start && offset - m_start <= 2 * m_filled;
        const std::size_t ahead = std::clamp(onwards ? 2 * m_filled : 0, minReadAhead, maxReadAhead);
        const std::size_t wanted =
            std::max<std::size_t>(size, std::min<std::uint64_t>(ahead, m_store.bytesFrom(offset)));
        m_buffer.resize(std::max(m_buffer.size(), wanted));
        m_filled = 0;
        m_store.readAt(offset, ByteSpan(m_buffer).first(wanted));
        m_start = offset;
        m_filled = wanted;
    }
    return ByteView(m_buffer).subspan(offset - m_start, size);
}

} // namespace bitmend
