#include "tests/support/files.h"

#include "core/channel/random.h"
#include "core/system/file_access.h"
#include "core/system/output_file.h"
#include "core/system/qt_bytes.h"

#include <QCryptographicHash>
#include <QDir>

#include <cstring>

namespace bitmend::test {

Bytes randomBytes(std::size_t size, std::uint64_t seed) {
    Random random(seed);
    Bytes bytes(size);
    for (std::size_t offset = 0; offset < size; offset += sizeof(std::uint64_t)) {
        const std::uint64_t next = random.next();
        std::memcpy(bytes.data() + offset, &next, std::min(sizeof next, size - offset));
    }
    return bytes;
}

Bytes bytesOf(std::string_view text) {
    return {text.begin(), text.end()};
}

Bytes fromHex(const char* hex) {
    return bytesOf(QByteArray::fromHex(hex).toStdString());
}

std::string sha256Hex(ByteView bytes) {
    return QCryptographicHash::hash(qtView(bytes), QCryptographicHash::Sha256).toHex().toStdString();
}

Bytes readFile(const QString& path) {
    QFile file(path);
    openForReading(file);
    Bytes bytes(static_cast<std::size_t>(file.size()));
    readUpTo(file, bytes, path);
    return bytes;
}

QString Folder::add(const QString& name, ByteView content) const {
    QDir().mkpath(QFileInfo(filePath(name)).path());
    saveFile(filePath(name), content);
    return filePath(name);
}

QStringList Folder::names() const {
    return QDir(path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::System | QDir::NoDotAndDotDot,
                                  QDir::Name);
}

} // namespace bitmend::test
