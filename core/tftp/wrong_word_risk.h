#pragma once

#include "core/blocks/block_codec.h"
#include "core/tftp/mode.h"

namespace bitmend {

/// How each of WrongWordRisk's warnings begins, in saved logs too.
constexpr std::string_view doubtOpening = "the file may be wrong: ";

/// Estimates, from the verdicts alone, how likely it is that a word with three flips was "corrected" wrongly
/// and kept. That is all that can be done where there is no block check.
class WrongWordRisk {
public:
    /// `resent`: the copy answers a NACK.
    void add(const BlockReading& reading, bool resent);

    /// From 0 to 1, for hamming32.
    double chance() const;

    /// Unset if a wrong word is unlikely, or if the codec would have caught it.
    std::optional<std::string> warning(const BlockCodec& codec, Mode mode) const;

private:
    VerdictCounts m_all;
    VerdictCounts m_kept;
    bool m_damagedResend = false;
};

} // namespace bitmend
