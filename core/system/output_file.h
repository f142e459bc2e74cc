#pragma once

#include "core/base/error.h"
#include "core/system/file_access.h"

#include <future>

namespace bitmend {

enum class Overwrite : bool { Refuse, Allow };
enum class MissingFolders : bool { Refuse, Make };

/// How the names of files that are still being written begin. A server neither offers nor takes such a name.
constexpr QLatin1StringView unfinishedPrefix(".bitmend-");

/// A file that may not be replaced has the name.
class NameTaken : public Error {
public:
    using Error::Error;
};

/// A file that appears whole or not at all. Until commit() its bytes have no name where the system
/// allows that, so even a crash leaves nothing; a file already at the path stays as it is.
/// Unlike QSaveFile it can refuse to overwrite, and it reports every failed write. Throws Error.
class OutputFile {
public:
    /// A device or a pipe at `path`, such as /dev/null, is written to directly. Missing folders are made only
    /// once the file is whole.
    OutputFile(const QString& path, Overwrite overwrite, MissingFolders folders = MissingFolders::Refuse);
    ~OutputFile();
    Q_DISABLE_COPY_MOVE(OutputFile)

    void write(ByteView bytes);
    // The other way to fill it, in any order. It is not for a device, and does not mix with write().
    void writeAt(std::uint64_t offset, ByteView bytes);
    /// Fills the whole buffer with bytes that were written.
    void readAt(std::uint64_t offset, ByteSpan buffer);
    /// Whatever lies past this size is cut off, once the rest is on the disk.
    void setFinalSize(std::uint64_t size);
    /// Keeps the bytes in this open file of workFolder() from now on. Its name stays until the commit.
    void adopt(std::shared_ptr<QFile> file, const QString& name);

    bool isDevice() const;
    /// The path, with links followed. Empty for a device.
    const QString& target() const;
    /// Where the bytes are until the commit: the target's folder, or the nearest that exists.
    const QString& workFolder() const;

    /// In place of the default: those of the file replaced, or else what the umask leaves.
    void setPermissions(QFileDevice::Permissions permissions);
    /// Puts the bytes on the disk, then gives them their name.
    void commit();
    /// Does the same on another thread. Call it again until it returns true. If this object goes while the
    /// disk is still busy, the file does not get its name.
    [[nodiscard]] bool pollCommit();

private:
    struct State;

    void writeThrough(ByteView bytes);
    void noteWritten(std::size_t bytes);

    std::shared_ptr<State> m_state; ///< shared with work in the background
    Bytes m_buffer;
    std::size_t m_sinceWriteBack = 0;
    std::future<void> m_writeBack;
    std::future<void> m_commit;
};

/// Writes a whole small file through an OutputFile, in place of any that is there.
void saveFile(const QString& path, ByteView bytes);

} // namespace bitmend
