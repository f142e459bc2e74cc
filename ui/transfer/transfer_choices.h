#pragma once

#include "core/log/reading/capture.h"
#include "core/session/option_rules.h"
#include "core/session/watched_transfer.h"
#include "ui/common/link_fields.h"

namespace bitmend {

constexpr const char* builtInServer = "built-in";
constexpr const char* demoFolder = ":/demo/";

bool isBuiltInServer(const QString& typed);
/// As the form names it.
QString dialectName(Dialect dialect);

/// How to talk to one server. The window remembers these for each host.
struct HostChoices {
    Dialect dialect = Dialect::Stream;
    bool injectsErrors = false;
    bool sendsNoOptions = false;
    bool netascii = false;
    bool blockCheck = true;
    bool interleave = false;
    bool noUdpChecksum = false;
    QString code; ///< empty for hamming32, or for a stream's own choice
    std::optional<std::uint64_t> rate;
    std::optional<std::uint64_t> blockSize;
    std::optional<std::uint64_t> windowSize;
    std::optional<std::uint64_t> retries;
    std::optional<Duration> timeout;

    /// Calls `visit(key, option, member)` for each option. The keys are saved, so they never change.
    template <typename Visit>
    static void forEachOption(Visit visit) {
        visit("sendsNoOptions", ClientOption::Classic, &HostChoices::sendsNoOptions);
        visit("netascii", ClientOption::Netascii, &HostChoices::netascii);
        visit("blockCheck", ClientOption::BlockCheck, &HostChoices::blockCheck);
        visit("interleave", ClientOption::Interleave, &HostChoices::interleave);
        visit("code", ClientOption::Code, &HostChoices::code);
        visit("rate", ClientOption::Rate, &HostChoices::rate);
        visit("noUdpChecksum", ClientOption::NoUdpChecksum, &HostChoices::noUdpChecksum);
        visit("blockSize", ClientOption::BlockSize, &HostChoices::blockSize);
        visit("windowSize", ClientOption::WindowSize, &HostChoices::windowSize);
        visit("retries", ClientOption::Retries, &HostChoices::retries);
        visit("timeout", ClientOption::Timeout, &HostChoices::timeout);
    }
};

/// Everything that the Transfer page's form and its options hold. Choices that do not apply to the kind of
/// transfer keep their values, and play no part. As constructed, it is the demo.
struct TransferChoices {
    Direction direction = Direction::Download;
    QString server = builtInServer;
    QString builtInFile = QString(demoFolder) + "demo.txt";
    QString downloadName;
    QString uploadPath; ///< as typed
    QString uploadName; ///< empty for the last part of the path
    HostChoices host{.dialect = Dialect::Classic, .injectsErrors = true};
    CaptureOverrides file; ///< its size, its NULs and its hash
    LinkFigures link;      ///< of the built-in server
    std::optional<std::uint64_t> seed;

    /// The classic dialect has no uploads, and a serial line carries only streams.
    bool offers(Dialect dialect) const;
    TransferKind kind() const;
    bool usesBuiltInServer() const { return direction == Direction::Download && isBuiltInServer(server); }
    bool usesSerialLine() const { return namesSerialLine(server); }
    bool isDemo() const { return usesBuiltInServer() && builtInFile.startsWith(demoFolder); }
    /// A stream with a real server keeps what has arrived, without being asked to.
    bool canResume() const { return kind().isStream() && !usesBuiltInServer(); }
    bool applies(ClientOption option) const;
    /// The same, with every option that does not apply back at its default.
    TransferChoices applicable() const;
    /// How many options apply and differ from their defaults. The link's are not counted.
    int changedOptions() const;
    /// The protocol, the options that were changed and the link, for a table of runs.
    QString description() const;
    /// Throws Error if something is missing or cannot work.
    TransferPlan plan() const;
};

} // namespace bitmend
