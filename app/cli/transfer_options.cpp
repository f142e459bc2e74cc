#include "app/cli/transfer_options.h"

#include "app/cli/code_options.h"
#include "core/system/qt_bytes.h"

namespace bitmend {

namespace {

/// --no-block-check and --keep-nuls are left out: where they have no meaning, they are accepted and do
/// nothing.
constexpr std::array<std::pair<const char*, ClientOption>, 10> ruledClientFlags{{
    {"classic", ClientOption::Classic},
    {"blksize", ClientOption::BlockSize},
    {"windowsize", ClientOption::WindowSize},
    {"netascii", ClientOption::Netascii},
    {"code", ClientOption::Code},
    {"interleave", ClientOption::Interleave},
    {"size", ClientOption::Size},
    {"rate", ClientOption::Rate},
    {"resume", ClientOption::Resume},
    {"no-udp-checksum", ClientOption::NoUdpChecksum},
}};

std::string wordObstacle(Obstacle obstacle, const DialectFlags& flags) {
    switch (obstacle) {
    case Obstacle::Plain:
        return flags.stream.empty() ? "cannot go with " + flags.plain + ", which has no code"
                                    : "needs " + flags.stream;
    case Obstacle::Coded:
        return flags.plain.empty() ? "cannot go with " + flags.stream : "needs " + flags.plain;
    case Obstacle::Stream:
        return "is for TFTP, and cannot go with " + flags.stream + ": a stream tunes itself";
    case Obstacle::NoStream:
        return flags.stream.empty()
                   ? "is for streams, and cannot go with " + flags.tftp + ", which asks for TFTP"
                   : "needs " + flags.stream;
    case Obstacle::Download:
        return "is for uploads only";
    case Obstacle::NoOptions:
        return "cannot go with --classic, which sends no options";
    case Obstacle::Netascii:
        return "cannot go with --netascii, which changes the size";
    case Obstacle::Upload:
        return "is for downloads only";
    case Obstacle::NoUploads:
        return "needs --allow-upload";
    case Obstacle::SerialLine:
        return "is for UDP, and cannot go with a serial line";
    case Obstacle::LinkNoise:
        return "cannot go with --ber or --burst, which take the place of error mode's own flips";
    }
    return {};
}

} // namespace

void requireNoObstacle(const QCommandLineParser& parser, const std::string& flag,
                       std::optional<Obstacle> obstacle, const DialectFlags& flags) {
    if (obstacle && parser.optionNames().contains(qtText(flag))) {
        throw UsageError("--" + flag + ' ' + wordObstacle(*obstacle, flags));
    }
}

void declareRetryOptions(QCommandLineParser& parser) {
    parser.addOptions({
        {"timeout", "Wait this long for each answer. Default: follow the measured round trip.", "SECONDS"},
        {"retries",
         "Give up after this many unanswered repeats. Default: give up after a time without progress.", "N"},
    });
}

RetryPolicy readRetryPolicy(const QCommandLineParser& parser) {
    RetryPolicy retry{.timeout = typedOption(parser, "timeout", typedTimeout)};
    if (const auto retries = wholeOption(parser, "retries", 0, maxRetries)) {
        retry.retries = static_cast<unsigned>(*retries);
    }
    return retry;
}

void declareStreamChoices(QCommandLineParser& parser) {
    parser.addOptions({
        {"rate", "The link's rate, such as 9600 or 2M. A stream starts at it, and never exceeds it.",
         "BIT/S"},
        {"resume", "Keep what has arrived if a stream fails, and go on from what an earlier run kept."},
    });
}

void declareTransferOptions(QCommandLineParser& parser) {
    declareRetryOptions(parser);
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
                                   const TransferKind& kind, const DialectFlags& flags) {
    ClientSettings settings;
    ClientRequest& request = settings.request;
    request.kind = kind;
    readAsUsage("", [&] { settings.setServer(host); });
    if (settings.line && !kind.isStream()) {
        throw UsageError(flags.tftp + " asks for TFTP, but a serial line carries only streams");
    }
    request.classic = parser.isSet("classic");
    request.kind.netascii = parser.isSet("netascii");
    request.retry = readRetryPolicy(parser);
    request.options.blockSize =
        wholeOption(parser, "blksize",
                    std::max<std::uint64_t>(minBlockSize, BlockCodec::sizeStep(kind.coding())), maxBlockSize);
    request.options.windowSize = wholeOption(parser, "windowsize", 1, maxWindowSize);
    for (const auto& [flag, option] : ruledClientFlags) {
        requireNoObstacle(parser, flag,
                          obstacleTo(option, request.kind, request.classic, settings.line.has_value()),
                          flags);
    }
    if (kind.isStream()) {
        settings.stream = {.rate = typedOption(parser, "rate", typedBitRate).value_or(0),
                           .code = parser.isSet("code") ? chosenCode(parser) : nullptr,
                           .resume = parser.isSet("resume")};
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
