#pragma once

#include "core/base/bytes.h"

#include <QFile>

#include <cstdint>
#include <cstdio>
#include <memory>

// QFile calls that throw an Error naming the file and the cause. `name` is how messages call the file.
namespace bitmend {

/// A path as the user gave it, spelled so that Qt looks for it on the disk. Qt would take one that starts
/// with a colon for a resource inside the program.
QString diskPath(const QString& given);

/// An absolute path itself if anything is there, even a broken link, or else the nearest such path above it.
QString nearestExisting(QString path);

/// Refuses a pipe or a device, which could keep its reader or writer waiting for ever.
void refusePipeOrDevice(const QString& path);

/// Opens `file` for reading. A folder is refused.
void openForReading(QFile& file);

/// Fills `buffer` unless the file ends first, and returns how much it read.
std::size_t readUpTo(QFileDevice& file, ByteSpan buffer, const QString& name);

/// Throws DiskFull where that is the cause.
void writeAll(QFileDevice& file, ByteView bytes, const QString& name);

/// Fills the whole buffer from that place in the file, or else returns false.
[[nodiscard]] bool readAt(QFileDevice& file, std::uint64_t offset, ByteSpan buffer, const QString& name);

void writeAt(QFileDevice& file, std::uint64_t offset, ByteView bytes, const QString& name);

using StdioFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// For a pipe or a device, at which QFile carries on waiting after Ctrl+C. Throws Cancelled then.
void writeInterruptibly(std::FILE* file, ByteView bytes, const QString& name);

/// For a write, flush or sync that has just failed: throws DiskFull, Cancelled or Error, as errno has it.
[[noreturn]] void throwWriteFailure(const QString& name);

} // namespace bitmend
