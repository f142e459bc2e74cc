#include "core/log/queries/word_path.h"

#include "core/base/text.h"
#include "core/blocks/coded_payload.h"
#include "core/codes/word_report.h"

#include <algorithm>

namespace bitmend {
namespace {

std::string spelledWord(const Bits& word) {
    return word.size() == hamming32::wordBits ? "0x" + toHex(bytesOfBits(word, BitOrder::HighFirst))
                                              : bitText(word);
}

void traceWire(WordPath& path, const BlockCodec& codec, const CodedPayload& words, std::size_t inPacket,
               const WordExplanation& word) {
    const CodeShape& shape = codec.code().shape();
    const std::size_t firstBit = inPacket * shape.strideBits();
    const ByteView bytes =
        words.bytes().first((firstBit + word.received.size() + 7) / 8).subspan(firstBit / 8);
    path.wire.assign(bytes.begin(), bytes.end());
    if (word.repairedBit) {
        path.repairedByte = shape.wireBitOf(inPacket, *word.repairedBit) / 8 - firstBit / 8;
    }
    for (std::size_t index = 0; codec.extensions().interleave && index < word.received.size(); ++index) {
        path.wireBits.push_back(codec.wireBitOf(words.bytes().size(), inPacket, index));
    }
}

void traceShares(WordPath& path, const TransferStatus& status, const PacketRecord& record,
                 const CodedPayload& words, std::size_t inPacket) {
    const BlockCodec codec = status.codec();
    const CodeShape& shape = codec.code().shape();
    Bytes decoded(shape.decodedSize(words.bytes().size()));
    (void)codec.code().decode(words.bytes(), decoded);
    const std::uint64_t blockStart = (std::max(record.block, 1U) - 1) * codec.capacity();
    std::optional<std::uint64_t> size = status.fileRules().size;
    if (status.recordedOutcome && status.recordedOutcome->ok()) {
        size = status.recordedOutcome->bytes;
    }
    const std::size_t endBit = inPacket * shape.dataBits + path.data.size();
    for (std::size_t bit = inPacket * shape.dataBits; bit < endBit; bit += path.shares.back().bits) {
        const std::size_t byte = bit / shape.bitsPerByte;
        const bool whole = byte < decoded.size();
        path.shares.push_back({.offset = blockStart + byte,
                               .bits = std::min(shape.bitsPerByte - bit % shape.bitsPerByte, endBit - bit),
                               .value = whole ? decoded[byte] : std::uint8_t{0},
                               .padding = byte >= record.dataBytes || (size && blockStart + byte >= *size),
                               .check = whole && byte >= record.dataBytes});
    }
}

} // namespace

std::optional<WordPath> pathOfWord(const TransferLog& log, std::uint64_t word) {
    const std::optional<std::uint64_t> index = log.recordOfWord(word);
    if (!index) {
        return std::nullopt;
    }
    const PacketRecord record = log.record(*index);
    const TransferStatus status = log.status();
    const BlockCodec codec = status.codec();
    const CodedPayload words(codec, ByteView(log.datagram(record)).subspan(packetHeaderBytes));
    const std::size_t inPacket = word - log.tallyBefore(*index).words.total();

    const WordExplanation explained = words.explain(inPacket);
    WordPath path{.record = *index,
                  .order = codec.code().shape().order,
                  .received = spelledWord(explained.received),
                  .repaired = spelledWord(repairedWord(explained)),
                  .verdict = explained.verdict,
                  .data = explained.data,
                  .kept = record.accepted && record.copiesCombined == 0,
                  .copiesCombined = record.copiesCombined};
    traceWire(path, codec, words, inPacket, explained);
    traceShares(path, status, record, words, inPacket);
    return path;
}

std::optional<std::uint64_t> wordOfFileByte(const TransferLog& log, std::uint64_t offset) {
    const BlockCodec codec = log.status().codec();
    const CodeShape& shape = codec.code().shape();
    const std::optional<std::uint64_t> index =
        log.recordOfBlock(offset / codec.capacity() + 1, TransferLog::Copy::Accepted);
    const std::size_t inPacket = offset % codec.capacity() * shape.bitsPerByte / shape.dataBits;
    if (!index || inPacket >= log.record(*index).words()) {
        return std::nullopt;
    }
    return log.tallyBefore(*index).words.total() + inPacket;
}

} // namespace bitmend
