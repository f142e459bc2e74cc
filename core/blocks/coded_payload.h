#pragma once

#include "core/blocks/block_codec.h"
#include "core/codes/hamming/hamming32.h"

namespace bitmend {

/// The words of one DATA payload, in the transfer's code and with any interleaving undone.
class CodedPayload {
public:
    /// The codec must outlive this.
    CodedPayload(const BlockCodec& codec, ByteView payload)
        : m_code(codec.code()), m_classic(!codec.extensions().code), m_words(codec.inWordOrder(payload)) {}

    /// Of a whole word.
    std::size_t wordBits() const { return m_code.shape().wordBits; }
    /// The words end to end.
    ByteView bytes() const { return m_words; }

    WordDiagnosis diagnose(std::size_t index) const {
        if (!m_classic) {
            return m_code.diagnose(m_code.shape().wordAt(m_words, index));
        }
        // Every word of a gigabyte may pass through here.
        const hamming32::Diagnosis found = hamming32::diagnose(hamming32::wordAt(m_words, index));
        return {found.verdict, found.position == 0
                                   ? std::nullopt
                                   : std::optional<std::size_t>(hamming32::wordBits - found.position)};
    }

    /// The first word from `index` on that is not clean, or the number of words if there is none.
    std::size_t nextDamaged(std::size_t index) const {
        if (m_classic) {
            return hamming32::nextDamaged(m_words, index);
        }
        const std::size_t end = m_code.shape().wordCount(m_words.size());
        while (index < end && diagnose(index).verdict == Verdict::Clean) {
            ++index;
        }
        return index;
    }

    WordExplanation explain(std::size_t index) const {
        return m_code.explain(m_code.shape().wordAt(m_words, index));
    }

private:
    const Code& m_code;
    bool m_classic;
    Bytes m_words;
};

} // namespace bitmend
