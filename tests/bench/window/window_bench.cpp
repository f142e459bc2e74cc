// Moves a large file through the real window with bits flipped, then saves its log and opens it again.
//   window-bench [MEGABYTES [stream]]
// The default is 100 MB in the classic dialect. It needs tshark, and about six times the size on the disk.

#include "core/channel/random.h"
#include "core/log/reading/capture.h"
#include "core/system/output_file.h"
#include "core/system/qt_bytes.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/transfer/status_strip.h"
#include "ui/transfer/transfer_page.h"
#include "ui/transfer/transfer_view.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QComboBox>
#include <QProcess>
#include <QSettings>
#include <QTemporaryDir>

#include <sys/resource.h>

#include <iostream>

namespace bitmend {
namespace {

constexpr int probedPlaces = 200;

double secondsOf(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return inSeconds(std::chrono::steady_clock::now() - start);
}

void report(const char* what, const std::string& figure) {
    std::cout << QString(what).leftJustified(44).toStdString() << figure << std::endl;
}

std::string ratio(double value) {
    return QString::number(value, 'f', 2).toStdString();
}

void writeRandomFile(const QString& path, std::uint64_t megabytes) {
    Random random(1);
    OutputFile file(path, Overwrite::Refuse);
    Bytes chunk(1'000'000);
    for (std::uint64_t written = 0; written < megabytes; ++written) {
        std::generate(chunk.begin(), chunk.end(),
                      [&] { return static_cast<std::uint8_t>(random.below(256)); });
        file.write(chunk);
    }
    file.commit();
}

double secondsToRun(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.setStandardOutputFile(QProcess::nullDevice());
    const double seconds = secondsOf([&] {
        process.start(program, arguments);
        process.waitForFinished(-1);
    });
    if (process.error() != QProcess::UnknownError || process.exitCode() != 0) {
        throw Error(program.toStdString() + " failed: " + process.readAllStandardError().toStdString());
    }
    return seconds;
}

/// Runs the event loop until `done`, and returns the longest time, in seconds, for which it did not turn.
double longestStallUntil(const std::function<bool()>& done) {
    QEventLoop loop;
    QTimer pulse;
    QElapsedTimer sincePulse;
    qint64 longest = 0;
    pulse.setTimerType(Qt::PreciseTimer);
    pulse.callOnTimeout([&] {
        longest = std::max(longest, sincePulse.nsecsElapsed());
        sincePulse.start();
        if (done()) {
            loop.quit();
        }
    });
    sincePulse.start();
    pulse.start(2);
    loop.exec();
    return inSeconds(Duration(longest));
}

bool windowIsIdle() {
    return !BackgroundJob::anyBusy();
}

void probeGrid(WordBrowser& words) {
    Random random(2);
    WordPager& pager = words.pager();
    double slowestRepaint = 0;
    double slowestSeek = 0;
    for (int place = 0; place < probedPlaces; ++place) {
        pager.select(random.below(pager.page().total));
        longestStallUntil(windowIsIdle);
        slowestRepaint = std::max(slowestRepaint, secondsOf([&] { words.grid()->viewport()->repaint(); }));
        slowestSeek = std::max(slowestSeek, secondsOf([&] {
                                   pager.seekError(WordPager::Direction::Next);
                                   longestStallUntil([&] { return !pager.busy(); });
                               }));
    }
    report("slowest repaint of the grid", timeSpan(slowestRepaint));
    report("slowest next-error", timeSpan(slowestSeek));
}

void choose(const QWidget& window, const QString& list, const QString& entry) {
    auto* box = window.findChild<QComboBox*>(list);
    emit box->activated(box->findText(entry));
}

void measure(std::uint64_t megabytes, bool stream, const QTemporaryDir& folder, QProcess& server) {
    const QString cli = QCoreApplication::applicationDirPath() + "/bitmend-cli";
    writeRandomFile(folder.filePath("large.bin"), megabytes);
    const QString command = stream ? "get" : "error";
    server.start(cli, QStringList{"serve", folder.path(), "--listen", "0", "--seed", "1", "--json"} +
                          (stream ? QStringList{"--ber", "1e-4"} : QStringList()));
    server.waitForReadyRead();
    const QString host = QJsonDocument::fromJson(server.readLine())["listening"].toString();
    const double cliSeconds =
        secondsToRun(cli, {command, host, "large.bin", "-o", folder.filePath("copy.bin")});

    MainWindow window;
    window.show();
    TransferPage& page = *window.transferPage();
    window.findChild<QComboBox*>("server")->setEditText(host);
    for (QComboBox* file : window.findChildren<QComboBox*>("file")) {
        file->setEditText("large.bin");
    }
    choose(window, "dialect", stream ? "Automatic" : "Classic Hamming");
    if (!stream) {
        choose(window, "link", "injected errors");
    }
    longestStallUntil(windowIsIdle);
    double stall = 0;
    const double windowSeconds = secondsOf([&] {
        page.start();
        stall = longestStallUntil([&] { return !page.running(); });
    });
    longestStallUntil(windowIsIdle);
    if (const auto* strip = window.findChild<StatusStrip*>(); strip->tone() != Banner::Tone::Success) {
        throw Error(strip->text().toStdString());
    }
    report("words in the grid", grouped(page.view()->words()->pager().page().total));
    report("transfer in the window", timeSpan(windowSeconds) + "; speed " +
                                         ratio(cliSeconds / windowSeconds) + " of the command line's (" +
                                         timeSpan(cliSeconds) + ')');
    report("longest stall of the event loop", timeSpan(stall));
    probeGrid(*page.view()->words());
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    report("peak memory of the window", byteSize(static_cast<double>(usage.ru_maxrss) * 1024));

    const QString log = folder.filePath("large.pcapng");
    secondsToRun(cli, {command, host, "large.bin", "-o", QProcess::nullDevice(), "--log", log});
    MainWindow second;
    second.show();
    const double openSeconds = secondsOf([&] {
        second.open(log);
        stall = longestStallUntil([&] {
            return !second.transferPage()->view()->words()->pager().page().rows.empty() || windowIsIdle();
        });
    });
    const double checkSeconds = secondsOf([&] { stall = std::max(stall, longestStallUntil(windowIsIdle)); });
    const double tsharkSeconds = secondsToRun("tshark", {"-n", "-r", log});
    report("size of the log", byteSize(static_cast<double>(QFileInfo(log).size())));
    report("opening it, until words show", timeSpan(openSeconds) + "; " + ratio(openSeconds / tsharkSeconds) +
                                               " of tshark's time (" + timeSpan(tsharkSeconds) + ')');
    report("then checking its file's hash, meanwhile", timeSpan(checkSeconds));
    report("longest stall while opening", timeSpan(stall));
}

} // namespace
} // namespace bitmend

int main(int argc, char** argv) {
    qputenv("QT_NO_THREADED_GLIB", "1"); // as the window does
    const QApplication application(argc, argv);
    const QTemporaryDir folder;
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder.path());
    qputenv("XDG_DATA_HOME", QFile::encodeName(folder.path()));
    QProcess server;
    int exitCode = 0;
    try {
        bitmend::measure(QApplication::arguments().value(1, "100").toULongLong(),
                         QApplication::arguments().value(2) == "stream", folder, server);
    } catch (const bitmend::Error& failure) {
        std::cerr << failure.what() << '\n';
        exitCode = 1;
    }
    server.terminate();
    server.waitForFinished();
    return exitCode;
}
