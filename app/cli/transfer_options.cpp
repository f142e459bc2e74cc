#include "app/cli/transfer_options.h"

namespace bitmend {

void declarePatienceOptions(QCommandLineParser& parser, const Patience& defaults) {
    parser.addOptions({
        {"timeout", "Wait this long for each answer. Default: follow the measured round trip.", "SECONDS"},
        {"retries", QString("Give up after this many unanswered repeats. Default: %1.").arg(defaults.retries),
         "N"},
    });
}

Patience readPatience(const QCommandLineParser& parser, Patience defaults) {
    defaults.timeout = typedOption(parser, "timeout", typedTimeout);
    defaults.retries =
        static_cast<unsigned>(wholeOption(parser, "retries", 0, mostRetries).value_or(defaults.retries));
    return defaults;
}

void declareTransferOptions(QCommandLineParser& parser) {
    declarePatienceOptions(parser, {});
    parser.addOptions({
        {"classic", "Send no options, as the first clients did."},
        {"blksize", "Ask for blocks of this many wire bytes. Default: 512.", "N"},
        {"windowsize", "Ask for this many blocks to each ACK. Default: 1.", "N"},
        {"netascii", "Convert line ends, as for text (plain TFTP only)."},
        {"log", "Record every packet in this pcapng file.", "FILE"},
        {"force", "Replace local files that exist."},
        {"json", "Print the result as one JSON object."},
    });
}

ClientSettings readTransferOptions(const QCommandLineParser& parser, const QString& host,
                                   const TransferKind& kind) {
    ClientSettings settings;
    settings.server = readAsUsage("", [&] { return parseHostAndPort(host, defaultPort(kind.coding())); });
    ClientRequest& request = settings.request;
    request.kind = kind;
    request.classic = parser.isSet("classic");
    request.kind.netascii = parser.isSet("netascii");
    request.patience = readPatience(parser, {});
    request.options.blockSize =
        wholeOption(parser, "blksize",
                    std::max<std::uint64_t>(minBlockSize, BlockCodec::sizeStep(kind.coding())), maxBlockSize);
    request.options.windowSize = wholeOption(parser, "windowsize", 1, maxWindowSize);
    if (request.classic && request.options != TransferOptions{}) {
        throw UsageError("--classic sends no options, so it cannot go with --blksize or --windowsize");
    }
    if (request.kind.netascii && kind.isCoded()) {
        throw UsageError("--netascii needs --mode plain");
    }
    return settings;
}

std::shared_ptr<PcapngWriter> openLogOption(const QCommandLineParser& parser) {
    if (!parser.isSet("log")) {
        return nullptr;
    }
    requireForceToReplace(parser, pathOption(parser, "log"));
    return std::make_shared<PcapngWriter>(
        LogFile::create(pathOption(parser, "log"), overwriteOption(parser)));
}

} // namespace bitmend
