#pragma once

#include "core/base/error.h"

#include <cstdint>
#include <string>

namespace bitmend {

/// RFC 1350's codes, and RFC 2347's for options. A peer may send any other number.
enum class ErrorCode : std::uint16_t {
    Undefined = 0,
    NotFound = 1,
    AccessViolation = 2,
    DiskFull = 3,
    IllegalOperation = 4,
    UnknownPeer = 5,
    AlreadyExists = 6,
    NoSuchUser = 7,
    BadOptions = 8,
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
