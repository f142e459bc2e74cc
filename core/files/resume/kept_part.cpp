#include "core/files/resume/kept_part.h"

#include "core/engine/transfer_error.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"
#include "core/system/sha256.h"

#include <QDir>

#include <cerrno>

namespace bitmend {

QString keptPartPrefix(Direction direction) {
    return unfinishedPrefix + QString(direction == Direction::Upload ? "put-" : "get-");
}

QString KeptPart::pathFor(const OutputFile& output, Direction direction) {
    // The name itself may be too long to add to.
    constexpr std::size_t digits = 24;
    const QDir folder(output.workFolder());
    Sha256 hash;
    hash.add(viewOf(folder.relativeFilePath(output.target()).toUtf8()));
    return folder.filePath(keptPartPrefix(direction) + qtText(hash.finish().substr(0, digits)));
}

bool KeptPart::removeIfIdle(const QString& path) {
    QFile held;
    return !QFileInfo::exists(path) || (platform::openLocked(held, path) && QFile::remove(path));
}

KeptPart::KeptPart(OutputFile& output, Direction direction)
    : m_path(pathFor(output, direction)), m_shownName(output.target()) {
    if (!platform::openLocked(*m_file, m_path)) {
        if (errno == EWOULDBLOCK) {
            throw TransferError(ErrorCode::Undefined, "another transfer is resuming this file right now");
        }
        throwWriteFailure(m_path);
    }
    output.adopt(m_file, m_path);
}

KeptPart::~KeptPart() {
    if (m_landing) {
        return;
    }
    if (!m_record || m_record->ranges.empty()) {
        QFile::remove(m_path);
    }
    platform::unlock(*m_file); // work in the background may keep it open a little longer
}

std::vector<stream::Range> KeptPart::begin(std::uint64_t size, const stream::Digest& digest) {
    m_record = storedRecord(size);
    if (!m_record || m_record->size != size || m_record->digest != digest) {
        clear();
        m_record = {size, digest};
        keep({}); // so that the record has its room before the disk can fill up
    }
    return m_record->ranges;
}

void KeptPart::keep(const std::vector<stream::Range>& ranges) {
    if (m_record && !m_landing) {
        writeAt(*m_file, m_record->size, serializePartRecord({m_record->size, m_record->digest, ranges}),
                m_shownName);
        m_record->ranges = ranges;
    }
}

void KeptPart::clear() {
    m_record.reset();
    if (!m_landing && !m_file->resize(0)) {
        throwWriteFailure(m_shownName);
    }
}

std::optional<PartRecord> KeptPart::storedRecord(std::uint64_t size) const {
    Bytes stored(PartRecord::storedBytes);
    const bool fits = static_cast<std::uint64_t>(m_file->size()) == size + stored.size();
    return fits && readAt(*m_file, size, stored, m_path) ? parsePartRecord(stored) : std::nullopt;
}

} // namespace bitmend
