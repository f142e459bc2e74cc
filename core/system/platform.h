#pragma once

#include <QFile>

#include <cstdint>
#include <optional>

/// With platform_udp.h, every call that Qt has no portable form of. Each has a plainer fallback for other
/// systems.
namespace bitmend::platform {

/// The paths by which a shell's redirections are seen. Where the system has none, no file has these names.
constexpr const char* standardInputPath = "/dev/stdin";
constexpr const char* standardOutputPath = "/dev/stdout";

bool errorsGoToTerminal();

/// Whether a window has anywhere to open.
bool hasDisplay();

/// Makes SIGINT, SIGTERM and SIGHUP set the flag below and not end the process, and makes a closed
/// pipe or a file-size limit an error that write calls report.
void catchInterrupts();
bool interrupted();

/// Returns once the file's bytes are on the disk; false if they cannot be put there.
bool syncToDisk(QFileDevice& file);

/// Has the system begin to put what was written on the disk, so that syncToDisk() has less to wait for.
void startWriteBack(int handle);

/// Puts a folder's list of names on the disk, where the system can.
void syncFolder(const QString& path);

/// What the umask leaves of read and write for all.
QFileDevice::Permissions newFilePermissions();

/// Gives `from` the name `to` in one step, in place of any file there. False, with errno set, if it cannot.
bool replaceFile(const QString& from, const QString& to);

/// The same, but it fails with EEXIST if anything has the name.
bool moveToFreeName(const QString& from, const QString& to);

/// Opens or makes a file for reading and writing, and locks it against any other such opening. The path must
/// lead straight to an ordinary file that has no other name, and that no other user has planted. False, with
/// errno set, if it cannot; EWOULDBLOCK means that another holds the lock.
bool openLocked(QFile& file, const QString& path);
/// Gives up that lock before the file is closed.
void unlock(QFile& file);

/// Whether the device behind an open terminal or serial port has gone.
bool hasHungUp(int handle);

/// The room for this user on the disk that holds the path; unset if the system does not say.
std::optional<std::uint64_t> freeBytes(const QString& path);

/// Whether the two paths lead to one file, by a hard or a symbolic link too.
bool isSameFile(const QString& first, const QString& second);

/// Lets the process have up to `wanted` files open, as far as it is allowed to, and returns how many it may.
std::uint64_t raiseOpenFileLimit(std::uint64_t wanted);

} // namespace bitmend::platform
