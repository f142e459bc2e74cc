#include "core/log/queries/word_path.h"

#include "core/base/text.h"
#include "core/codes/word_report.h"
#include "core/stream/wire/datagram.h"

#include <algorithm>
#include <set>

namespace bitmend {
namespace {

std::string spelledWord(const Bits& word, const CodeShape& shape) {
    const bool inHex = word.size() == hamming32::wordBits || shape.symbolBits == 8;
    return inHex ? "0x" + toHex(bytesOfBits(word, BitOrder::HighFirst)) : bitText(word);
}

void traceWire(WordPath& path, const BlockCodec& codec, const CodedPayload& words, std::size_t inPacket,
               const WordExplanation& word) {
    const CodeShape& shape = words.code().shape();
    const std::size_t firstBit = inPacket * shape.strideBits();
    const ByteView bytes =
        words.bytes().first((firstBit + word.received.size() + 7) / 8).subspan(firstBit / 8);
    path.wire.assign(bytes.begin(), bytes.end());
    std::set<std::size_t> repaired;
    for (const std::size_t bit : word.repairs()) {
        repaired.insert(shape.wireBitOf(inPacket, bit) / 8 - firstBit / 8);
    }
    path.repairedBytes.assign(repaired.begin(), repaired.end());
    for (std::size_t index = 0; codec.extensions().interleave && index < word.received.size(); ++index) {
        path.wireBits.push_back(codec.wireBitOf(words.bytes().size(), inPacket, index));
    }
}

WordPath::Role roleOfByte(std::size_t byte, std::size_t decodedSize, const PacketRecord& record,
                          std::optional<std::uint64_t> fileSize) {
    using Role = WordPath::Role;
    const std::size_t dataEnd = record.fieldBytes + record.dataBytes;
    if (byte >= decodedSize) {
        return Role::Padding;
    }
    if (!record.inStream) {
        if (byte >= dataEnd) {
            return Role::Check;
        }
        return fileSize && record.fileOffset + byte >= *fileSize ? Role::Padding : Role::File;
    }
    if (byte + stream::crcBytes >= decodedSize) {
        return Role::Check;
    }
    if (record.outside || byte < record.fieldBytes) {
        return Role::Field;
    }
    if (byte < dataEnd) {
        return Role::File;
    }
    const bool hasDigest = record.fileOffset + record.dataBytes == fileSize &&
                           dataEnd + sizeof(stream::Digest) + stream::crcBytes <= decodedSize;
    return hasDigest && byte < dataEnd + sizeof(stream::Digest) ? Role::Field : Role::Padding;
}

void traceShares(WordPath& path, const TransferStatus& status, const PacketRecord& record,
                 const CodedPayload& words, std::size_t inPacket) {
    const CodeShape& shape = words.code().shape();
    Bytes decoded(shape.decodedSize(words.bytes().size()));
    (void)words.code().decode(words.bytes(), decoded);
    const std::optional<std::uint64_t> size = status.fileSize();
    const std::size_t endBit = inPacket * shape.dataBits + path.data.size();
    for (std::size_t bit = inPacket * shape.dataBits; bit < endBit; bit += path.shares.back().bits) {
        const std::size_t byte = bit / shape.bitsPerByte;
        path.shares.push_back(
            {.offset = record.fileOffset + byte - std::min<std::size_t>(byte, record.fieldBytes),
             .bits = std::min(shape.bitsPerByte - bit % shape.bitsPerByte, endBit - bit),
             .value = byte < decoded.size() ? decoded[byte] : std::uint8_t{0},
             .role = roleOfByte(byte, decoded.size(), record, size)});
    }
}

} // namespace

std::pair<std::uint64_t, std::uint64_t> WordPath::fileBytes() const {
    const auto inFile = [](const Share& share) { return share.role == Role::File; };
    const auto first = std::find_if(shares.begin(), shares.end(), inFile);
    if (first == shares.end()) {
        return {};
    }
    return {first->offset, std::find_if(shares.rbegin(), shares.rend(), inFile)->offset + 1};
}

std::optional<WordPath> pathOfWord(const TransferLog& log, std::uint64_t word) {
    const std::optional<std::uint64_t> index = log.recordOfWord(word);
    if (!index) {
        return std::nullopt;
    }
    const PacketRecord record = log.record(*index);
    const TransferStatus status = log.status();
    const CodedPayload words = status.state.wordsOf(record, log.datagram(record));
    const CodeShape& shape = words.code().shape();
    const std::size_t inPacket = word - log.tallyBefore(*index).words.total();

    const WordExplanation explained = words.explain(inPacket);
    WordPath path{.record = *index,
                  .order = shape.order,
                  .received = spelledWord(explained.received, shape),
                  .repaired = spelledWord(repairedWord(explained), shape),
                  .verdict = explained.verdict,
                  .data = explained.data,
                  .kept = record.accepted && record.copiesCombined == 0,
                  .copiesCombined = record.copiesCombined};
    traceWire(path, status.codec(), words, inPacket, explained);
    traceShares(path, status, record, words, inPacket);
    return path;
}

std::optional<std::uint64_t> wordOfFileByte(const TransferLog& log, std::uint64_t offset) {
    const std::optional<std::uint64_t> index = log.recordOfByte(offset);
    const PacketRecord record = index ? log.record(*index) : PacketRecord{};
    if (record.words() == 0) {
        return std::nullopt;
    }
    const CodeShape shape = log.status().state.placementOf(record).code->shape();
    const std::size_t inPacket =
        (record.fieldBytes + offset - record.fileOffset) * shape.bitsPerByte / shape.dataBits;
    return log.tallyBefore(*index).words.total() + inPacket;
}

} // namespace bitmend
