#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace bitmend {

/// What a notice is about, for code that must react to it or name the remedy. Logs store the name of a kind,
/// so a name in notice.cpp never changes.
enum class NoticeKind : std::uint8_t {
    Other, ///< the text says all that there is to say
    ServerIsPlain,
    ServerIsCoded,
    NoCodedServer,
    NoPlainServer,
    NewPortBlocked,
    BlocksTooLarge,        ///< for the path, as a client sees it
    GrantedBlocksTooLarge, ///< the same, as a server sees it
    OptionsRefused,        ///< by a coded server, where asking again without would lose the block check
    SizeMisstated,
    CodedOnPlainPort,
    NulsDropped, ///< more of them than padding can explain
    MayBeWrong,  ///< damage may have passed for data, so only a hash can vouch for the file
    LinkLeadsOut,
    NoFolderForUpload,
    NothingKept, ///< a stream broke off that could have been resumed
    PartKept,
    ServerHasNoStreams,
};

/// What to do about a kind of notice, as a sentence in one front end's own terms. Empty if nothing helps.
using Remedies = std::string_view (*)(NoticeKind kind);

/// The remedies of the command line, which the JSON, the reports and the log's remarks use too.
std::string_view commandLineRemedy(NoticeKind kind);

/// An error or a warning. The text says what was seen and its likely cause. It is safe to show, and names no
/// flag or control, since those differ between the front ends.
struct Notice {
    Notice() = default;
    Notice(std::string text) : text(std::move(text)) {}
    Notice(const char* text) : text(text) {}
    Notice(NoticeKind kind, std::string text) : kind(kind), text(std::move(text)) {}

    /// The text, followed by the remedy.
    std::string worded(Remedies remedies = commandLineRemedy) const;
    bool empty() const { return text.empty(); }
    bool operator==(const Notice&) const = default;

    NoticeKind kind = NoticeKind::Other;
    std::string text;
};

std::string_view nameOf(NoticeKind kind);
/// Other for a name that only a later release knows.
NoticeKind noticeKindNamed(std::string_view name);

} // namespace bitmend
