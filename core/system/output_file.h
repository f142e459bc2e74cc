#pragma once

#include "core/system/file_access.h"

namespace bitmend {

enum class Overwrite : bool { Refuse, Allow };

/// A file that appears whole or not at all. Until commit() its bytes have no name where the system
/// allows that, so even a crash leaves nothing; a file already at the path stays as it is.
/// Unlike QSaveFile it can refuse to overwrite, and it reports every failed write. Throws Error.
class OutputFile {
public:
    /// A device or a pipe at `path`, such as /dev/null, is written to directly.
    OutputFile(const QString& path, Overwrite overwrite);

    void write(ByteView bytes);
    /// In place of the default: those of the file replaced, or else what the umask leaves.
    void setPermissions(QFileDevice::Permissions permissions) { m_permissions = permissions; }
    /// Puts the bytes on the disk, then gives them their name.
    void commit();

private:
    void openDevice();
    void writeThrough(ByteView bytes);
    void publish();

    QString m_path;
    QString m_target; ///< the path with links followed; empty for a device
    Overwrite m_overwrite;
    QFileDevice::Permissions m_permissions;
    StdioFile m_device{nullptr, std::fclose};
    std::unique_ptr<QFile> m_file;
    Bytes m_buffer;
    std::size_t m_sinceWriteBack = 0;
};

/// Writes a whole small file through an OutputFile, in place of any that is there.
void saveFile(const QString& path, ByteView bytes);

} // namespace bitmend
