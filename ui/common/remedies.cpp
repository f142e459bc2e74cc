#include "ui/common/remedies.h"

namespace bitmend {

std::string_view windowRemedy(NoticeKind kind) {
    switch (kind) {
    case NoticeKind::ServerIsPlain:
        return "Choose Plain TFTP";
    case NoticeKind::ServerIsCoded:
        return "Choose Classic Hamming, or give Options > Size if the file itself is coded";
    case NoticeKind::NulsDropped:
        return "Give its size with Options > Size, or keep them all with Options > Keep NULs";
    case NoticeKind::MayBeWrong:
        return "Check it with Options > SHA-256";
    case NoticeKind::NoFolderForUpload:
        return "Make it, or let uploads make folders";
    default: // the remedy names no flag, or one of the peer's
        return commandLineRemedy(kind);
    }
}

} // namespace bitmend
