#include "core/lab/setups/lab_setup_file.h"
#include "core/system/file_access.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"
#include "ui/common/background_job.h"
#include "ui/figures/figure_files.h"
#include "ui/lab/lab_figure.h"
#include "ui/transfer/transfer_page.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QCommandLineParser>

#include <iostream>

namespace bitmend {
namespace {

constexpr int exitFailure = 1;
constexpr int exitUsage = 2;

int complain(const std::string& message, int exitCode) {
    std::cerr << "bitmend: " << printable(message) << '\n';
    return exitCode;
}

void declareOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription("Inspect and transfer error-corrected data.");
    parser.addPositionalArgument("LOG", "A log, a capture or a Lab set-up to open.", "[LOG]");
    parser.addOptions({
        {{"h", "help"}, "Show this help."},
        {"version", "Show the version."},
        {"demo", "Start the demo transfer."},
        {"screenshot", "Finish, save the window's picture, and exit. Needs no display.", "FILE.png"},
        {"figure", "Save the figure of the Lab set-up LOG as .svg, .pdf or .png, and exit. Needs no display.",
         "FILE"},
        {"page", "Begin on this page: transfer, lab, compare or server.", "NAME"},
        {"theme", "Colours for this run: system, light or dark.", "NAME"},
        {"zoom", "Size of text for this run, from 80 to 300.", "PERCENT"},
    });
}

/// Throws Error on wrong usage.
void applyOptions(const QCommandLineParser& parser, MainWindow& window) {
    if (parser.positionalArguments().size() + (parser.isSet("demo") ? 1 : 0) > 1) {
        throw Error("give one LOG, or --demo");
    }
    if (parser.isSet("theme")) {
        const std::optional<Scheme> scheme = Appearance::schemeNamed(parser.value("theme"));
        if (!scheme) {
            throw Error("--theme takes system, light or dark, not " + quotedName(parser.value("theme")));
        }
        window.appearance().setScheme(*scheme);
    }
    if (parser.isSet("zoom")) {
        const std::uint64_t zoom = typedWholeNumber(parser.value("zoom").remove('%')).value_or(0);
        if (zoom < Appearance::leastZoom || zoom > Appearance::mostZoom) {
            throw Error("--zoom takes a percentage from 80 to 300, not " + quotedName(parser.value("zoom")));
        }
        window.appearance().setZoom(static_cast<int>(zoom));
    }
    if (parser.isSet("page") && !window.showPage(parser.value("page"))) {
        throw Error("--page takes transfer, lab, compare or server, not " + quotedName(parser.value("page")));
    }
}

/// Runs until nothing in the window changes any more, then saves its picture.
int takeScreenshot(MainWindow& window, const QString& path) {
    QObject::connect(&window, &MainWindow::openFailed, [](const QString& cause) {
        QApplication::exit(complain(cause.toStdString(), exitFailure));
    });
    QTimer ticker;
    int quietTicks = 0; // more than one, since a layout that settles can ask for more rows
    ticker.callOnTimeout([&] {
        quietTicks = window.transferPage()->running() || BackgroundJob::anyBusy() ? 0 : quietTicks + 1;
        if (quietTicks == 3) {
            QApplication::exit(0);
        }
    });
    ticker.start(30);
    if (const int exitCode = QApplication::exec(); exitCode != 0) {
        return exitCode;
    }
    try {
        savePng(window.grab().toImage(), path);
    } catch (const Error& failure) {
        return complain(failure.what(), exitFailure);
    }
    return 0;
}

int saveSetupFigure(const QCommandLineParser& parser) {
    if (parser.positionalArguments().size() != 1 || parser.isSet("demo") || parser.isSet("screenshot")) {
        return complain("--figure takes one Lab set-up, as in: bitmend SETUP --figure FILE.svg", exitUsage);
    }
    try {
        LabScene scene{.setup = readLabSetup(diskPath(parser.positionalArguments().constFirst()))};
        scene.experiment = scene.setup.run();
        scene.setup.fitTo(scene.experiment);
        saveFigure(labFigure(scene), diskPath(parser.value("figure")));
    } catch (const Error& failure) {
        return complain(failure.what(), exitFailure);
    }
    return 0;
}

/// Deals with all that needs no window. Returns the exit code if that ends the run.
std::optional<int> readArguments(QCommandLineParser& parser, int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    if (!parser.parse(QCoreApplication::arguments())) {
        return complain(parser.errorText().toStdString() + " See bitmend --help.", exitUsage);
    }
    if (parser.isSet("help") || parser.isSet("version")) {
        std::cout << (parser.isSet("help") ? parser.helpText().toStdString()
                                           : "bitmend " BITMEND_VERSION "\n");
        return 0;
    }
    if (!platform::hasDisplay() && !parser.isSet("screenshot") && !parser.isSet("figure")) {
        return complain("there is no display to open the window on; bitmend-cli works without one",
                        exitFailure);
    }
    return std::nullopt;
}

int runWindow(int argc, char** argv) {
    QCoreApplication::setOrganizationName("Bitmend");
    QCoreApplication::setApplicationName("bitmend");
    QCommandLineParser parser;
    declareOptions(parser);
    if (const std::optional<int> exitCode = readArguments(parser, argc, argv)) {
        return *exitCode;
    }
    if (!platform::hasDisplay() || parser.isSet("figure")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    qputenv("QT_NO_THREADED_GLIB", "1"); // Qt's own event loop takes fewer system calls for each packet

    const QApplication application(argc, argv);
    QApplication::setApplicationDisplayName("Bitmend");
    QApplication::setDesktopFileName("bitmend");
    if (parser.isSet("figure")) {
        return saveSetupFigure(parser);
    }
    MainWindow window;
    const bool screenshot = parser.isSet("screenshot");
    if (screenshot) {
        window.setWindowState(Qt::WindowNoState);
        window.resize(MainWindow::firstSize);
    }
    try {
        applyOptions(parser, window);
    } catch (const Error& failure) {
        return complain(failure.what(), exitUsage);
    }
    window.show();
    if (parser.isSet("demo")) {
        window.transferPage()->startDemo(screenshot);
    } else if (!parser.positionalArguments().isEmpty()) {
        window.open(diskPath(parser.positionalArguments().constFirst()));
    }
    return screenshot ? takeScreenshot(window, diskPath(parser.value("screenshot"))) : QApplication::exec();
}

} // namespace
} // namespace bitmend

int main(int argc, char** argv) {
    return bitmend::runWindow(argc, argv);
}
