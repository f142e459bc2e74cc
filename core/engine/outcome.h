#pragma once

#include "core/engine/transfer_error.h"

#include <vector>

namespace bitmend {

/// How a transfer ended. All text is safe to show.
struct Outcome {
    enum class Kind : std::uint8_t {
        Complete,
        Failed,
        Cancelled, ///< by our own user
        Withdrawn, ///< the client only wanted to hear the options, as UEFI firmware does
    };

    Kind kind = Kind::Failed;
    Notice error; ///< the cause, unless Complete
    std::vector<Notice> warnings;
    std::uint64_t bytes = 0;       ///< of the file
    std::uint64_t nulsDropped = 0; ///< taken for padding, the size being unknown
    std::string sha256;            ///< of the file in hex, where this end worked it out

    bool ok() const { return kind == Kind::Complete; }
    /// A withdrawal moves no file, but it is no failure either.
    bool failed() const { return kind == Kind::Failed || kind == Kind::Cancelled; }
    static Outcome failure(Notice cause) { return {.error = std::move(cause)}; }
};

} // namespace bitmend
