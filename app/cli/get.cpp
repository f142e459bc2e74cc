#include "app/cli/code_options.h"
#include "app/cli/run_transfer.h"
#include "app/cli/transfer_options.h"
#include "core/codes/catalogue.h"
#include "core/stream/wire/wire_code.h"
#include "core/system/local_name.h"
#include "core/system/qt_bytes.h"

#include <QDir>

namespace bitmend {
namespace {

void declareDownload(QCommandLineParser& parser) {
    parser.addPositionalArgument("HOST", "A name, an IPv4 address or a bracketed IPv6 one, with an optional "
                                         ":PORT (7000; 69 for plain). Or serial:DEVICE:BAUD.");
    parser.addPositionalArgument("NAME", "The file's name on the server.");
    parser.addOptions({
        {{"o", "output"}, "Save the file here, or in this folder. Default: the last part of NAME.", "PATH"},
        {"size", "The file's exact size, for a server that does not say.", "N"},
        {"keep-nuls", "With no size known, keep the NULs at the end, padding and all."},
        {"sha256", "Keep the file only if it has this hash.", "HEX"},
        {"allow-port-69", "Use error mode on port 69, where a plain server may take it for an upload."},
        {"code", "Ask a Bitmend server to hold to this code: " + qtText(codeNameList()) + '.', "CODE"},
        {"interleave", "Ask a Bitmend server to spread each word over its block, against bursts."},
        {"no-block-check", "Ask for no CRC in each block, and so do without combining."},
    });
    declareTransferOptions(parser);
}

void declareGet(QCommandLineParser& parser) {
    parser.addOption({"mode", "Use TFTP in place of a stream: noerror or error, which are coded, or plain.",
                      "MODE", "noerror"});
    parser.addOption({"plain", "The same as --mode plain."});
    declareStreamChoices(parser);
    declareDownload(parser);
}

QString readOutputPath(const QCommandLineParser& parser, const std::string& name) {
    const QString given = pathOption(parser, "output");
    if (given.isEmpty()) {
        return safeLocalName(name);
    }
    if (given == "-") {
        throw UsageError("-o takes a file or a folder: a download is kept only once it is whole, which a "
                         "pipe cannot wait for");
    }
    return given.endsWith('/') || QFileInfo(given).isDir() ? QDir(given).filePath(safeLocalName(name))
                                                           : given;
}

Extensions readExtensions(const QCommandLineParser& parser) {
    Extensions extensions{!parser.isSet("no-block-check"), parser.isSet("interleave")};
    if (parser.isSet("code")) {
        extensions.setCode(chosenCode(parser));
    }
    return extensions;
}

/// The flag of get that asks for TFTP in place of a stream. Empty if none does.
std::string flagForTftp(const QCommandLineParser& parser) {
    for (const char* flag :
         {"mode", "plain", "classic", "blksize", "windowsize", "interleave", "no-block-check"}) {
        if (parser.isSet(flag)) {
            return "--" + std::string(flag);
        }
    }
    const CodePtr code = parser.isSet("code") ? chosenCode(parser) : nullptr;
    return code && !stream::WireCode::canCarry(*code) ? "--code " + code->name() : "";
}

int download(const QCommandLineParser& parser, const TransferKind& kind, const std::string& tftpFlag) {
    const QStringList arguments = positionals(parser, {"HOST", "NAME"});
    ClientSettings settings =
        readTransferOptions(parser, arguments[0], kind, {.plain = "--mode plain", .tftp = tftpFlag});
    settings.request.name = arguments[1].toStdString();
    settings.request.size = wholeOption(parser, "size", 0, std::numeric_limits<std::int64_t>::max());
    settings.request.keepNuls = parser.isSet("keep-nuls");
    settings.request.extensions = readExtensions(parser);
    settings.path = readOutputPath(parser, settings.request.name);
    settings.overwrite = overwriteOption(parser);
    settings.expectedSha256 = typedOption(parser, "sha256", typedSha256).value_or("");
    settings.allowErrorModeOnPlainPort = parser.isSet("allow-port-69");
    if (settings.needsSaySo()) {
        throw UsageError(
            "a plain TFTP server, as on port 69, takes error mode for an upload and may empty the file. "
            "Use --mode plain, or --allow-port-69 if the server there is a coded one");
    }
    return runTransfer(parser, settings);
}

int runGet(const QCommandLineParser& parser) {
    const std::optional<TransferKind> mode =
        modeNamed(parser.value("mode").trimmed().toLower().toStdString());
    if (!mode) {
        throw UsageError("--mode takes noerror, error or plain, not " + quotedName(parser.value("mode")));
    }
    if (parser.isSet("plain") && parser.isSet("mode") && mode->isCoded()) {
        throw UsageError("--plain cannot go with --mode " + std::string(modeName(*mode)));
    }
    const std::string tftpFlag = flagForTftp(parser);
    const TransferKind tftp = parser.isSet("plain") ? plainDownload : *mode;
    return download(parser, tftpFlag.empty() ? TransferKind{Dialect::Stream} : tftp, tftpFlag);
}

const CommandRegistration getCommand({"get", "Download a file, as a stream if the server can.", 10,
                                      declareGet, runGet});
const CommandRegistration noErrorCommand({"noerror", "Download a coded file: get --mode noerror.", 11,
                                          declareDownload, [](const QCommandLineParser& parser) {
                                              return download(parser, classicDownload, "--mode noerror");
                                          }});
const CommandRegistration errorCommand(
    {"error", "Download a coded file with errors injected: get --mode error.", 12, declareDownload,
     [](const QCommandLineParser& parser) { return download(parser, errorModeDownload, "--mode error"); }});

} // namespace
} // namespace bitmend
