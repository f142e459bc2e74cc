#include "core/session/option_rules.h"

#include <initializer_list>

namespace bitmend {
namespace {

std::optional<Obstacle> firstThatHolds(std::initializer_list<std::pair<bool, Obstacle>> candidates) {
    for (const auto& [holds, obstacle] : candidates) {
        if (holds) {
            return obstacle;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Obstacle> obstacleTo(ClientOption option, const TransferKind& kind, bool sendsNoOptions,
                                   bool onSerialLine) {
    switch (option) {
    case ClientOption::Netascii:
        return firstThatHolds({{kind.isCoded(), Obstacle::Coded}});
    case ClientOption::Classic:
        return firstThatHolds({{kind.isStream(), Obstacle::Stream}});
    case ClientOption::BlockCheck:
    case ClientOption::Interleave:
        return firstThatHolds({{sendsNoOptions, Obstacle::NoOptions},
                               {!kind.isCoded(), Obstacle::Plain},
                               {kind.isStream(), Obstacle::Stream}});
    case ClientOption::Code:
        return firstThatHolds({{sendsNoOptions, Obstacle::NoOptions}, {!kind.isCoded(), Obstacle::Plain}});
    case ClientOption::BlockSize:
    case ClientOption::WindowSize:
        return firstThatHolds({{sendsNoOptions, Obstacle::NoOptions}, {kind.isStream(), Obstacle::Stream}});
    case ClientOption::Rate:
    case ClientOption::Resume:
        return firstThatHolds({{!kind.isStream(), Obstacle::NoStream}});
    case ClientOption::NoUdpChecksum:
        return firstThatHolds({{onSerialLine, Obstacle::SerialLine},
                               {!kind.isStream(), Obstacle::NoStream},
                               {!kind.isUpload(), Obstacle::Download}});
    case ClientOption::Size:
        return firstThatHolds({{kind.isUpload(), Obstacle::Upload}, {kind.netascii, Obstacle::Netascii}});
    case ClientOption::KeepNuls:
    case ClientOption::Sha256:
        return firstThatHolds({{kind.isUpload(), Obstacle::Upload}});
    case ClientOption::Retries:
    case ClientOption::Timeout:
        break;
    }
    return std::nullopt;
}

std::optional<Obstacle> obstacleTo(ServerOption option, const ServerSettings& settings) {
    const bool plain = settings.policy.coding == Coding::Plain;
    const bool onLine = settings.line.has_value();
    switch (option) {
    case ServerOption::Overwrite:
    case ServerOption::MakeFolders:
    case ServerOption::MaxUpload:
        return firstThatHolds({{!settings.uploads.allowed, Obstacle::NoUploads}});
    case ServerOption::Flips:
        return firstThatHolds({{plain, Obstacle::Plain},
                               {onLine, Obstacle::SerialLine},
                               {settings.link.noise.has_value(), Obstacle::LinkNoise}});
    case ServerOption::NoUdpChecksum:
        return firstThatHolds({{plain, Obstacle::Plain}, {onLine, Obstacle::SerialLine}});
    case ServerOption::AllowList:
    case ServerOption::Plain:
        return firstThatHolds({{onLine, Obstacle::SerialLine}});
    }
    return std::nullopt;
}

} // namespace bitmend
