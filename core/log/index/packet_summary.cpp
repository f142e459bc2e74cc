#include "core/log/index/packet_summary.h"

#include "core/base/error.h"
#include "core/stream/wire/wire_code.h"

#include <algorithm>

namespace bitmend {

bool PacketSummary::useCode(const CodePtr& code, PacketRecord& record) {
    auto use = std::find_if(codes.begin(), codes.end(), [&](const CodeUse& known) {
        return known.code == code || (known.code && code && known.code->name() == code->name());
    });
    if (use == codes.end()) {
        if (codes.size() == maxCodes) {
            return false;
        }
        use = codes.insert(use, {code});
    }
    ++use->packets;
    use->dataBytes += record.dataBytes;
    record.code = static_cast<std::size_t>(use - codes.begin()) % maxCodes;
    record.coded = code != nullptr;
    latestCode = record.code;
    return true;
}

const Code* PacketSummary::chartedCode() const {
    const auto use = std::find_if(codes.begin(), codes.end(), [&](const CodeUse& known) {
        return known.code && known.code->shape().wordBits <= repairs.size();
    });
    return use == codes.end() ? nullptr : use->code.get();
}

Placement PacketSummary::placementOf(const PacketRecord& record) const {
    return {record.fileOffset, record.dataBytes, record.coded ? codes.at(record.code).code.get() : nullptr};
}

CodedPayload PacketSummary::wordsOf(const PacketRecord& record, ByteView datagram) const {
    const CodePtr& code = codes.at(record.code).code;
    if (!record.inStream) {
        return {code, options.codec(Coding::Hamming32).inWordOrder(datagram.subspan(packetHeaderBytes))};
    }
    const std::optional<stream::WireCode> named = stream::WireCode::of(datagram);
    if (!named || named->name() != code->name()) {
        throw Error("a packet has changed on the disk since the log was opened");
    }
    const ByteView words = datagram.subspan(named->prefixBytes());
    return {code, Bytes(words.begin(), words.end())};
}

} // namespace bitmend
