#include "ui/common/remedies.h"

namespace bitmend {

std::string_view windowRemedy(NoticeKind kind) {
    switch (kind) {
    case NoticeKind::ServerIsPlain:
        return "Try mode plain";
    case NoticeKind::ServerIsCoded:
        return "Try mode noerror, or give Options > Size if the file itself is coded";
    case NoticeKind::NulsDropped:
        return "Give its size with Options > Size, or keep them all with Options > Keep NULs";
    case NoticeKind::MayBeWrong:
        return "Check it with Options > SHA-256";
    default: // the remedy names no flag, or one of the peer's
        return commandLineRemedy(kind);
    }
}

} // namespace bitmend
