#include "ui/server/server_choices.h"

#include "ui/common/settings.h"

namespace bitmend {
namespace {

/// Fewer than the command line's, since each session here holds a log open as well.
constexpr std::size_t maxWatchedSessions = 500;

} // namespace

ServerChoices ServerChoices::saved() {
    return {.folder = savedSetting("server/folder").toString(),
            .listen = savedSetting("server/listen").toString(),
            .allowList = savedSetting("server/allow").toString(),
            .coding = savedSetting("server/plain").toBool() ? Coding::Plain : Coding::Hamming32,
            .singlePort = savedSetting("server/singlePort").toBool(),
            .folderRules = {.ignoreCase = savedSetting("server/ignoreCase").toBool()}};
}

void ServerChoices::save() const {
    saveSetting("server/folder", folder);
    saveSetting("server/listen", listen);
    saveSetting("server/allow", allowList);
    saveSetting("server/plain", isPlain());
    saveSetting("server/singlePort", singlePort);
    saveSetting("server/ignoreCase", folderRules.ignoreCase);
}

ServerSettings ServerChoices::settings() const {
    ServerSettings settings;
    settings.policy.coding = coding;
    settings.maxSessions = maxWatchedSessions;
    settings.listen = parseListenAddress(listen, defaultPort(coding));
    settings.allowed = AllowList(allowList);
    settings.singlePort = singlePort;
    settings.uploads.allowed = takesUploads && isPlain();
    settings.folder = {folderRules.ignoreCase, folderRules.makeFolders && settings.uploads.allowed};
    settings.uploads.overwrite = overwrites ? Overwrite::Allow : Overwrite::Refuse;
    if (maxUploadMegabytes) {
        settings.uploads.maxBytes = *maxUploadMegabytes * 1'000'000;
    }
    settings.flips = flips;
    settings.link = link.settings();
    settings.noUdpChecksum = noUdpChecksum && !isPlain();
    settings.seed = seedOrRandom(seed);
    return settings;
}

} // namespace bitmend
