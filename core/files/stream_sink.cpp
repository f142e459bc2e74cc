#include "core/files/stream_sink.h"

#include "core/base/text.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QDir>

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t spoolPieceBytes = std::size_t{256} * 1024;

/// On a slow link, it is better to hear this at the start than after hours.
void requireRoom(const QString& folder, std::uint64_t bytes) {
    if (const std::uint64_t room = platform::freeBytes(folder).value_or(bytes); room < bytes) {
        throw DiskFull("the disk is full: " + quotedName(folder) + " has room for " + counted(room, "byte") +
                       ", and the file needs " + grouped(bytes));
    }
}

} // namespace

StreamSink::StreamSink(std::shared_ptr<Destination> destination, Direction direction, bool resume)
    : m_destination(std::move(destination)), m_direction(direction), m_resume(resume) {}

std::vector<stream::Range> StreamSink::begin(std::uint64_t size,
                                             const std::optional<stream::Digest>& digest) {
    m_destination->requireSize(size);
    if (digest) {
        m_destination->requireHash(toHex(*digest));
    }
    m_size = size;
    if (!m_destination->isOnDisk()) {
        openSpool();
        return {};
    }
    OutputFile& output = *m_destination->file();
    output.setFinalSize(size);
    std::vector<stream::Range> kept;
    if (m_resume && digest) {
        kept = (m_part ? *m_part : m_part.emplace(output, m_direction)).begin(size, *digest);
    } else {
        discard();
    }
    std::uint64_t missing = size;
    for (const stream::Range& range : kept) {
        missing -= range.size();
    }
    requireRoom(output.workFolder(), missing);
    return kept;
}

void StreamSink::openSpool() {
    const QDir folder = QDir::temp();
    m_spool.emplace(folder.filePath(unfinishedPrefix + QString("XXXXXX")));
    if (!static_cast<QFile&>(*m_spool).open(QIODevice::ReadWrite | QIODevice::Unbuffered)) {
        throwWriteFailure(folder.path());
    }
    requireRoom(folder.path(), m_size);
}

void StreamSink::write(std::uint64_t offset, ByteView bytes) {
    if (m_spool) {
        writeAt(*m_spool, offset, bytes, m_spool->fileTemplate());
    } else {
        m_destination->file()->writeAt(offset, bytes);
    }
}

void StreamSink::read(std::uint64_t offset, ByteSpan buffer) {
    if (!m_spool) {
        m_destination->file()->readAt(offset, buffer);
    } else if (!readAt(*m_spool, offset, buffer, m_spool->fileTemplate())) {
        throw Error("another program has cut a temporary file short");
    }
}

void StreamSink::keep(const std::vector<stream::Range>& ranges) {
    if (m_part) {
        m_part->keep(ranges);
    }
}

void StreamSink::discard() {
    if (m_part) {
        m_part->clear();
    }
}

bool StreamSink::commit(const stream::Digest& digest) {
    const std::string sha256 = toHex(digest);
    if (!m_spool) {
        return landOnDisk(sha256);
    }
    m_destination->requireHash(sha256);
    if (OutputFile* device = m_destination->file()) {
        emptySpoolInto(*device);
    }
    m_destination->land(sha256);
    return true;
}

void StreamSink::emptySpoolInto(OutputFile& device) {
    Bytes piece;
    for (std::uint64_t offset = 0; offset < m_size; offset += piece.size()) {
        piece.resize(std::min<std::uint64_t>(spoolPieceBytes, m_size - offset));
        read(offset, piece);
        device.write(piece);
    }
}

bool StreamSink::landOnDisk(const std::string& sha256) {
    if (m_part) {
        m_part->setLanding(true);
    }
    try {
        if (!m_destination->pollLanding(sha256)) {
            return false;
        }
    } catch (const Error&) {
        if (m_part) { // it is whole, so more of the same file would not help
            m_part->setLanding(false);
            m_part->clear();
        }
        throw;
    }
    if (!m_part) { // what an earlier run kept is of no more use
        KeptPart::removeIfIdle(KeptPart::pathFor(*m_destination->file(), m_direction));
    }
    return true;
}

} // namespace bitmend
