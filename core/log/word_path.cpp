#include "core/log/word_path.h"

#include <algorithm>

namespace bitmend {

std::optional<WordPath> pathOfWord(const TransferLog& log, std::uint64_t word) {
    const std::optional<std::uint64_t> index = log.recordOfWord(word);
    if (!index) {
        return std::nullopt;
    }
    const PacketRecord record = log.record(*index);
    const TransferStatus status = log.status();
    const Bytes datagram = log.datagram(record);
    const ByteView payload = ByteView(datagram).subspan(packetHeaderBytes);
    const std::size_t inPacket = word - log.tallyBefore(*index).words.total();

    WordPath path{
        .record = *index, .received = hamming32::wordAt(payload, inPacket), .kept = record.accepted};
    storeLittle(path.wire, 0, path.received);
    const hamming32::Diagnosis diagnosis = hamming32::diagnose(path.received);
    path.verdict = diagnosis.verdict;
    path.repaired = diagnosis.position == 0 ? path.received : path.received ^ 1U << (diagnosis.position - 1U);
    path.data = hamming32::explain(path.received).data;

    Bytes decoded;
    status.codec().decode(payload, decoded);
    const std::uint64_t blockStart = (std::max(record.block, 1U) - 1) * status.codec().capacity();
    std::optional<std::uint64_t> size = status.fileRules().size;
    if (status.recordedOutcome && status.recordedOutcome->ok()) {
        size = status.recordedOutcome->bytes;
    }
    const std::size_t endBit = (inPacket + 1) * hamming32::dataBits;
    for (std::size_t bit = inPacket * hamming32::dataBits; bit < endBit; bit += path.shares.back().bits) {
        const std::size_t byte = bit / 8;
        const bool whole = byte < decoded.size();
        path.shares.push_back({blockStart + byte, std::min(8 - bit % 8, endBit - bit),
                               whole ? decoded[byte] : std::uint8_t{0},
                               !whole || (size && blockStart + byte >= *size)});
    }
    return path;
}

std::optional<std::uint64_t> wordOfFileByte(const TransferLog& log, std::uint64_t offset) {
    const std::size_t capacity = log.status().codec().capacity();
    const std::optional<std::uint64_t> index =
        log.recordOfBlock(offset / capacity + 1, TransferLog::Copy::Accepted);
    const std::size_t inPacket = offset % capacity * 8 / hamming32::dataBits;
    if (!index || inPacket >= log.record(*index).words()) {
        return std::nullopt;
    }
    return log.tallyBefore(*index).words.total() + inPacket;
}

} // namespace bitmend
