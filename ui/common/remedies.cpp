#include "ui/common/remedies.h"

namespace bitmend {

std::string_view windowRemedy(NoticeKind kind) {
    switch (kind) {
    case NoticeKind::ServerIsPlain:
        return "Choose Plain TFTP";
    case NoticeKind::ServerIsCoded:
        return "Choose Classic Hamming, or give Options > Size if the file itself is coded";
    case NoticeKind::NoCodedServer:
        return "Check the host and the port; for an ordinary TFTP server, choose Plain TFTP";
    case NoticeKind::NoPlainServer:
        return "Check the host and the port; a Bitmend server can be set to reply from the same port";
    case NoticeKind::NewPortBlocked:
        return "A Bitmend server can be set to reply from the same port";
    case NoticeKind::BlocksTooLarge:
        return "Try a smaller Options > Block size";
    case NoticeKind::GrantedBlocksTooLarge:
        return "Try a smaller block size at the client, or set Largest block on the Server page";
    case NoticeKind::OptionsRefused:
        return "If the server cannot take options, choose Classic Hamming and Options > Send no options, "
               "which has no block check";
    case NoticeKind::SizeMisstated:
        return "If the server states a wrong size, give the true one with Options > Size";
    case NoticeKind::CodedOnPlainPort:
        return "For ordinary clients and devices, choose Plain TFTP";
    case NoticeKind::NulsDropped:
        return "Give its size with Options > Size, or keep them all with Options > Keep NULs";
    case NoticeKind::MayBeWrong:
        return "Check it with Options > SHA-256";
    case NoticeKind::NoFolderForUpload:
        return "Make it, or let uploads make folders";
    case NoticeKind::PartKept:
        return "What has arrived is kept: press Resume to go on from there";
    case NoticeKind::NothingKept:
        return {};
    case NoticeKind::ServerHasNoStreams:
        return "For an ordinary TFTP server, choose Plain TFTP";
    default: // the remedy names no flag, or one of the peer's
        return commandLineRemedy(kind);
    }
}

} // namespace bitmend
