#pragma once

#include "core/base/error.h"
#include "core/engine/notice.h"

#include <cstdint>
#include <string>
#include <utility>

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

/// Ends a transfer with an ERROR packet. Of any other Error the peer learns only the kind, since its message
/// may name local paths.
class TransferError : public Error {
public:
    /// The peer is told the notice's text too, unless `forPeer` gives another.
    TransferError(ErrorCode code, Notice notice, const std::string& forPeer = {})
        : Error(notice.worded()), m_code(code), m_notice(std::move(notice)),
          m_forPeer(forPeer.empty() ? m_notice.text : forPeer) {}

    ErrorCode code() const { return m_code; }
    const Notice& notice() const { return m_notice; }
    const std::string& forPeer() const { return m_forPeer; }

private:
    ErrorCode m_code;
    Notice m_notice;
    std::string m_forPeer;
};

/// The notice of a TransferError, or else the message of any other Error.
inline Notice noticeOf(const Error& failure) {
    const auto* known = dynamic_cast<const TransferError*>(&failure);
    return known != nullptr ? known->notice() : Notice(failure.what());
}

/// What a peer is told of a failure.
inline std::pair<ErrorCode, std::string> wordsForPeer(const Error& failure) {
    if (const auto* known = dynamic_cast<const TransferError*>(&failure)) {
        return {known->code(), known->forPeer()};
    }
    if (dynamic_cast<const DiskFull*>(&failure) != nullptr) {
        return {ErrorCode::DiskFull, "the disk is full"};
    }
    return {ErrorCode::Undefined, "the file cannot be read or written"};
}

} // namespace bitmend
