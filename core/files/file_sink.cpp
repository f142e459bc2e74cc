#include "core/files/file_sink.h"

#include "core/engine/outcome.h"

namespace bitmend {
namespace {

/// Fewer bytes are not worth a call to the system.
constexpr std::size_t fewestToCatchUp = std::size_t{16} * 1024;
constexpr std::size_t mostPending = std::size_t{48} * 1024;

} // namespace

FileSink::FileSink(const QString& path, Overwrite overwrite, std::string expectedSha256,
                   MissingFolders folders)
    : m_expected(std::move(expectedSha256)) {
    if (!path.isEmpty()) {
        m_file.emplace(path, overwrite, folders);
    }
}

void FileSink::write(ByteView bytes) {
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
    if (m_file) {
        m_file->write(m_pending);
    }
    m_pending.clear();
}

void FileSink::commit() {
    flush();
    const std::string actual = m_hash.finish();
    if (!m_expected.empty() && actual != m_expected) {
        throw TransferError(ErrorCode::Undefined,
                            "the file's SHA-256 is " + actual + ", not the expected " + m_expected);
    }
    if (m_file) {
        m_file->commit();
    }
    m_sha256 = actual;
}

} // namespace bitmend
