#include "core/tftp/coding_evidence.h"

#include "core/codes/hamming32.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t enoughWords = 512;
constexpr std::size_t fewestToCallPlain = 24;
constexpr std::size_t fewestCleanToCallCoded = 8;

} // namespace

void CodingEvidence::add(ByteView payload) {
    if (m_seen.size() >= enoughWords) {
        return;
    }
    m_ragged = m_ragged || payload.size() % hamming32::wordBytes != 0;
    for (std::size_t index = 0; index < payload.size() / hamming32::wordBytes && m_seen.size() < enoughWords;
         ++index) {
        const std::uint32_t word = hamming32::wordAt(payload, index);
        if (word == 0 || word == ~0U) {
            continue;
        }
        if (const auto place = std::lower_bound(m_seen.begin(), m_seen.end(), word);
            place == m_seen.end() || *place != word) {
            m_seen.insert(place, word);
            m_clean += hamming32::diagnose(word).verdict == Verdict::Clean ? 1 : 0;
        }
    }
}

std::optional<Coding> CodingEvidence::verdict() const {
    // Even at 1 error in 20 bits, a fifth of coded words arrive clean.
    if (m_clean >= fewestCleanToCallCoded && m_clean * 6 >= m_seen.size()) {
        return Coding::Hamming32;
    }
    if (m_ragged || (m_seen.size() >= fewestToCallPlain && m_clean * 12 < m_seen.size())) {
        return Coding::Plain;
    }
    return m_seen.size() >= 2 && allClean() ? std::optional(Coding::Hamming32) : std::nullopt;
}

} // namespace bitmend
