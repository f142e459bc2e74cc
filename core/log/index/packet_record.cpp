#include "core/log/index/packet_record.h"

#include "core/base/text.h"

namespace bitmend {
namespace {

constexpr std::array recordKindNames{"Request",   "DATA",     "ACK",   "NACK",  "ERROR", "OACK",
                                     "Malformed", "Time-out", "Stray", "PROBE", "CLOSE"};

std::string describeStreamRecord(const PacketRecord& record) {
    const std::string number = grouped(record.block);
    switch (record.kind) {
    case RecordKind::Data:
        return record.outside ? std::string("DATA: its place in the file is unknown")
                              : "DATA " + number + ": " + counted(record.dataBytes, "byte") + " at " +
                                    grouped(record.fileOffset);
    case RecordKind::Ack:
    case RecordKind::Nack:
        return "REPORT " + number + ": " + counted(record.fileOffset, "byte") + " so far" +
               (record.kind == RecordKind::Nack ? ", and packets are missing" : "");
    case RecordKind::Probe:
        return "PROBE " + number;
    case RecordKind::Malformed:
        return record.truncated ? "Unreadable packet" : "Ruined packet";
    default:
        return recordKindNames.at(static_cast<std::size_t>(record.kind));
    }
}

std::string describeTftpRecord(const PacketRecord& record) {
    const bool numbered = record.kind == RecordKind::Data || record.isAnswer();
    return recordKindNames.at(static_cast<std::size_t>(record.kind)) +
           (numbered ? ' ' + grouped(record.block) : "");
}

} // namespace

std::string extensionRemark(const PacketRecord& record) {
    if (!record.checkFailed && !record.misnumbered && record.copiesCombined == 0) {
        return {};
    }
    const std::string check = record.inStream ? "the CRC" : "the block check";
    std::string remark;
    if (record.misnumbered) {
        remark = "a flip in its number, caught by " + check;
    } else if (record.checkFailed) {
        remark =
            (record.caught() && record.corrected > 0 ? "wrong correction caught by " : "damage caught by ") +
            check;
    }
    if (record.copiesCombined > 0) {
        remark += remark.empty() ? "" : ", then ";
        remark += "rescued by combining " + std::to_string(record.copiesCombined) + " copies";
    }
    return remark;
}

std::string describe(const PacketRecord& record) {
    const std::string remark = extensionRemark(record);
    const std::string text = record.inStream ? describeStreamRecord(record) : describeTftpRecord(record);
    return remark.empty() ? text : text + (record.inStream ? "; " : ": ") + remark;
}

} // namespace bitmend
