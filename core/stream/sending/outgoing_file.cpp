#include "core/stream/sending/outgoing_file.h"

#include <algorithm>

namespace bitmend::stream {
namespace {

constexpr std::uint64_t minReadAhead = std::uint64_t{64} * 1024;
constexpr std::uint64_t packetsReadAhead = 4;
constexpr std::uint64_t hashSliceBytes = std::uint64_t{256} * 1024;

} // namespace

OutgoingFile::OutgoingFile(Source& source, std::unique_ptr<Hasher> hasher)
    : m_source(source), m_hasher(std::move(hasher)), m_size(source.size()) {}

ByteView OutgoingFile::read(Range range) {
    if (range.empty()) {
        return {};
    }
    if (range.begin < m_buffered.begin) {
        m_resent.resize(range.size());
        m_source.read(range.begin, m_resent);
        return m_resent;
    }
    if (range.end > m_buffered.end) {
        load(range.begin, std::max(minReadAhead, packetsReadAhead * range.size()));
    }
    return ByteView(m_buffer).subspan(range.begin - m_buffered.begin, range.size());
}

void OutgoingFile::hashSlice() {
    if (!m_digest) {
        load(m_hashed, hashSliceBytes);
    }
}

void OutgoingFile::load(std::uint64_t offset, std::uint64_t bytes) {
    m_buffered = {};
    m_buffer.resize(std::min(bytes, m_size - offset));
    m_source.read(offset, m_buffer);
    m_buffered = {offset, offset + m_buffer.size()};
    if (offset <= m_hashed && m_hashed < m_buffered.end) {
        m_hasher->add(ByteView(m_buffer).subspan(m_hashed - offset));
        m_hashed = m_buffered.end;
    }
    if (m_hashed == m_size && !m_digest) {
        m_source.requireUnchanged();
        m_digest = m_hasher->finish();
    }
}

} // namespace bitmend::stream
