#include "tests/support/peers.h"

#include "tests/support/loopback.h"

#include <grp.h>
#include <pwd.h>
#include <unistd.h>

namespace bitmend::test {

QStringList peerCommand(const QString& path) {
    const QDir peers(BITMEND_BUILD_DIR "/peers");
    if (!peers.exists(path)) {
        throw Error(path.toStdString() + " is missing: run packaging/fetch-peers.sh " BITMEND_BUILD_DIR);
    }
    return {"env", "LD_LIBRARY_PATH=" + peers.filePath("libraries"), peers.filePath(path)};
}

Run runCommandLine(const QStringList& line, const QString& folder) {
    return runProgram(line.first(), line.mid(1), {folder});
}

PeerServer::PeerServer(Kind kind, const QString& folder, const QStringList& options)
    : m_port(UdpPeer(Side::Server).endpoint().port) {
    // Both would become "nobody", which only root may do, and who may not enter the folder.
    const QString user = ::getpwuid(::getuid())->pw_name;
    QStringList line;
    if (kind == Kind::Atftpd) {
        line = peerCommand("usr/sbin/atftpd") +
               QStringList{"--daemon", "--no-fork", "--bind-address", "127.0.0.1", "--logfile", "/dev/null"} +
               QStringList{"--port", QString::number(m_port), "--user", user} +
               QStringList{"--group", ::getgrgid(::getgid())->gr_name};
    } else {
        line = QStringList{"env", "LD_PRELOAD=" BITMEND_BUILD_DIR "/tests/libkeep-groups.so"} +
               peerCommand("usr/sbin/in.tftpd") +
               QStringList{"--foreground", "--create", "--permissive", "--address", host(), "--user", user};
    }
    line += options + QStringList{folder};
    m_program.emplace(line.first(), line.mid(1));

    UdpPeer probe(Side::Client);
    bool answered = false;
    probe.answerWith([&](ByteView) {
        answered = true;
        return std::nullopt;
    });
    QTimer again;
    again.callOnTimeout([&] { probe.send(RequestPacket{false, "none"}, {QHostAddress::LocalHost, m_port}); });
    again.start(20);
    turnLoopUntil([&] { return answered || !m_program->running(); });
    if (!answered) {
        throw Error("the peer did not start: " + m_program->wait().errors.toStdString());
    }
}

} // namespace bitmend::test
