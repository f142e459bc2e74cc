#include "core/files/file_source.h"

#include "core/engine/outcome.h"
#include "core/system/file_access.h"
#include "core/system/qt_bytes.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t sourceBufferBytes = std::size_t{16} * 1024;

} // namespace

FileSource::FileSource(const QString& path, Hashing hashing) : m_file(path) {
    if (hashing == Hashing::On) {
        m_hash.emplace();
    }
    refusePipeOrDevice(path);
    openForReading(m_file);
    m_size = static_cast<std::uint64_t>(m_file.size());
    m_modified = m_file.fileTime(QFileDevice::FileModificationTime);
}

std::size_t FileSource::read(ByteSpan buffer) {
    std::size_t filled = 0;
    while (filled < buffer.size() && (!m_unread.empty() || m_fetched < m_size)) {
        if (m_unread.empty()) {
            refill();
        }
        const std::size_t count = std::min(m_unread.size(), buffer.size() - filled);
        std::copy_n(m_unread.begin(), count, buffer.subspan(filled).begin());
        m_unread = m_unread.subspan(count);
        filled += count;
    }
    return filled;
}

std::string FileSource::finishSha256() {
    return m_hash ? m_hash->finish() : "";
}

void FileSource::refill() {
    m_buffer.resize(std::min<std::uint64_t>(sourceBufferBytes, m_size - m_fetched));
    const std::size_t count = readUpTo(m_file, m_buffer, m_file.fileName());
    m_fetched += count;
    m_unread = m_buffer;
    const auto changed = [&] {
        return static_cast<std::uint64_t>(m_file.size()) != m_size ||
               m_file.fileTime(QFileDevice::FileModificationTime) != m_modified;
    };
    if (count < m_buffer.size() || (m_fetched == m_size && changed())) {
        throw TransferError(ErrorCode::Undefined, "the file changed while it was being sent");
    }
    if (m_hash) {
        m_hash->add(m_buffer);
    }
}

} // namespace bitmend
