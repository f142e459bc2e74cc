#include "ui/transfer/transfer_choices.h"

#include "core/codes/catalogue.h"
#include "core/system/qt_bytes.h"
#include "ui/common/typed_fields.h"
#include "ui/runs/stream_parts.h"

namespace bitmend {
namespace {

ClientRequest requestFor(const TransferChoices& choices) {
    const HostChoices& host = choices.host;
    ClientRequest request;
    request.kind = choices.kind();
    request.classic = host.sendsNoOptions;
    request.options.blockSize = host.blockSize;
    request.options.windowSize = host.windowSize;
    request.size = choices.file.size;
    request.keepNuls = choices.file.keepNuls;
    request.retry.timeout = host.timeout;
    if (host.retries) {
        request.retry.retries = static_cast<unsigned>(*host.retries);
    }
    request.extensions = {host.blockCheck, host.interleave};
    if (!host.code.isEmpty() && !request.kind.isStream()) {
        request.extensions.setCode(makeCode(host.code.toStdString()));
    }
    return request;
}

std::string lastPartOf(const QString& path) {
    return path.section('/', -1, -1, QString::SectionSkipEmpty).toStdString();
}

} // namespace

bool isBuiltInServer(const QString& typed) {
    return typed.trimmed().toLower().remove('-') == "builtin";
}

QString dialectName(Dialect dialect) {
    constexpr std::array names{"Plain TFTP", "Classic Hamming", "Automatic"}; // in the order of Dialect
    return QObject::tr(names.at(static_cast<std::size_t>(dialect)));
}

bool TransferChoices::offers(Dialect dialect) const {
    return dialect == Dialect::Stream ||
           (!usesSerialLine() && (dialect == Dialect::Plain || direction == Direction::Download));
}

TransferKind TransferChoices::kind() const {
    TransferKind kind{host.dialect, direction};
    if (!offers(kind.dialect)) {
        kind.dialect = Dialect::Stream;
    }
    kind.injectsErrors = host.injectsErrors && kind.dialect == Dialect::Classic;
    kind.netascii = host.netascii && !obstacleTo(ClientOption::Netascii, kind, host.sendsNoOptions);
    return kind;
}

bool TransferChoices::applies(ClientOption option) const {
    return !obstacleTo(option, kind(), host.sendsNoOptions, usesSerialLine());
}

TransferChoices TransferChoices::applicable() const {
    TransferChoices kept = *this;
    HostChoices::forEachOption([&](const char* /*key*/, ClientOption option, auto member) {
        if (!applies(option)) {
            kept.host.*member = HostChoices{}.*member;
        }
    });
    kept.file = {.size = applies(ClientOption::Size) ? file.size : std::nullopt,
                 .keepNuls = applies(ClientOption::KeepNuls) && file.keepNuls,
                 .sha256 = applies(ClientOption::Sha256) ? file.sha256 : ""};
    return kept;
}

int TransferChoices::changedOptions() const {
    const TransferChoices kept = applicable();
    std::vector<bool> changed{kept.file.size.has_value(), kept.file.keepNuls, !kept.file.sha256.empty(),
                              usesBuiltInServer() && seed};
    HostChoices::forEachOption([&](const char* /*key*/, ClientOption /*option*/, auto member) {
        changed.push_back(kept.host.*member != HostChoices{}.*member);
    });
    return static_cast<int>(std::count(changed.begin(), changed.end(), true));
}

QString TransferChoices::description() const {
    const HostChoices used = applicable().host;
    QStringList parts{dialectName(kind().dialect) + (kind().isUpload() ? " upload" : "")};
    const auto addIf = [&parts](bool changed, const QString& words) {
        if (changed) {
            parts << words;
        }
    };
    addIf(used.sendsNoOptions, "no options");
    addIf(used.netascii, "netascii");
    addIf(!used.code.isEmpty(), used.code);
    addIf(used.rate.has_value(), bitRateField(used.rate.value_or(0)));
    addIf(used.noUdpChecksum, "no UDP checksum");
    addIf(!used.blockCheck, "no block check");
    addIf(used.interleave, "interleaved");
    addIf(used.blockSize.has_value(), QString("block size %1").arg(used.blockSize.value_or(0)));
    addIf(used.windowSize.has_value(), QString("window size %1").arg(used.windowSize.value_or(0)));
    addIf(used.timeout.has_value(),
          "time-out " + qtText(timeSpan(inSeconds(used.timeout.value_or(Duration())))));
    addIf(used.retries.has_value(), QString("%1 retries").arg(used.retries.value_or(0)));
    const bool emulated = usesBuiltInServer() && link != LinkFigures{};
    addIf(kind().injectsErrors && !(emulated && link.settings().noise), "injected errors");
    addIf(emulated, link.preset() ? linkPresets.at(*link.preset()).name : "custom link");
    return parts.join(", ");
}

TransferPlan TransferChoices::plan() const {
    const TransferChoices kept = applicable();
    TransferPlan plan;
    ClientSettings& client = plan.client;
    client.request = requestFor(kept);
    client.expectedSha256 = kept.file.sha256;
    client.stream = {.rate = kept.host.rate.value_or(0),
                     .code = kept.host.code.isEmpty() ? nullptr : makeCode(kept.host.code.toStdString()),
                     .resume = canResume(),
                     .noUdpChecksum = kept.host.noUdpChecksum};
    if (usesBuiltInServer()) {
        client.request.name = lastPartOf(builtInFile);
        plan.builtInFile = builtInFile;
        plan.link = link.settings();
        plan.seed = seedOrRandom(seed);
        return plan;
    }
    if (isBuiltInServer(server)) {
        throw Error("the built-in server takes no uploads. Type another server's address, or start one on "
                    "the Server page");
    }
    if (direction == Direction::Upload) {
        client.path = typedFilePath(uploadPath);
        client.request.name = uploadName.isEmpty() ? lastPartOf(client.path) : uploadName.toStdString();
        if (client.path.isEmpty()) {
            throw Error("type or pick a file to upload, or drop one here");
        }
    } else {
        client.request.name = downloadName.toStdString();
        if (client.request.name.empty()) {
            throw Error("type the name of a file on the server");
        }
    }
    client.setServer(server);
    if (canResume() && direction == Direction::Download) {
        plan.placeForDownload = [key = client.serverName() + '\n' + client.request.name] {
            return placeForStream(key);
        };
    }
    return plan;
}

} // namespace bitmend
