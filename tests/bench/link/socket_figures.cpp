#include "tests/bench/link/figures.h"
#include "tests/bench/link/timing.h"
#include "tests/support/loopback.h"

namespace bitmend::bench {
namespace {

using namespace test;

/// The seconds of a download to `copy`, which must come out exact.
double secondsToFetch(const QStringList& line, const QString& copy, const Bytes& file) {
    const double seconds = secondsOf(line);
    if (readFile(copy) != file || !QFile::remove(copy)) {
        throw Error(line.join(' ').toStdString() + " saved a wrong file");
    }
    return seconds;
}

/// A satellite outside the server: 250 ms each way, and flips in all of a DATA packet, its header too.
class Relay {
public:
    Relay(std::uint16_t serverPort, double rate)
        : m_server{QHostAddress::LocalHost, serverPort}, m_link({NoiseModel{rate}}, 1),
          m_port({QHostAddress::LocalHost}, UdpPort::Role::Client,
                 [this](const auto& arrival) { pass(arrival); }) {}

    QString host() const { return QString::fromStdString(m_port.local().toString()); }

private:
    void pass(const Port::Arrival& arrival) {
        Bytes bytes(arrival.bytes.begin(), arrival.bytes.end());
        if (isData(bytes)) {
            m_link.damage(bytes);
        }
        const bool fromServer = arrival.from == m_server;
        m_client = fromServer ? m_client : arrival.from;
        m_inFlight.emplace_back(std::move(bytes), fromServer ? m_client : m_server);
        QTimer::singleShot(250, Qt::PreciseTimer, &m_timers, [this] {
            m_port.send(m_inFlight.front().first, m_inFlight.front().second);
            m_inFlight.pop_front();
        });
    }

    Endpoint m_server;
    Endpoint m_client;
    LinkEmulator m_link;
    std::deque<std::pair<Bytes, Endpoint>> m_inFlight;
    UdpPort m_port;
    QObject m_timers;
};

} // namespace

void measureSatellite() {
    const Folder folder;
    const Bytes file = randomBytes(1000000, 1);
    folder.add("f", file);
    const auto fetch = [&](const QString& what, const QString& host) {
        constexpr double lockStep = 416 / 0.5;
        const QString copy = folder.filePath("copy");
        const double rate =
            1e6 / secondsToFetch(getLine(host, copy, "--blksize 1424 --windowsize 64"), copy, file);
        printFigure("1 MB, 0.5 s round trip, 1e-4, " + what,
                    rounded(rate / 1000, 1) + " kB/s, " + rounded(rate / lockStep, 0) + " times lock-step",
                    "83 kB/s");
    };
    fetch("emulator", ServeProgram(folder.path(), {"--ber", "1e-4", "--delay", "250", "--seed", "1"}).host());
    const ServeProgram serve(folder.path(), {});
    fetch("relay", Relay(serve.port(), 1e-4).host());
}

void measureLoopback() {
    const Folder folder;
    const Bytes file = randomBytes(30000000, 1);
    folder.add("f", file);
    const QString copy = folder.filePath("copy");
    const PeerServer atftpd(PeerServer::Kind::Atftpd, folder.path());
    const ServeProgram plain(folder.path(), {"--plain"});
    const ServeProgram coded(folder.path(), {});
    for (const auto& [size, window] : {std::pair(512, 1), std::pair(1428, 16)}) {
        const int rounds = window == 1 ? 15 : 51; // a short run is more at the mercy of other load
        const QString options = QString("--blksize %1 --windowsize %2").arg(size).arg(window);
        const std::array lines{peerCommand("usr/bin/atftp") +
                                   QStringList{"--option", QString("blksize %1").arg(size), "--option",
                                               QString("windowsize %1").arg(window), "-g", "-r", "f", "-l",
                                               copy, "127.0.0.1", QString::number(atftpd.port())},
                               getLine(plain.host(), copy, options + " --mode plain"),
                               getLine(coded.host(), copy, options)};
        std::array<Samples, 3> seconds;
        for (int round = 0; round < rounds; ++round) { // in turns, so that all three meet the same load
            for (std::size_t index = 0; index < lines.size(); ++index) {
                seconds[index].push_back(secondsToFetch(lines[index], copy, file));
            }
        }
        const auto& [peerTimes, plainTimes, codedTimes] = seconds;
        const BlockCodec codec =
            fitOptions({.blockSize = size, .size = 0, .extensions = ClientRequest{}.extensions},
                       Coding::Hamming32, 0)
                .codec(Coding::Hamming32);
        const double growth = static_cast<double>(codec.blockSize()) / static_cast<double>(codec.capacity());
        const QString what = QString("30 MB, %1 x %2, median of %3, ").arg(size).arg(window).arg(rounds);
        printFigure(what + "atftp", rounded(median(peerTimes), 3) + " s");
        printFigure(what + "plain",
                    rounded(median(plainTimes), 3) + " s, " + rounded(medianRatio(plainTimes, peerTimes)) +
                        " of atftp's time",
                    window == 1 ? "1" : "1, aiming for 0.6");
        printFigure(what + "coded",
                    rounded(median(codedTimes), 3) + " s, " +
                        rounded(medianRatio(codedTimes, plainTimes) / growth) + " of plain's for a wire byte",
                    "1.1");
    }
}

} // namespace bitmend::bench
