#include "app/cli/serve_options.h"

#include "app/cli/transfer_options.h"
#include "core/codes/typed_text.h"
#include "core/system/qt_bytes.h"

#include <QRandomGenerator>

namespace bitmend {
namespace {

constexpr std::uint64_t mostSessions = 100000;

void requireAlong(const QCommandLineParser& parser, const QString& option, const QString& needed) {
    if (parser.isSet(option) && !parser.isSet(needed)) {
        throw UsageError("--" + option.toStdString() + " needs --" + needed.toStdString());
    }
}

FlipStrength readFlips(const QCommandLineParser& parser) {
    if (parser.isSet("flips") && parser.isSet("plain")) {
        throw UsageError("--flips cannot go with --plain, which has no error mode");
    }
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
    LinkSettings link{
        .loss = rateOption(parser, "loss"),
        .delay = typedOption(parser, "delay", typedLinkDelay).value_or(std::chrono::milliseconds(0))};
    if (parser.isSet("ber") || parser.isSet("burst")) {
        if (parser.isSet("flips")) {
            throw UsageError(
                "--flips cannot go with --ber or --burst, which take the place of error mode's own flips");
        }
        const auto rate = parser.isSet("ber") ? std::optional(rateOption(parser, "ber")) : std::nullopt;
        const auto burst = wholeOption(parser, "burst", rate ? 1 : 2, mostBurstBits);
        link.noise = readArgument("--ber", [&] { return linkNoise(rate, burst); });
    }
    return link;
}

UploadRules readUploadRules(const QCommandLineParser& parser) {
    requireAlong(parser, "allow-upload", "plain");
    requireAlong(parser, "allow-overwrite", "allow-upload");
    requireAlong(parser, "make-folders", "allow-upload");
    requireAlong(parser, "max-upload", "allow-upload");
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

/// Whoever states one kind of patience does not expect the default of the other kind to cut it short.
Patience readServerPatience(const QCommandLineParser& parser) {
    Patience patience = readPatience(parser, ServerPolicy{}.patience);
    if (const std::optional<Duration> idleLimit = typedOption(parser, "max-idle", typedTimeout)) {
        patience.idleLimit = idleLimit;
        patience.retries = parser.isSet("retries") ? patience.retries : mostRetries;
    } else if (patience.timeout) {
        patience.idleLimit = std::max(*patience.idleLimit, *patience.timeout * (patience.retries + 1));
    }
    return patience;
}

} // namespace

void declareServerOptions(QCommandLineParser& parser) {
    const ServerSettings defaults;
    parser.addOptions({
        {"listen",
         "Default: 127.0.0.1, port 7000 (69 for plain). 0.0.0.0 or [::] is every address; port 0 is any free "
         "one.",
         "ADDRESS:PORT"},
        {"plain", "Serve ordinary TFTP, not the coded dialect."},
        {"single-port", "Answer plain TFTP from the listening port, for firewalls and NAT."},
        {"allow", "Answer only these addresses and subnets, such as 192.0.2.0/24. May be repeated.", "LIST"},
        {"allow-upload", "Take uploads into the folder (plain TFTP only)."},
        {"allow-overwrite", "Let an upload replace a file."},
        {"make-folders", "Make the folders that an upload's name needs."},
        {"ignore-case", "Match names in any case, where none matches exactly."},
        {"max-upload", QString("Refuse larger uploads. Default: %1.").arg(defaults.uploads.maxBytes),
         "BYTES"},
        {"max-sessions", QString("Refuse more transfers at once. Default: %1.").arg(defaults.maxSessions),
         "N"},
        {"max-idle",
         QString("End a session after so long without progress. Default: %1.")
             .arg(inSeconds(*defaults.policy.patience.idleLimit)),
         "SECONDS"},
        {"seed", "Makes the flips and the losses the same in every run.", "N"},
        {"flips", "How many bits error mode flips: light, normal (the default) or heavy.", "STRENGTH",
         "normal"},
        {"ber", "Flip this share of the bits of DATA payloads, such as 1e-3, in any mode.", "P"},
        {"burst", "Flip bits in bursts of this length. Without --ber: one burst in every payload.", "BITS"},
        {"loss", "Lose this share of the packets in each direction, such as 0.02 or 2%.", "P"},
        {"delay", "Add this delay in each direction: 250 makes a round trip of 0.5 s.", "MS"},
        {"no-udp-checksum", "Send DATA with no UDP checksum, so that damage reaches the decoder (IPv4)."},
    });
    declarePatienceOptions(parser, defaults.policy.patience);
}

ServerSettings readServerOptions(const QCommandLineParser& parser) {
    ServerSettings settings;
    settings.policy.coding = parser.isSet("plain") ? Coding::Plain : Coding::Hamming32;
    settings.policy.patience = readServerPatience(parser);
    settings.listen = readArgument("--listen", [&] {
        return parseListenAddress(parser.value("listen"), defaultPort(settings.policy.coding));
    });
    settings.seed = wholeOption(parser, "seed", 0, std::numeric_limits<std::uint64_t>::max())
                        .value_or(QRandomGenerator::global()->generate());
    settings.maxSessions =
        wholeOption(parser, "max-sessions", 1, mostSessions).value_or(settings.maxSessions);
    settings.flips = readFlips(parser);
    settings.singlePort = parser.isSet("single-port");
    settings.uploads = readUploadRules(parser);
    settings.folder = {parser.isSet("ignore-case"), parser.isSet("make-folders")};
    settings.allowed = readAllowList(parser);
    settings.link = readLink(parser);
    settings.noUdpChecksum = parser.isSet("no-udp-checksum");
    if (settings.noUdpChecksum && parser.isSet("plain")) {
        throw UsageError("--no-udp-checksum cannot go with --plain, where nothing else would notice damage");
    }
    return settings;
}

} // namespace bitmend
