#include "core/files/byte_stream.h"

#include "core/base/error.h"
#include "core/system/file_access.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QFileInfo>

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace bitmend {
namespace {

// The standard streams go through stdio, because QFile would carry on waiting after Ctrl+C.

std::size_t readStandardInput(ByteSpan buffer) {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stdin);
    if (std::ferror(stdin) == 0) {
        return count;
    }
    if (errno == EINTR) {
        throw Cancelled();
    }
    throw Error("cannot read standard input: " + std::generic_category().message(errno));
}

void writeStandardOutput(ByteView bytes) {
    if (bytes.empty() ||
        (std::fwrite(bytes.data(), 1, bytes.size(), stdout) == bytes.size() && std::fflush(stdout) == 0)) {
        return;
    }
    if (errno == EINTR) {
        throw Cancelled();
    }
    throwWriteFailure("standard output");
}

/// Qt's "user" bits say what this process may do, which for root is everything.
QFileDevice::Permissions modeOfInput(const QFileInfo& input) {
    return input.permissions() & ~(QFileDevice::ReadUser | QFileDevice::WriteUser | QFileDevice::ExeUser);
}

} // namespace

void streamFiles(const StreamPaths& paths, const ReadReport& report,
                 const std::function<void(const ByteStream&)>& tool) {
    // By these names a shell's redirections are seen too.
    const QFileInfo source(paths.input.isEmpty() ? "/dev/stdin" : paths.input);
    const QString target = paths.output.isEmpty() ? "/dev/stdout" : paths.output;
    if (source.isFile() && platform::isSameFile(source.filePath(), target)) {
        throw Error("the output is the input file itself; give the output another name");
    }
    QFile input(paths.input);
    if (!paths.input.isEmpty()) {
        openForReading(input);
    }
    std::optional<OutputFile> output;
    if (!paths.output.isEmpty()) {
        output.emplace(paths.output, paths.overwrite);
        if (source.isFile()) {
            output->setPermissions(modeOfInput(source));
        }
    }
    const auto total = static_cast<std::uint64_t>(source.isFile() ? source.size() : 0);
    std::uint64_t done = 0;
    tool({.read =
              [&](ByteSpan buffer) {
                  const std::size_t count =
                      input.isOpen() ? readUpTo(input, buffer, paths.input) : readStandardInput(buffer);
                  done += count;
                  report(done, total);
                  return count;
              },
          .write = [&](ByteView bytes) { output ? output->write(bytes) : writeStandardOutput(bytes); }});
    if (output) {
        output->commit();
    }
}

} // namespace bitmend
