#pragma once

#include "tests/support/background_program.h"

// Other people's TFTP programs, which packaging/fetch-peers.sh unpacks into the build folder.
namespace bitmend::test {

/// The start of a command line that runs a peer, such as "usr/bin/atftp". Throws Error if it is missing.
QStringList peerCommand(const QString& path);

/// Runs a whole command line to its end.
Run runCommandLine(const QStringList& line, const QString& folder = {});

/// atftpd or tftpd-hpa over a folder, on a free port of 127.0.0.1, taking uploads. It needs no privileges.
class PeerServer {
public:
    enum class Kind { Atftpd, TftpdHpa };

    /// Returns once the server answers. Throws Error.
    PeerServer(Kind kind, const QString& folder, const QStringList& options = {});

    std::uint16_t port() const { return m_port; }
    QString host() const { return "127.0.0.1:" + QString::number(m_port); }

private:
    std::uint16_t m_port;
    std::optional<BackgroundProgram> m_program;
};

} // namespace bitmend::test
