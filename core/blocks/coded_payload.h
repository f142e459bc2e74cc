#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// The words of one packet, end to end, for looking at them one by one.
class CodedPayload {
public:
    /// Any interleaving must have been undone.
    CodedPayload(CodePtr code, Bytes words);

    const Code& code() const { return *m_code; }
    /// Whether the code is hamming32, whose words have functions of their own that are much faster.
    bool isHamming32() const { return m_isHamming32; }
    ByteView bytes() const { return m_words; }
    std::size_t count() const { return m_count; }

    WordDiagnosis diagnose(std::size_t index) const;
    WordExplanation explain(std::size_t index) const;
    /// The first word from `index` on that is not clean, or count() if there is none.
    std::size_t nextDamaged(std::size_t index) const;
    /// The bits that the decoder repairs in all the words, each as its index from the left of its word.
    std::vector<std::size_t> repairs() const;

private:
    CodePtr m_code;
    bool m_isHamming32;
    Bytes m_words;
    std::size_t m_count;
};

} // namespace bitmend
