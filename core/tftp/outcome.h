#pragma once

#include "core/base/error.h"
#include "core/tftp/packet.h"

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
    std::string error; ///< the cause, unless Complete
    std::vector<std::string> warnings;
    std::uint64_t bytes = 0;       ///< of the file
    std::uint64_t nulsDropped = 0; ///< taken for padding, the size being unknown
    std::string sha256;            ///< of the file in hex, where this end worked it out

    bool ok() const { return kind == Kind::Complete; }
    static Outcome failure(std::string cause) { return {.error = std::move(cause)}; }
};

/// Ends a transfer with an ERROR packet that tells the peer the message too.
/// Of any other Error the peer learns only the kind, since its message may name local paths.
class TransferError : public Error {
public:
    TransferError(ErrorCode code, const std::string& message) : Error(message), m_code(code) {}

    ErrorCode code() const { return m_code; }

private:
    ErrorCode m_code;
};

} // namespace bitmend
