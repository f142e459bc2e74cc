#include "core/blocks/coding_evidence.h"

#include "core/codes/hamming/hamming32.h"

#include <algorithm>
#include <bit>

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
            m_sawUniformWord = true;
            continue;
        }
        const auto place = std::lower_bound(m_seen.begin(), m_seen.end(), word);
        if (place != m_seen.end() && *place == word) {
            continue;
        }
        if (hamming32::diagnose(word).verdict == Verdict::Clean) {
            m_clean.push_back(word);
        } else if (mayBeDamagedRepeat(word)) {
            m_sawDamagedRepeat = true;
            continue;
        }
        m_seen.insert(place, word);
    }
}

bool CodingEvidence::mayBeDamagedRepeat(std::uint32_t word) const {
    const auto isNear = [word](std::uint32_t other) { return std::popcount(word ^ other) <= 2; };
    return (m_sawUniformWord && (isNear(0) || isNear(~0U))) ||
           std::any_of(m_clean.begin(), m_clean.end(), isNear);
}

std::optional<Coding> CodingEvidence::verdict() const {
    // Even at 1 error in 20 bits, a fifth of coded words arrive clean.
    if (m_clean.size() >= fewestCleanToCallCoded && m_clean.size() * 6 >= m_seen.size()) {
        return Coding::Hamming32;
    }
    if (m_ragged || (m_seen.size() >= fewestToCallPlain && m_clean.size() * 12 < m_seen.size())) {
        return Coding::Plain;
    }
    return m_seen.size() >= 2 && allClean() ? std::optional(Coding::Hamming32) : std::nullopt;
}

} // namespace bitmend
