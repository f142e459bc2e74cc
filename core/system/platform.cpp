#include "core/system/platform.h"

#include <QFile>
#include <QFileInfo>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>

#ifdef Q_OS_UNIX
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace bitmend::platform {
namespace {

std::atomic<bool> interruptSeen = false;

void noteInterrupt(int /*signal*/) {
    interruptSeen = true;
}

std::filesystem::path nativePath(const QString& path) {
    return QFileInfo(path).filesystemAbsoluteFilePath();
}

#ifdef Q_OS_UNIX
// Reading the umask means setting it, which is safe only before there are threads.
const unsigned startingUmask = [] {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return mask;
}();

/// Whether another user has put the file in a folder that all may write to, such as /tmp. Elsewhere the owner
/// says nothing, since FAT and network drives show one owner for all their files.
bool isPlanted(const struct stat& file, const QString& path) {
    struct stat folder {};
    return file.st_uid != ::geteuid() &&
           (::stat(QFile::encodeName(QFileInfo(path).path()).constData(), &folder) != 0 ||
            (folder.st_mode & S_ISVTX) != 0);
}
#else
constexpr unsigned startingUmask = 0022;
#endif

} // namespace

bool errorsGoToTerminal() {
#ifdef Q_OS_UNIX
    return ::isatty(STDERR_FILENO) == 1;
#else
    return false;
#endif
}

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    return !(qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
             qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"));
#else
    return true;
#endif
}

void catchInterrupts() {
#ifdef Q_OS_UNIX
    struct sigaction action {}; // without SA_RESTART, so that a read from a pipe returns
    action.sa_handler = noteInterrupt;
    ::sigaction(SIGINT, &action, nullptr);
    ::sigaction(SIGTERM, &action, nullptr);
    if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) { // nohup stays in force
        ::sigaction(SIGHUP, &action, nullptr);
    }
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
#else
    std::signal(SIGINT, noteInterrupt);
    std::signal(SIGTERM, noteInterrupt);
#endif
}

bool interrupted() {
    return interruptSeen;
}

bool syncToDisk(QFileDevice& file) {
#ifdef Q_OS_UNIX
    // EINVAL: a device or a pipe, which has no disk behind it.
    return file.flush() && (::fsync(file.handle()) == 0 || errno == EINVAL);
#else
    return file.flush();
#endif
}

void startWriteBack([[maybe_unused]] int handle) {
#ifdef Q_OS_LINUX
    ::sync_file_range(handle, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void syncFolder([[maybe_unused]] const QString& path) {
#ifdef Q_OS_UNIX
    if (const int folder = ::open(QFile::encodeName(path).constData(), O_RDONLY | O_CLOEXEC); folder >= 0) {
        ::fsync(folder);
        ::close(folder);
    }
#endif
}

QFileDevice::Permissions newFilePermissions() {
    // Qt gives owner, user, group and others a hex digit each.
    const unsigned mode = 0666U & ~startingUmask;
    const unsigned digits = (mode >> 6U) * 0x1100 | (mode >> 3U & 7U) << 4U | (mode & 7U);
    return QFileDevice::Permissions::fromInt(static_cast<int>(digits));
}

bool replaceFile(const QString& from, const QString& to) {
    std::error_code failure;
    std::filesystem::rename(nativePath(from), nativePath(to), failure);
    errno = failure.value();
    return !failure;
}

bool moveToFreeName(const QString& from, const QString& to) {
#ifdef RENAME_NOREPLACE
    if (::renameat2(AT_FDCWD, QFile::encodeName(from).constData(), AT_FDCWD,
                    QFile::encodeName(to).constData(), RENAME_NOREPLACE) == 0) {
        return true;
    }
#endif
    // Some file systems cannot do it in one step.
    if (const QFileInfo target(to); target.exists() || target.isSymLink()) {
        errno = EEXIST;
        return false;
    }
    return replaceFile(from, to);
}

bool openLocked(QFile& file, const QString& path) {
    constexpr QIODevice::OpenMode mode = QIODevice::ReadWrite | QIODevice::Unbuffered;
#ifdef Q_OS_UNIX
    const QByteArray name = QFile::encodeName(path);
    const int handle = ::open(name.constData(), O_RDWR | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0600);
    if (handle < 0) {
        return false;
    }
    struct stat opened {};
    struct stat named {};
    int cause = 0;
    if ((::flock(handle, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) || ::fstat(handle, &opened) != 0 ||
        ::lstat(name.constData(), &named) != 0 || opened.st_ino != named.st_ino) {
        cause = EWOULDBLOCK; // the last holder may have just renamed or removed it
    } else if (!S_ISREG(opened.st_mode) || opened.st_nlink != 1 || isPlanted(opened, path)) {
        cause = EPERM;
    } else if (file.open(handle, mode, QFileDevice::AutoCloseHandle)) {
        return true;
    }
    ::close(handle);
    errno = cause;
    return false;
#else
    file.setFileName(path);
    return file.open(mode);
#endif
}

void unlock([[maybe_unused]] QFile& file) {
#ifdef Q_OS_UNIX
    ::flock(file.handle(), LOCK_UN);
#endif
}

bool hasHungUp([[maybe_unused]] int handle) {
#ifdef Q_OS_UNIX
    pollfd watched{handle, 0, 0};
    return ::poll(&watched, 1, 0) > 0 && (watched.revents & (POLLHUP | POLLERR)) != 0;
#else
    return false;
#endif
}

std::optional<std::uint64_t> freeBytes(const QString& path) {
    std::error_code failure;
    const std::filesystem::space_info space = std::filesystem::space(nativePath(path), failure);
    return failure || space.capacity == 0 ? std::nullopt : std::optional<std::uint64_t>(space.available);
}

bool isSameFile(const QString& first, const QString& second) {
    std::error_code ignored;
    return std::filesystem::equivalent(nativePath(first), nativePath(second), ignored);
}

std::uint64_t raiseOpenFileLimit(std::uint64_t wanted) {
#ifdef Q_OS_UNIX
    if (rlimit limit{}; ::getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < wanted) {
        const rlimit raised{std::min<rlim_t>(wanted, limit.rlim_max), limit.rlim_max};
        return ::setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur;
    }
#endif
    return wanted;
}

} // namespace bitmend::platform
