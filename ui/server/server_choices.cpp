#include "ui/server/server_choices.h"

#include "ui/common/settings.h"

namespace bitmend {
namespace {

/// Fewer than the command line's, since each session here holds a log open as well.
constexpr std::size_t maxWatchedSessions = 500;

} // namespace

ServerChoices ServerChoices::saved() {
    const std::uint64_t blockSize = savedSetting("server/maxBlockSize").toULongLong();
    return {.folder = savedSetting("server/folder").toString(),
            .listen = savedSetting("server/listen").toString(),
            .allowList = savedSetting("server/allow").toString(),
            .coding = savedSetting("server/plain").toBool() ? Coding::Plain : Coding::Hamming32,
            .singlePort = savedSetting("server/singlePort").toBool(),
            .maxBlockSize = blockSize == 0 ? std::nullopt : std::optional(blockSize),
            .folderRules = {.ignoreCase = savedSetting("server/ignoreCase").toBool()}};
}

void ServerChoices::save() const {
    saveSetting("server/folder", folder);
    saveSetting("server/listen", listen);
    saveSetting("server/allow", allowList);
    saveSetting("server/plain", isPlain());
    saveSetting("server/singlePort", singlePort);
    saveSetting("server/maxBlockSize", QString::number(maxBlockSize.value_or(0)));
    saveSetting("server/ignoreCase", folderRules.ignoreCase);
}

bool ServerChoices::applies(ServerOption option) const {
    ServerSettings deciding; // settings() would refuse choices that are still being typed
    deciding.policy.coding = coding;
    deciding.uploads.allowed = takesUploads;
    if (namesSerialLine(listen)) {
        deciding.line.emplace();
    }
    if (link.bitErrorRate || link.burstBits.value_or(1) > 1) {
        deciding.link.noise.emplace();
    }
    return !obstacleTo(option, deciding);
}

ServerSettings ServerChoices::settings() const {
    ServerSettings settings;
    settings.policy.coding = coding;
    settings.maxSessions = maxWatchedSessions;
    settings.setListen(listen);
    settings.allowed = AllowList(applies(ServerOption::AllowList) ? allowList : QString());
    settings.singlePort = singlePort;
    settings.maxBlockSize = maxBlockSize;
    settings.rate = rate.value_or(0);
    settings.uploads.allowed = takesUploads;
    settings.folder = {folderRules.ignoreCase, folderRules.makeFolders && applies(ServerOption::MakeFolders)};
    settings.uploads.overwrite = overwrites ? Overwrite::Allow : Overwrite::Refuse;
    if (maxUploadMegabytes) {
        settings.uploads.maxBytes = *maxUploadMegabytes * 1'000'000;
    }
    settings.flips = flips;
    settings.link = link.settings();
    settings.noUdpChecksum = noUdpChecksum && applies(ServerOption::NoUdpChecksum);
    settings.seed = seedOrRandom(seed);
    return settings;
}

} // namespace bitmend
