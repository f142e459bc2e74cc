#pragma once

#include "core/base/bytes.h"

#include <QStringList>
#include <QTemporaryDir>

namespace bitmend::test {

Bytes randomBytes(std::size_t size, std::uint64_t seed);
Bytes bytesOf(std::string_view text);
/// Spaces between the digits are ignored.
Bytes fromHex(const char* hex);
/// In lower-case hex.
std::string sha256Hex(ByteView bytes);
/// Throws Error if the file cannot be read.
Bytes readFile(const QString& path);

/// A folder that goes away with the test.
class Folder : public QTemporaryDir {
public:
    /// Writes a file, with any folders above it, and returns its path.
    QString add(const QString& name, ByteView content) const;
    /// Every name in the folder, hidden ones too, sorted.
    QStringList names() const;
};

} // namespace bitmend::test
