#include "core/system/file_access.h"

#include "core/base/error.h"
#include "core/system/qt_bytes.h"

#include <QFileInfo>

#include <cerrno>
#include <system_error>

namespace bitmend {
namespace {

bool moveTo(QFileDevice& file, std::uint64_t offset) {
    return file.pos() == static_cast<qint64>(offset) || file.seek(static_cast<qint64>(offset));
}

} // namespace

QString diskPath(const QString& given) {
    return given.startsWith(':') ? "./" + given : given;
}

QString nearestExisting(QString path) {
    for (QFileInfo entry(path); !entry.exists() && !entry.isSymLink() && entry.path() != path;
         entry.setFile(path)) {
        path = entry.path();
    }
    return path;
}

void refusePipeOrDevice(const QString& path) {
    if (const QFileInfo file(path); file.exists() && !file.isFile() && !file.isDir()) {
        throw Error("cannot open " + quotedName(path) + ": it is a pipe or a device");
    }
}

void openForReading(QFile& file) {
    if (QFileInfo(file).isDir()) {
        throw Error("cannot read " + quotedName(file.fileName()) + ": it is a folder");
    }
    if (!file.open(QIODevice::ReadOnly | QIODevice::Unbuffered)) {
        throw Error("cannot read " + quotedName(file.fileName()) + ": " + file.errorString().toStdString());
    }
}

std::size_t readUpTo(QFileDevice& file, ByteSpan buffer, const QString& name) {
    std::size_t filled = 0;
    while (filled < buffer.size()) {
        const ByteSpan rest = buffer.subspan(filled);
        const qint64 count = file.read(reinterpret_cast<char*>(rest.data()), std::ssize(rest));
        if (count < 0) {
            throw Error("cannot read " + quotedName(name) + ": " + file.errorString().toStdString());
        }
        if (count == 0) {
            break;
        }
        filled += static_cast<std::size_t>(count);
    }
    return filled;
}

void writeAll(QFileDevice& file, ByteView bytes, const QString& name) {
    while (!bytes.empty()) {
        const qint64 count = file.write(asText(bytes).data(), std::ssize(bytes));
        if (count <= 0) {
            throwWriteFailure(name);
        }
        bytes = bytes.subspan(static_cast<std::size_t>(count));
    }
}

bool readAt(QFileDevice& file, std::uint64_t offset, ByteSpan buffer, const QString& name) {
    return moveTo(file, offset) && readUpTo(file, buffer, name) == buffer.size();
}

void writeAt(QFileDevice& file, std::uint64_t offset, ByteView bytes, const QString& name) {
    if (!moveTo(file, offset)) {
        errno = EFBIG;
        throwWriteFailure(name);
    }
    writeAll(file, bytes, name);
}

void writeInterruptibly(std::FILE* file, ByteView bytes, const QString& name) {
    if (!bytes.empty() &&
        (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size() || std::fflush(file) != 0)) {
        throwWriteFailure(name);
    }
}

void throwWriteFailure(const QString& name) {
    const int cause = errno;
    if (cause == EINTR) {
        throw Cancelled();
    }
    const std::string start = "cannot write " + quotedName(name) + ": ";
    const std::string reason = std::generic_category().message(cause);
    if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG) {
        throw DiskFull(start + (cause == ENOSPC ? "the disk is full (" + reason + ")" : reason));
    }
    throw Error(start + reason);
}

} // namespace bitmend
