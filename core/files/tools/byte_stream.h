#pragma once

#include "core/base/progress.h"
#include "core/system/output_file.h"

#include <QString>

#include <functional>

namespace bitmend {

/// The two ends of a tool that turns one stream of bytes into another. Either may throw.
struct ByteStream {
    /// Fills the buffer unless the input ends first, and returns how much it read.
    std::function<std::size_t(ByteSpan)> read;
    std::function<void(ByteView)> write;
};

/// The files for such a tool. An empty path is standard input or standard output.
struct StreamPaths {
    QString input;
    QString output;
    Overwrite overwrite = Overwrite::Allow;
};

/// Runs `tool` from one file to the other, and reports the bytes read. An output file appears only if the
/// tool returns, and has the input's permissions. Throws Error, before anything is written, if the output is
/// the input.
void streamFiles(const StreamPaths& paths, const ProgressReport& report,
                 const std::function<void(const ByteStream&)>& tool);

} // namespace bitmend
