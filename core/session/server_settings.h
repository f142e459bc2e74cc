#pragma once

#include "core/channel/error_pattern.h"
#include "core/channel/link_emulator.h"
#include "core/files/upload.h"
#include "core/session/allow_list.h"
#include "core/system/endpoint.h"
#include "core/system/serial_address.h"
#include "core/tftp/server_machine.h"

namespace bitmend {

/// Everything about a server but its files. The defaults expose nothing: loopback, and no uploads.
struct ServerSettings {
    Endpoint listen{QHostAddress::LocalHost, codedPort};
    std::optional<SerialAddress> line; ///< takes the place of `listen`, and carries only streams
    ServerPolicy policy;
    /// Every session starts from this seed, so that its flips and losses do not depend on the others.
    std::uint64_t seed = 0;
    /// Transfers under way at once; fewer if the process may not open enough files for them.
    std::size_t maxSessions = 1000;
    FlipStrength flips = FlipStrength::Normal;
    /// Plain sessions answer from the listening port too, as coded ones always do.
    bool singlePort = false;
    UploadRules uploads;
    FolderRules folder; ///< for whoever makes the ServedFolder
    AllowList allowed;
    /// How many open files to leave for the rest of the program.
    std::size_t reservedFiles = 32;
    LinkSettings link;
    /// The most that all sessions together may send, and that any one push may, in bit/s of IP packets. 0 is
    /// no limit.
    std::uint64_t rate = 0;
    /// Send DATA and streams with no UDP checksum, so that the client's system passes on what the network has
    /// damaged. For the coded dialect over IPv4 only.
    bool noUdpChecksum = false;
    /// The largest block size that is granted, which bounds a stream's packets too. Unset: what the route's
    /// MTU holds.
    std::optional<std::uint64_t> maxBlockSize;

    /// Reads an address or a serial line, once the policy has its coding. Throws Error.
    void setListen(const QString& typed) {
        line = parseSerialAddress(typed);
        listen = parseListenAddress(line ? QString() : typed, defaultPort(policy.coding));
    }

    /// Set if ordinary clients would find this server, and take its codewords for the file.
    std::optional<Notice> startWarning() const {
        if (policy.coding == Coding::Plain || listen.port != plainPort) {
            return std::nullopt;
        }
        return Notice(NoticeKind::CodedOnPlainPort,
                      "this is a coded server on port 69, where an ordinary client would save the codewords "
                      "in place of the file, and see no fault");
    }
};

} // namespace bitmend
