#include "core/tftp/diagnosis.h"

#include "core/base/text.h"
#include "core/tftp/options.h"

namespace bitmend {

namespace {

Notice diagnoseSilentServer(const Stall& stall, const std::string& seen) {
    if (stall.kind.isCoded()) {
        return {NoticeKind::NoCodedServer,
                seen + ". Either no coded server listens there, or it is a classic one, which is silent "
                       "about a file that is missing or has 8 MiB or more"};
    }
    return {
        NoticeKind::NoPlainServer,
        seen +
            ". Either no server listens there, or a firewall drops its reply, which comes from a new port"};
}

} // namespace

Notice diagnose(const Stall& stall, std::string seen) {
    const bool atClient = stall.peer == Side::Server;
    if (stall.timesHeard > 0) {
        seen += ". The " + std::string(sideName(stall.peer)) + " did send " + stall.heard +
                (stall.timesHeard > 1 ? " (" + counted(stall.timesHeard, "such packet") + " in all)" : "");
    }
    if (atClient && stall.stage == Stall::Stage::Opening) {
        return stall.timesHeard > 0 ? Notice(seen + ", which is no answer to the request")
                                    : diagnoseSilentServer(stall, seen);
    }
    // A peer that repeats its opening has missed our answer. Only the answer of an uploading client is large.
    const bool smallPacketLost = stall.heardOpening && !(atClient && stall.kind.isUpload());
    if (stall.timesHeard > 0) {
        seen +=
            ", so the " + std::string(sideName(otherSide(stall.peer))) + "'s packets do not seem to reach it";
    }
    if (stall.stage == Stall::Stage::FirstBlock && stall.blockSize > defaultBlockSize && !smallPacketLost) {
        return {atClient ? NoticeKind::BlocksTooLarge : NoticeKind::GrantedBlocksTooLarge,
                seen + ". No block of " + counted(stall.blockSize, "byte") +
                    " got through, so they may be too large for the path's MTU"};
    }
    if (stall.newPort && stall.stage != Stall::Stage::Midway && (!atClient || stall.timesHeard > 0)) {
        return {NoticeKind::NewPortBlocked,
                seen + ". The server answered from a new port, which a firewall or NAT may block"};
    }
    return seen;
}

} // namespace bitmend
