#pragma once

#include "core/session/server_settings.h"

// Which options go together. The command line refuses an option that has an obstacle, and the window hides
// it.
namespace bitmend {

enum class ClientOption : std::uint8_t {
    Classic,
    Netascii,
    BlockCheck,
    Interleave,
    Code,
    BlockSize,
    WindowSize,
    Retries,
    Timeout,
    Size,
    KeepNuls,
    Sha256,
    Rate,
    Resume,
    NoUdpChecksum
};

enum class ServerOption : std::uint8_t {
    Overwrite,
    MakeFolders,
    MaxUpload,
    Flips,
    NoUdpChecksum,
    AllowList,
    Plain
};

/// The other choice that leaves an option with no meaning.
enum class Obstacle : std::uint8_t {
    Plain,     ///< the transfer has no code
    Coded,     ///< only plain TFTP has this
    NoOptions, ///< the client sends no options
    Netascii,  ///< the size changes on the way
    Upload,
    Download,
    Stream,   ///< only TFTP has this
    NoStream, ///< only a stream has this
    NoUploads,
    LinkNoise,  ///< the emulator's flips take the place of error mode's
    SerialLine, ///< only UDP has this
};

std::optional<Obstacle> obstacleTo(ClientOption option, const TransferKind& kind, bool sendsNoOptions,
                                   bool onSerialLine = false);
std::optional<Obstacle> obstacleTo(ServerOption option, const ServerSettings& settings);

} // namespace bitmend
