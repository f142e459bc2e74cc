#include "core/log/index/packet_record.h"

namespace bitmend {

std::string extensionRemark(const PacketRecord& record) {
    std::string remark;
    if (record.misnumbered) {
        remark = "a flip in its number, caught by the block check";
    } else if (record.checkFailed) {
        remark = record.corrected > 0 ? "wrong correction caught by the block check"
                                      : "damage caught by the block check";
    }
    if (record.copiesCombined > 0) {
        remark += remark.empty() ? "" : ", then ";
        remark += "rescued by combining " + std::to_string(record.copiesCombined) + " copies";
    }
    return remark;
}

} // namespace bitmend
