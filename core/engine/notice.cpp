#include "core/engine/notice.h"

#include <algorithm>
#include <array>

namespace bitmend {

namespace {

struct KnownNotice {
    NoticeKind kind;
    std::string_view name;
    std::string_view commandLineRemedy;
};

constexpr std::array knownNotices{
    KnownNotice{NoticeKind::Other, "other", ""},
    KnownNotice{NoticeKind::ServerIsPlain, "server-is-plain", "Try --mode plain"},
    KnownNotice{NoticeKind::ServerIsCoded, "server-is-coded",
                "Try --mode noerror, or give --size if the file itself is coded"},
    KnownNotice{NoticeKind::NoCodedServer, "no-coded-server",
                "Check the host and the port; an ordinary TFTP server needs --mode plain"},
    KnownNotice{NoticeKind::NoPlainServer, "no-plain-server",
                "Check the host and the port; a Bitmend server keeps to one port with --single-port"},
    KnownNotice{NoticeKind::NewPortBlocked, "new-port-blocked",
                "A Bitmend server keeps to one port with --single-port"},
    KnownNotice{NoticeKind::BlocksTooLarge, "blocks-too-large", "Try a smaller --blksize"},
    KnownNotice{NoticeKind::GrantedBlocksTooLarge, "granted-blocks-too-large",
                "Try a smaller --blksize at the client, or --max-blksize at the server"},
    KnownNotice{NoticeKind::OptionsRefused, "options-refused",
                "If the server cannot take options, --classic sends none, but has no block check"},
    KnownNotice{NoticeKind::SizeMisstated, "size-misstated",
                "If the server states a wrong size, give the true one with --size"},
    KnownNotice{NoticeKind::CodedOnPlainPort, "coded-on-plain-port",
                "Ordinary clients need a server that was started with --plain"},
    KnownNotice{NoticeKind::ServerHasNoStreams, "server-has-no-streams",
                "An ordinary TFTP server takes a put without --coded"},
    KnownNotice{NoticeKind::NulsDropped, "nuls-dropped",
                "Give its size with --size, or keep them all with --keep-nuls"},
    KnownNotice{NoticeKind::MayBeWrong, "may-be-wrong", "Check it with --sha256"},
    KnownNotice{NoticeKind::LinkLeadsOut, "link-leads-out",
                "Put the file itself in the folder, or mount it there"},
    KnownNotice{NoticeKind::NoFolderForUpload, "no-folder-for-upload",
                "Make it, or serve with --make-folders"},
    KnownNotice{NoticeKind::NothingKept, "nothing-kept",
                "Nothing was kept; with --resume, a later run goes on from what has arrived"},
    KnownNotice{NoticeKind::PartKept, "part-kept",
                "Run it again with --resume to go on from what has arrived"},
};

template <typename Key>
const KnownNotice& knownNotice(Key KnownNotice::*member, Key key) {
    const auto* found = std::find_if(knownNotices.begin(), knownNotices.end(),
                                     [&](const KnownNotice& known) { return known.*member == key; });
    return found == knownNotices.end() ? knownNotices.front() : *found;
}

} // namespace

std::string_view commandLineRemedy(NoticeKind kind) {
    return knownNotice(&KnownNotice::kind, kind).commandLineRemedy;
}

std::string Notice::worded(Remedies remedies) const {
    const std::string_view remedy = remedies(kind);
    return remedy.empty() ? text : text + ". " + std::string(remedy);
}

std::string_view nameOf(NoticeKind kind) {
    return knownNotice(&KnownNotice::kind, kind).name;
}

NoticeKind noticeKindNamed(std::string_view name) {
    return knownNotice(&KnownNotice::name, name).kind;
}

} // namespace bitmend
