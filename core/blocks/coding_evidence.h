#pragma once

#include "core/base/bytes.h"
#include "core/blocks/coding.h"

#include <optional>

namespace bitmend {

/// Weighs DATA payloads for whether they are coded. Of random 32-bit words 1 in 64 is a codeword, so a
/// few dozen words settle it. Repeated words count once, and all zeros or all ones not at all: those are
/// codewords, and fill plain firmware too. Nor does a word within two flips of one of those or of a clean
/// word: in a uniform file on a noisy link, the damaged words would be the only ones counted.
class CodingEvidence {
public:
    /// Cheap once it has seen enough.
    void add(ByteView payload);

    /// Unset while the payloads could be either.
    std::optional<Coding> verdict() const;

    /// Whether there were telling words, and every one was a clean codeword.
    bool allClean() const {
        return !m_ragged && !m_sawDamagedRepeat && !m_seen.empty() && m_clean.size() == m_seen.size();
    }
    /// Whether the payloads are whole words, of which at least half of the telling ones are clean.
    bool mostlyClean() const { return !m_ragged && 2 * m_clean.size() >= m_seen.size(); }
    /// Whether there were telling words, and not one was a clean codeword.
    bool noneClean() const { return !m_seen.empty() && m_clean.empty(); }

private:
    bool mayBeDamagedRepeat(std::uint32_t word) const;

    std::vector<std::uint32_t> m_seen; ///< sorted
    std::vector<std::uint32_t> m_clean;
    bool m_sawUniformWord = false;
    bool m_sawDamagedRepeat = false;
    bool m_ragged = false; ///< a payload was not whole words
};

} // namespace bitmend
