#include "core/files/file_sink.h"

namespace bitmend {
namespace {

/// Fewer bytes are not worth a call to the system.
constexpr std::size_t fewestToCatchUp = std::size_t{16} * 1024;
constexpr std::size_t mostPending = std::size_t{48} * 1024;

} // namespace

void FileSink::write(ByteView bytes) {
    m_received += bytes.size();
    m_destination->requireWithinLimit(m_received);
    append(m_pending, bytes);
    if (m_pending.size() >= mostPending) {
        flush();
    }
}

void FileSink::catchUp() {
    if (m_pending.size() >= fewestToCatchUp) {
        flush();
    }
}

void FileSink::flush() {
    m_hash.add(m_pending);
    if (OutputFile* file = m_destination->file()) {
        file->write(m_pending);
    }
    m_pending.clear();
}

const std::string& FileSink::finishHash() {
    if (m_finishedHash.empty()) {
        flush();
        m_finishedHash = m_hash.finish();
    }
    return m_finishedHash;
}

bool FileSink::readyToCommit() {
    return m_destination->pollLanding(finishHash());
}

void FileSink::commit() {
    if (sha256().empty()) {
        m_destination->land(finishHash());
    }
}

} // namespace bitmend
