#include "app/cli/serve_options.h"

#include "app/cli/transfer_options.h"
#include "core/codes/typed_text.h"
#include "core/system/qt_bytes.h"

#include <QRandomGenerator>

namespace bitmend {
namespace {

constexpr std::uint64_t maxSessionLimit = 100000;

constexpr std::array<std::pair<const char*, ServerOption>, 7> ruledServerFlags{{
    {"allow-overwrite", ServerOption::Overwrite},
    {"make-folders", ServerOption::MakeFolders},
    {"max-upload", ServerOption::MaxUpload},
    {"flips", ServerOption::Flips},
    {"allow", ServerOption::AllowList},
    {"plain", ServerOption::Plain},
    {"no-udp-checksum", ServerOption::NoUdpChecksum},
}};

FlipStrength readFlips(const QCommandLineParser& parser) {
    const auto* name =
        std::find(flipStrengthNames.begin(), flipStrengthNames.end(), parser.value("flips").toLower());
    if (name == flipStrengthNames.end()) {
        throw UsageError("--flips takes light, normal or heavy, not " + quotedName(parser.value("flips")));
    }
    return static_cast<FlipStrength>(name - flipStrengthNames.begin());
}

double rateOption(const QCommandLineParser& parser, const std::string& name) {
    const QString option = qtText(name);
    return parser.isSet(option)
               ? readArgument("--" + name, [&] { return typedRate(parser.value(option).toStdString()); })
               : 0;
}

LinkSettings readLink(const QCommandLineParser& parser) {
    LinkSettings link{.loss = rateOption(parser, "loss"),
                      .delay =
                          typedOption(parser, "delay", typedLinkDelay).value_or(std::chrono::milliseconds(0)),
                      .rate = typedOption(parser, "link-rate", typedBitRate).value_or(0)};
    if (parser.isSet("ber") || parser.isSet("burst")) {
        const auto rate = parser.isSet("ber") ? std::optional(rateOption(parser, "ber")) : std::nullopt;
        const auto burst = wholeOption(parser, "burst", rate ? 1 : 2, mostBurstBits);
        link.noise = readArgument("--ber", [&] { return linkNoise(rate, burst); });
    }
    return link;
}

UploadRules readUploadRules(const QCommandLineParser& parser) {
    return {parser.isSet("allow-upload"),
            parser.isSet("allow-overwrite") ? Overwrite::Allow : Overwrite::Refuse,
            wholeOption(parser, "max-upload", 0, std::numeric_limits<std::int64_t>::max())
                .value_or(UploadRules{}.maxBytes)};
}

AllowList readAllowList(const QCommandLineParser& parser) {
    AllowList allowed = readArgument("--allow", [&] { return AllowList(parser.values("allow").join(',')); });
    if (parser.isSet("allow") && allowed.admitsAll()) { // such as a shell variable that is not set
        throw UsageError("--allow names no address; leave it out to answer everybody");
    }
    return allowed;
}

RetryPolicy readServerRetryPolicy(const QCommandLineParser& parser) {
    RetryPolicy retry = readRetryPolicy(parser);
    retry.idleLimit = typedOption(parser, "max-idle", typedTimeout);
    if (retry.retries && !retry.timeout) { // with back-off, many repeats would hold a session for hours
        retry.idleLimit = retry.idleLimit.value_or(usualIdleLimit);
    }
    return retry;
}

} // namespace

void declareServerOptions(QCommandLineParser& parser) {
    const ServerSettings defaults;
    parser.addOptions({
        {"listen",
         "Default: 127.0.0.1, port 7000 (69 for plain). 0.0.0.0 or [::] is every address; port 0 is any free "
         "one. Or serial:DEVICE:BAUD.",
         "ADDRESS:PORT"},
        {"plain", "Serve ordinary TFTP, in place of streams and the coded dialect."},
        {"single-port", "Answer plain TFTP from the listening port, for firewalls and NAT."},
        {"allow", "Answer only these addresses and subnets, such as 192.0.2.0/24. May be repeated.", "LIST"},
        {"allow-upload", "Take uploads into the folder: streams, or ordinary ones with --plain."},
        {"allow-overwrite", "Let an upload replace a file."},
        {"make-folders", "Make the folders that an upload's name needs."},
        {"ignore-case", "Match names in any case, where none matches exactly."},
        {"max-upload", QString("Refuse larger uploads. Default: %1.").arg(defaults.uploads.maxBytes),
         "BYTES"},
        {"max-sessions", QString("Refuse more transfers at once. Default: %1.").arg(defaults.maxSessions),
         "N"},
        {"max-idle",
         QString("End a session after so long without progress. Default: %1 in TFTP, and more on a slow "
                 "link; 130 in a stream.")
             .arg(inSeconds(usualIdleLimit)),
         "SECONDS"},
        {"max-blksize", "Grant no larger blocks. Default: what the route's MTU holds.", "N"},
        {"rate", "Send no faster than this in all, and take no push faster, such as 2M.", "BIT/S"},
        {"seed", "Makes the flips and the losses the same in every run.", "N"},
        {"flips", "How many bits error mode flips: light, normal (the default) or heavy.", "STRENGTH",
         "normal"},
        {"ber", "Flip this share of the bits of streams and of DATA payloads, such as 1e-3.", "P"},
        {"burst", "Flip bits in bursts of this length. Without --ber: one burst in every payload.", "BITS"},
        {"loss", "Lose this share of the packets in each direction, such as 0.02 or 2%.", "P"},
        {"delay", "Add this delay in each direction: 250 makes a round trip of 0.5 s.", "MS"},
        {"link-rate", "Give each session a link of this rate, with a queue, such as 9600 or 2M.", "BIT/S"},
        {"no-udp-checksum",
         "Send DATA and streams with no UDP checksum, so that damage reaches the decoder (IPv4)."},
    });
    declareRetryOptions(parser);
}

ServerSettings readServerOptions(const QCommandLineParser& parser) {
    ServerSettings settings;
    settings.policy.coding = parser.isSet("plain") ? Coding::Plain : Coding::Hamming32;
    settings.policy.retry = readServerRetryPolicy(parser);
    readArgument("--listen", [&] { settings.setListen(parser.value("listen")); });
    settings.seed = wholeOption(parser, "seed", 0, std::numeric_limits<std::uint64_t>::max())
                        .value_or(QRandomGenerator::global()->generate());
    settings.maxSessions =
        wholeOption(parser, "max-sessions", 1, maxSessionLimit).value_or(settings.maxSessions);
    settings.flips = readFlips(parser);
    settings.singlePort = parser.isSet("single-port");
    settings.uploads = readUploadRules(parser);
    settings.folder = {parser.isSet("ignore-case"), parser.isSet("make-folders")};
    settings.allowed = readAllowList(parser);
    settings.link = readLink(parser);
    settings.rate = typedOption(parser, "rate", typedBitRate).value_or(0);
    settings.noUdpChecksum = parser.isSet("no-udp-checksum");
    settings.maxBlockSize = wholeOption(parser, "max-blksize", minBlockSize, maxBlockSize);
    for (const auto& [flag, option] : ruledServerFlags) {
        requireNoObstacle(parser, flag, obstacleTo(option, settings), {.plain = "--plain"});
    }
    return settings;
}

} // namespace bitmend
