#include "core/log/writing/packet_remark.h"

#include "core/base/text.h"
#include "core/codes/repairs.h"
#include "core/log/log_notes.h"

namespace bitmend {
namespace {

constexpr std::size_t maxWordsInRemark = 16;

/// A full explanation takes too long for each word of a fast transfer, so only rare codes get one.
std::string wordRemark(const CodedPayload& words, std::size_t index) {
    if (words.isHamming32()) {
        const hamming32::Diagnosis word = hamming32::diagnose(hamming32::wordAt(words.bytes(), index));
        return word.verdict == Verdict::Corrected
                   ? "corrected position " + std::to_string(word.position)
                   : "uncorrectable, syndrome " + std::to_string(word.syndrome);
    }
    const Code& code = words.code();
    const WordExplanation word = words.explain(index);
    return word.verdict == Verdict::Corrected
               ? "corrected " + repairPlaces(code, word)
               : "uncorrectable, " + code.terms().syndrome + ' ' + word.syndrome;
}

std::string damageRemark(const PacketRecord& record, ByteView datagram, const PacketSummary& state) {
    const std::size_t damaged = record.corrected + record.uncorrectable;
    if (damaged == 0) {
        return {};
    }
    const CodedPayload words = state.wordsOf(record, datagram);
    // Naming the symbols would take a second decoding, which is as slow as the transfer itself.
    const std::size_t listed = words.code().shape().symbolBits > 1 ? 0 : std::min(damaged, maxWordsInRemark);
    std::string remark;
    for (std::size_t found = 0, index = 0;
         found < listed && (index = words.nextDamaged(index)) < words.count(); ++found, ++index) {
        remark.append(found == 0 ? "word " : "; word ").append(std::to_string(index + 1)).append(": ");
        remark.append(wordRemark(words, index));
    }
    if (damaged > listed) {
        remark += (listed > 0 ? "; in all " : "words: ") + grouped(record.corrected) + " corrected and " +
                  grouped(record.uncorrectable) + " uncorrectable";
    }
    return remark;
}

std::string dataRemark(const PacketRecord& record, ByteView datagram, const PacketSummary& state) {
    std::string remark;
    if (record.repeated) {
        remark = (record.inStream ? "bytes from " + grouped(record.fileOffset)
                                  : "block " + grouped(record.block)) +
                 " again";
    }
    for (const std::string& part : {extensionRemark(record), damageRemark(record, datagram, state)}) {
        remark.append(remark.empty() || part.empty() ? "" : "; ").append(part);
    }
    return remark;
}

} // namespace

std::string packetRemark(const PacketRecord& record, ByteView datagram, const PacketSummary& state) {
    switch (record.kind) {
    case RecordKind::Stray:
        return std::string(strayRemark);
    case RecordKind::Nack:
        if (record.inStream) {
            return "reports packets missing";
        }
        return "NACK: block " + grouped(record.block) +
               (state.options.extensions.blockCheck ? " has an uncorrectable word or fails its check"
                                                    : " has an uncorrectable word");
    case RecordKind::Data:
        return dataRemark(record, datagram, state);
    case RecordKind::Malformed:
        return record.inStream ? "damaged beyond repair" : "";
    default:
        return {};
    }
}

} // namespace bitmend
