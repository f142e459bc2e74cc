#include "core/blocks/coded_payload.h"

#include "core/codes/hamming/hamming32.h"

#include <algorithm>

namespace bitmend {

CodedPayload::CodedPayload(CodePtr code, Bytes words)
    : m_code(std::move(code)), m_isHamming32(m_code->name() == "hamming32"), m_words(std::move(words)),
      m_count(m_code->shape().wordCount(m_words.size())) {}

WordDiagnosis CodedPayload::diagnose(std::size_t index) const {
    if (!m_isHamming32) {
        return m_code->diagnose(m_code->shape().wordAt(m_words, index));
    }
    const hamming32::Diagnosis found = hamming32::diagnose(hamming32::wordAt(m_words, index));
    return found.position == 0
               ? WordDiagnosis{found.verdict}
               : WordDiagnosis::repairing({static_cast<std::size_t>(hamming32::wordBits - found.position)});
}

WordExplanation CodedPayload::explain(std::size_t index) const {
    return m_code->explain(m_code->shape().wordAt(m_words, index));
}

std::size_t CodedPayload::nextDamaged(std::size_t index) const {
    if (m_isHamming32) {
        return std::min(hamming32::nextDamaged(m_words, index), m_count);
    }
    // The bulk decoder clears a group of words much sooner than each can be diagnosed.
    const CodeShape& shape = m_code->shape();
    const std::size_t groupWords = shape.groupWords();
    const std::size_t groupBytes = shape.groupWireBytes();
    Bytes data(shape.groupDataBytes());
    while (index < m_count) {
        const ByteView rest = bytes().subspan(index / groupWords * groupBytes);
        const bool inBulk = index % groupWords == 0 && rest.size() >= groupBytes;
        if (inBulk && m_code->decode(rest.first(groupBytes), data).clean == groupWords) {
            index += groupWords;
        } else if ((!inBulk || groupWords > 1) && diagnose(index).verdict == Verdict::Clean) {
            ++index;
        } else {
            return index;
        }
    }
    return m_count;
}

std::vector<std::size_t> CodedPayload::repairs() const {
    std::vector<std::size_t> bits;
    for (std::size_t index = nextDamaged(0); index < m_count; index = nextDamaged(index + 1)) {
        if (!m_isHamming32) {
            const WordDiagnosis word = diagnose(index);
            bits.insert(bits.end(), word.repairs().begin(), word.repairs().end());
        } else if (const auto word = hamming32::diagnose(hamming32::wordAt(m_words, index));
                   word.position != 0) { // a diagnosis would allocate, for millions of words
            bits.push_back(hamming32::wordBits - word.position);
        }
    }
    return bits;
}

} // namespace bitmend
