#include "core/files/tools/byte_stream.h"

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

/// A named file, or standard input for an empty path. Throws Error, or Cancelled for a signal, which QFile
/// would wait through.
class StreamInput {
public:
    explicit StreamInput(const QString& path) : m_name(path.isEmpty() ? "standard input" : quotedName(path)) {
        if (!path.isEmpty()) {
            m_named.reset(std::fopen(QFile::encodeName(path).constData(), "rb"));
            if (!m_named) {
                fail();
            }
        }
    }

    std::size_t read(ByteSpan buffer) {
        std::FILE* file = m_named ? m_named.get() : stdin;
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file);
        if (std::ferror(file) != 0) {
            fail();
        }
        return count;
    }

private:
    [[noreturn]] void fail() const {
        const int cause = errno;
        if (cause == EINTR) {
            throw Cancelled();
        }
        throw Error("cannot read " + m_name + ": " +
                    (cause == EISDIR ? "it is a folder" : std::generic_category().message(cause)));
    }

    std::string m_name;
    StdioFile m_named{nullptr, std::fclose};
};

/// Qt's "user" bits say what this process may do, which for root is everything.
QFileDevice::Permissions modeOfInput(const QFileInfo& input) {
    return input.permissions() & ~(QFileDevice::ReadUser | QFileDevice::WriteUser | QFileDevice::ExeUser);
}

} // namespace

void streamFiles(const StreamPaths& paths, const ProgressReport& report,
                 const std::function<void(const ByteStream&)>& tool) {
    const QFileInfo source(paths.input.isEmpty() ? platform::standardInputPath : paths.input);
    const QString target = paths.output.isEmpty() ? platform::standardOutputPath : paths.output;
    if (source.isFile() && platform::isSameFile(source.filePath(), target)) {
        throw Error("the output is the input file itself; give the output another name");
    }
    StreamInput input(paths.input);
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
                  const std::size_t count = input.read(buffer);
                  done += count;
                  if (report) {
                      report(done, total);
                  }
                  return count;
              },
          .write =
              [&](ByteView bytes) {
                  output ? output->write(bytes) : writeInterruptibly(stdout, bytes, "standard output");
              }});
    if (output) {
        output->commit();
    }
}

} // namespace bitmend
