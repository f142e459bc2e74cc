#include "core/files/file_source.h"

#include "core/engine/outcome.h"
#include "core/system/file_access.h"
#include "core/system/qt_bytes.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t sourceBufferBytes = std::size_t{16} * 1024;
/// Files that the system makes up as they are read state a size of 0, as in /proc, or of a page, as in /sys.
constexpr std::uint64_t maxDoubtfulSize = std::uint64_t{64} * 1024;
constexpr std::size_t maxMadeUpBytes = std::size_t{32} * 1024 * 1024;

[[noreturn]] void refuseChangedFile() {
    throw TransferError(ErrorCode::Undefined, "the file changed while it was being sent");
}

} // namespace

FileSource::FileSource(const QString& path, Hashing hashing) : m_file(path) {
    if (hashing == Hashing::On) {
        m_hash.emplace();
    }
    refusePipeOrDevice(path);
    openForReading(m_file);
    m_size = static_cast<std::uint64_t>(m_file.size());
    m_modified = m_file.fileTime(QFileDevice::FileModificationTime);
    if (m_size <= maxDoubtfulSize) {
        readWholeIfSizeIsWrong();
    }
}

void FileSource::readWholeIfSizeIsWrong() {
    Bytes whole;
    Bytes piece(sourceBufferBytes);
    while (const std::size_t count = readUpTo(m_file, piece, m_file.fileName())) {
        append(whole, ByteView(piece).first(count));
        if (whole.size() > maxMadeUpBytes) {
            throw Error("cannot read " + quotedName(m_file.fileName()) +
                        ": it does not state its size, and goes on past " + counted(maxMadeUpBytes, "byte") +
                        ". Copy it to an ordinary file first");
        }
    }
    if (whole.size() == m_size) {
        return;
    }
    m_isInMemory = true;
    m_buffer = std::move(whole);
    m_unread = m_buffer;
    m_size = m_fetched = m_buffer.size();
    if (m_hash) {
        m_hash->add(m_buffer);
    }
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

void FileSource::read(std::uint64_t offset, ByteSpan buffer) {
    if (m_isInMemory) {
        std::copy_n(ByteView(m_buffer).subspan(offset).begin(), buffer.size(), buffer.begin());
    } else if (!readAt(m_file, offset, buffer, m_file.fileName())) {
        refuseChangedFile();
    }
}

void FileSource::requireUnchanged() {
    if (!m_isInMemory && (static_cast<std::uint64_t>(m_file.size()) != m_size ||
                          m_file.fileTime(QFileDevice::FileModificationTime) != m_modified)) {
        refuseChangedFile();
    }
}

std::string FileSource::finishSha256() {
    return m_hash ? m_hash->finish() : "";
}

void FileSource::refill() {
    m_buffer.resize(std::min<std::uint64_t>(sourceBufferBytes, m_size - m_fetched));
    read(m_fetched, m_buffer);
    m_fetched += m_buffer.size();
    m_unread = m_buffer;
    if (m_fetched == m_size) {
        requireUnchanged();
    }
    if (m_hash) {
        m_hash->add(m_buffer);
    }
}

} // namespace bitmend
