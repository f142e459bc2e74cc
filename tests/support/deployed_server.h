#pragma once

#include "core/channel/error_pattern.h"

#include <optional>

namespace bitmend::test {

/// Behaves as the coded dialect's deployed server does, for one client and one file: it has no timer,
/// ignores options, and answers ACK n with block n + 1 and NACK n with a clean block n, however often.
class DeployedServer {
public:
    /// Of a file of 8 MiB or more it says nothing.
    explicit DeployedServer(ByteView file);

    std::optional<Bytes> answer(ByteView datagram);

private:
    Bytes block(std::size_t number, bool damaged);

    Bytes m_wire;
    bool m_silent;
    bool m_errorMode = false;
    ErrorPattern m_errors{1};
};

} // namespace bitmend::test
