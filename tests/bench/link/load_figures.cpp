#include "tests/bench/link/figures.h"
#include "tests/bench/link/timing.h"
#include "tests/support/loopback.h"

#include <QRegularExpression>
#include <QThread>

#include <unistd.h>

namespace bitmend::bench {
namespace {

using namespace test;

/// The most memory that a running program has had, or 0 once it has gone.
double peakMegabytes(const BackgroundProgram& program) {
    QFile status(QString("/proc/%1/status").arg(program.id()));
    if (!status.open(QIODevice::ReadOnly)) {
        return 0;
    }
    return QRegularExpression(R"(VmHWM:\s*(\d+))").match(status.readAll()).captured(1).toDouble() * 1024 /
           1e6;
}

/// The processor time that a running program has used.
double cpuSeconds(const BackgroundProgram& program) {
    QFile stat(QString("/proc/%1/stat").arg(program.id()));
    if (!stat.open(QIODevice::ReadOnly)) {
        throw Error("a program has ended too soon");
    }
    const QStringList fields = QString(stat.readAll()).section(") ", 1).split(' ');
    return (fields.at(11).toDouble() + fields.at(12).toDouble()) / static_cast<double>(sysconf(_SC_CLK_TCK));
}

struct Fetch {
    double seconds = 0;
    double megabytes = 0;
};

Fetch fetchGigabyte(const Folder& folder, const ServeProgram& serve, const QString& options) {
    const QStringList line = getLine(serve.host(), folder.filePath("copy"), options);
    QElapsedTimer clock;
    clock.start();
    BackgroundProgram get(line.first(), line.mid(1));
    Fetch fetch;
    turnLoopUntil([&] {
        fetch.megabytes = std::max(fetch.megabytes, peakMegabytes(get));
        return !get.running();
    });
    fetch.seconds = static_cast<double>(clock.elapsed()) / 1000;
    if (const Run run = get.wait(); run.exitCode != 0 || !QFile::remove(folder.filePath("copy"))) {
        throw Error(run.errors.toStdString());
    }
    return fetch;
}

void measureGigabyte(const Folder& folder) {
    QFile file(folder.filePath("f"));
    if (!file.open(QIODevice::WriteOnly) || !file.resize(1000000000)) {
        throw Error("cannot make a file of 1 GB");
    }
    const ServeProgram classic(folder.path(), {});
    const ServeProgram plain(folder.path(), {"--plain"});
    const ServeProgram streams(folder.path(), {});
    const auto memoryOf = [](double get, const ServeProgram& serve) {
        return "get " + rounded(get, 1) + " MB, serve " + rounded(peakMegabytes(serve), 1) + " MB";
    };
    const double classicPeak = fetchGigabyte(folder, classic, "--blksize 1424 --windowsize 64").megabytes;
    printFigure("1 GB, classic 1424 x 64", memoryOf(classicPeak, classic), "under 50 MB");
    Samples plainTimes;
    Samples streamTimes;
    double streamPeak = 0;
    for (int round = 0; round < 5; ++round) {
        plainTimes.push_back(fetchGigabyte(folder, plain, "--plain --blksize 1428 --windowsize 16").seconds);
        const Fetch fetch = fetchGigabyte(folder, streams, "");
        streamTimes.push_back(fetch.seconds);
        streamPeak = std::max(streamPeak, fetch.megabytes);
    }
    printFigure("1 GB, stream", memoryOf(streamPeak, streams), "under 64 MB");
    printFigure("1 GB, stream, median of 5",
                rounded(median(streamTimes)) + " s, " + rounded(medianRatio(streamTimes, plainTimes)) +
                    " of plain 1428 x 16's time",
                "1");
}

void measurePacing(const Folder& folder) {
    constexpr int seconds = 20;
    folder.add("f", randomBytes(1000000, 1));
    const ServeProgram serve(folder.path(), {});
    const QStringList line = getLine(serve.host(), "/dev/null", "--rate 64k");
    const BackgroundProgram get(line.first(), line.mid(1));
    QThread::sleep(1);
    const std::array before{cpuSeconds(serve), cpuSeconds(get)};
    QThread::sleep(seconds);
    printFigure("pacing 64 kbit/s, share of one core",
                "serve " + rounded((cpuSeconds(serve) - before[0]) * 100 / seconds) + "%, get " +
                    rounded((cpuSeconds(get) - before[1]) * 100 / seconds) + '%');
}

void measureCrowd(const Folder& folder, TransferKind kind, int clientCount) {
    const Bytes file = randomBytes(1000000, 1);
    const std::string hash = sha256Hex(file);
    folder.add("f", file);
    const ServeProgram serve(folder.path(), !kind.isCoded() ? QStringList{"--plain"} : QStringList{});
    ClientSettings settings = patientClient({QHostAddress::LocalHost, serve.port()}, "f", kind);
    if (!kind.isStream()) {
        settings.request.options = {.blockSize = 1424, .windowSize = 64};
    }
    settings.request.retry = {.retries = 30};
    QElapsedTimer clock;
    clock.start();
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
    printFigure(
        QString("%1 clients at once, 1 MB each, %2")
            .arg(clientCount)
            .arg(std::array{"plain", "classic", "streams"}.at(static_cast<std::size_t>(kind.dialect))),
        QString("%1 exact in %2 s, serve %3 MB")
            .arg(exact)
            .arg(rounded(static_cast<double>(clock.elapsed()) / 1000, 1), rounded(peakMegabytes(serve), 1)),
        "under 100 MB");
}

} // namespace

void measureLoad() {
    const Folder folder;
    measureGigabyte(folder);
    measureCrowd(folder, classicDownload, 500);
    measureCrowd(folder, plainDownload, 500);
    measureCrowd(folder, {Dialect::Stream}, 200);
    measurePacing(folder);
}

} // namespace bitmend::bench
