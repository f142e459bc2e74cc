#include "app/cli/run_transfer.h"
#include "app/cli/transfer_options.h"

#include <QDir>

namespace bitmend {
namespace {

void declarePut(QCommandLineParser& parser) {
    parser.addPositionalArgument(
        "HOST", "A name, an IPv4 address or a bracketed IPv6 one, with an optional :PORT (69).");
    parser.addPositionalArgument("PATH", "The file to send.");
    parser.addOption({"as", "The file's name on the server. Default: the last part of PATH.", "NAME"});
    declareTransferOptions(parser);
}

int runPut(const QCommandLineParser& parser) {
    const QStringList arguments = positionals(parser, {"HOST", "PATH"});
    ClientSettings settings = readTransferOptions(parser, arguments[0], plainUpload);
    settings.path = diskPath(arguments[1]);
    const QString lastPart = QFileInfo(QDir::cleanPath(settings.path)).fileName();
    settings.request.name = (parser.isSet("as") ? parser.value("as") : lastPart).toStdString();
    return runTransfer(parser, settings);
}

const CommandRegistration putCommand({"put", "Upload a file, by plain TFTP.", 20, declarePut, runPut});

} // namespace
} // namespace bitmend
