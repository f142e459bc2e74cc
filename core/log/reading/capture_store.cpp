#include "core/log/reading/capture_store.h"

#include <QFileInfo>

namespace bitmend {
namespace {

/// Offsets from here on are those of kept bytes.
constexpr std::uint64_t firstKeptOffset = std::uint64_t{1} << 62U;

} // namespace

CaptureStore::CaptureStore(const std::shared_ptr<const LogFile>& file, Progress& progress)
    : m_path(QFileInfo(file->path()).absoluteFilePath()), m_file(unpackCapture(file, progress)) {}

std::uint64_t CaptureStore::keep(ByteView bytes) {
    if (!m_kept) {
        m_kept = LogFile::temporary();
    }
    return firstKeptOffset + m_kept->append(bytes);
}

void CaptureStore::readAt(std::uint64_t offset, ByteSpan buffer) const {
    (offset < firstKeptOffset ? m_file.frames : m_kept)->readAt(offset % firstKeptOffset, buffer);
}

std::uint64_t CaptureStore::bytesFrom(std::uint64_t offset) const {
    return (offset < firstKeptOffset ? m_file.frames : m_kept)->bytesFrom(offset % firstKeptOffset);
}

} // namespace bitmend
