#include "tests/bench/link/figures.h"
#include "tests/support/loopback.h"
#include "tests/support/peers.h"

#include <QElapsedTimer>
#include <QRegularExpression>

namespace bitmend::bench {
namespace {

using namespace test;

/// The seconds that a whole process takes.
double secondsOf(const QStringList& line) {
    QElapsedTimer clock;
    clock.start();
    if (const Run run = runCommandLine(line); run.exitCode != 0) {
        throw Error(line.join(' ').toStdString() + " failed: " + run.errors.toStdString());
    }
    return static_cast<double>(clock.nsecsElapsed()) / 1e9;
}

/// The same for a download to `copy`, which must come out exact.
double secondsToFetch(const QStringList& line, const QString& copy, const Bytes& file) {
    const double seconds = secondsOf(line);
    if (readFile(copy) != file || !QFile::remove(copy)) {
        throw Error(line.join(' ').toStdString() + " saved a wrong file");
    }
    return seconds;
}

using Samples = std::vector<double>;

double median(Samples samples) {
    std::sort(samples.begin(), samples.end());
    return samples[samples.size() / 2];
}

/// Of each run to its neighbour in time. The best runs would compare one lucky moment with another.
double medianRatio(Samples ours, const Samples& reference) {
    std::transform(ours.begin(), ours.end(), reference.begin(), ours.begin(), std::divides());
    return median(ours);
}

QStringList getLine(const QString& host, const QString& copy, const QString& options) {
    return QStringList{cliPath(), "get", host, "f", "-o", copy} + options.split(' ');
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
    void pass(const UdpPort::Arrival& arrival) {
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

/// The most memory that a running program has had, or 0 once it has gone.
double peakMegabytes(const BackgroundProgram& program) {
    QFile status(QString("/proc/%1/status").arg(program.id()));
    if (!status.open(QIODevice::ReadOnly)) {
        return 0;
    }
    return QRegularExpression(R"(VmHWM:\s*(\d+))").match(status.readAll()).captured(1).toDouble() * 1024 /
           1e6;
}

void measureGigabyte(const Folder& folder) {
    QFile file(folder.filePath("f"));
    if (!file.open(QIODevice::WriteOnly) || !file.resize(1000000000)) {
        throw Error("cannot make a file of 1 GB");
    }
    const ServeProgram serve(folder.path(), {});
    const QStringList line = getLine(serve.host(), folder.filePath("copy"), "--blksize 1424 --windowsize 64");
    BackgroundProgram get(line.first(), line.mid(1));
    double peak = 0;
    turnLoopUntil([&] {
        peak = std::max(peak, peakMegabytes(get));
        return !get.running();
    });
    if (const Run run = get.wait(); run.exitCode != 0) {
        throw Error(run.errors.toStdString());
    }
    printFigure("1 GB, coded",
                "get " + rounded(peak, 1) + " MB, serve " + rounded(peakMegabytes(serve), 1) + " MB",
                "under 50 MB");
}

void measureCrowd(const Folder& folder, TransferKind kind) {
    constexpr int clientCount = 500;
    const Bytes file = randomBytes(1000000, 1);
    const std::string hash = sha256Hex(file);
    folder.add("f", file);
    const ServeProgram serve(folder.path(), !kind.isCoded() ? QStringList{"--plain"} : QStringList{});
    ClientSettings settings = patientClient({QHostAddress::LocalHost, serve.port()}, "f", kind);
    settings.request.options = {.blockSize = 1424, .windowSize = 64};
    settings.request.retry = {.retries = 30};
    int ended = 0;
    int exact = 0;
    std::deque<Client> clients;
    for (int count = 0; count < clientCount; ++count) {
        QObject::connect(&clients.emplace_back(settings), &Client::finished,
                         [&](const TransferReport& report) {
                             ++ended;
                             exact += report.outcome.sha256 == hash ? 1 : 0;
                         });
        clients.back().start();
    }
    turnLoopUntil([&] { return ended == clientCount; });
    printFigure(QString("%1 clients at once, 1 MB each, %2")
                    .arg(clientCount)
                    .arg(!kind.isCoded() ? "plain" : "coded"),
                QString("%1 exact, serve %2 MB").arg(exact).arg(rounded(peakMegabytes(serve), 1)),
                "under 100 MB");
}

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

void measureMemory() {
    const Folder folder;
    measureGigabyte(folder);
    measureCrowd(folder, classicDownload);
    measureCrowd(folder, plainDownload);
}

} // namespace bitmend::bench
