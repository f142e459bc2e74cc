#include "core/stream/receiving/incoming_file.h"

#include <algorithm>

namespace bitmend::stream {
namespace {

constexpr std::size_t writeBytes = std::size_t{120} * 1024;
constexpr std::uint64_t readBackBytes = std::uint64_t{256} * 1024;
/// This bounds the memory that a sender can make a receiver use.
constexpr std::size_t maxGaps = 1U << 16U;

} // namespace

IncomingFile::IncomingFile(Sink& sink, HasherFactory newHasher, std::uint64_t size,
                           const std::optional<Digest>& digest)
    : m_sink(sink), m_newHasher(std::move(newHasher)), m_size(size), m_resumeDigest(digest) {
    begin();
}

void IncomingFile::begin() {
    m_held = {};
    m_bytesHeld = m_bytesKept = m_hashed = 0;
    m_unwritten.clear();
    m_digest.reset();
    m_verdict.reset();
    m_hasher = m_newHasher();
    for (const Range& range : m_sink.begin(m_size, m_resumeDigest)) {
        m_bytesHeld += m_held.insert(range.begin, std::min(range.end, m_size));
    }
    m_bytesKept = m_bytesHeld;
}

void IncomingFile::turnTo(std::uint64_t size, const std::optional<Digest>& digest) {
    if (size != m_size || digest != m_resumeDigest) {
        m_size = size;
        m_resumeDigest = digest;
        begin();
    }
}

void IncomingFile::startAfresh() {
    m_sink.discard();
    begin();
}

bool IncomingFile::take(const Data& data) {
    const std::uint64_t end = data.offset + data.bytes.size();
    if (end > m_size || (data.digest && end != m_size) ||
        (m_held.ranges().size() > maxGaps && data.offset > have())) {
        return false;
    }
    for (std::uint64_t begin = m_held.firstMissingFrom(data.offset); begin < end;) {
        const std::uint64_t gapEnd = std::min(end, m_held.firstPresentFrom(begin));
        write(begin, data.bytes.subspan(begin - data.offset, gapEnd - begin));
        begin = m_held.firstMissingFrom(gapEnd);
    }
    m_bytesHeld += m_held.insert(data.offset, end);
    if (data.digest && !m_verdict) {
        m_digest = data.digest;
    }
    return true;
}

void IncomingFile::write(std::uint64_t offset, ByteView bytes) {
    if (offset != m_unwrittenOffset + m_unwritten.size() || m_unwritten.size() >= writeBytes) {
        flush();
        m_unwrittenOffset = offset;
    }
    append(m_unwritten, bytes);
}

void IncomingFile::flush() {
    if (m_unwritten.empty()) {
        return;
    }
    m_sink.write(m_unwrittenOffset, m_unwritten);
    if (m_unwrittenOffset == m_hashed) {
        m_hasher->add(m_unwritten);
        m_hashed += m_unwritten.size();
    }
    m_unwrittenOffset += m_unwritten.size();
    m_unwritten.clear();
}

std::uint64_t IncomingFile::hashableEnd() const {
    return std::min(m_held.firstMissingFrom(0), m_unwritten.empty() ? m_size : m_unwrittenOffset);
}

IncomingFile::State IncomingFile::state() const {
    return m_verdict.value_or(m_hashed < hashableEnd() || isWhole() ? State::Hashing : State::Gathering);
}

void IncomingFile::work() {
    if (isWhole()) {
        flush();
    }
    if (m_hashed < hashableEnd()) {
        Bytes slice(std::min(readBackBytes, hashableEnd() - m_hashed));
        m_sink.read(m_hashed, slice);
        m_hasher->add(slice);
        m_hashed += slice.size();
    }
    if (isWhole() && m_hashed == m_size && !m_verdict) {
        m_verdict = m_hasher->finish() == m_digest ? State::Storing : State::Wrong;
    }
    if (m_verdict == State::Storing && m_sink.commit(*m_digest)) {
        m_verdict = State::Stored;
    }
}

void IncomingFile::keep() {
    if (bytesToKeep() > 0 && !m_verdict) {
        flush();
        m_sink.keep(ranges());
    }
    m_bytesKept = m_bytesHeld;
}

std::uint64_t IncomingFile::have() const {
    const std::uint64_t missing = m_held.firstMissingFrom(0);
    return missing == m_size && m_digest ? missing + 1 : missing;
}

std::vector<Range> IncomingFile::ranges() const {
    std::vector<Range> ranges;
    for (const auto& [begin, end] : m_held.ranges()) {
        ranges.push_back({begin, end});
    }
    return ranges;
}

} // namespace bitmend::stream
