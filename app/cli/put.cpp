#include "app/cli/run_transfer.h"
#include "app/cli/transfer_options.h"
#include "core/codes/catalogue.h"
#include "core/system/qt_bytes.h"

#include <QDir>

namespace bitmend {
namespace {

void declarePut(QCommandLineParser& parser) {
    parser.addPositionalArgument("HOST",
                                 "A name, an IPv4 address or a bracketed IPv6 one, with an optional :PORT "
                                 "(69; 7000 with --coded). Or serial:DEVICE:BAUD, which implies --coded.");
    parser.addPositionalArgument("PATH", "The file to send.");
    parser.addOption({"as", "The file's name on the server. Default: the last part of PATH.", "NAME"});
    parser.addOptions({
        {"coded", "Push a stream to a Bitmend server, in place of plain TFTP."},
        {"code", "Hold the stream to this code: " + qtText(codeNameList()) + '.', "CODE"},
        {"no-udp-checksum",
         "Send the stream with no UDP checksum, so that damage reaches the decoder (IPv4)."},
    });
    declareStreamChoices(parser);
    declareTransferOptions(parser);
}

int runPut(const QCommandLineParser& parser) {
    const QStringList arguments = positionals(parser, {"HOST", "PATH"});
    const bool onLine = namesSerialLine(arguments[0]);
    const TransferKind kind =
        parser.isSet("coded") || onLine ? TransferKind{Dialect::Stream, Direction::Upload} : plainUpload;
    ClientSettings settings =
        readTransferOptions(parser, arguments[0], kind, {.stream = onLine ? "a serial line" : "--coded"});
    settings.stream.noUdpChecksum = parser.isSet("no-udp-checksum");
    settings.path = diskPath(arguments[1]);
    const QString lastPart = QFileInfo(QDir::cleanPath(settings.path)).fileName();
    settings.request.name = (parser.isSet("as") ? parser.value("as") : lastPart).toStdString();
    return runTransfer(parser, settings);
}

const CommandRegistration putCommand({"put", "Upload a file, by plain TFTP or as a stream.", 20, declarePut,
                                      runPut});

} // namespace
} // namespace bitmend
