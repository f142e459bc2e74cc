#pragma once

#include "core/blocks/block_codec.h"
#include "core/engine/notice.h"
#include "core/engine/transfer_kind.h"

namespace bitmend {

/// Estimates, from the verdicts alone, how likely it is that a word with three flips was "corrected" wrongly
/// and kept. That is all that can be done where there is no block check.
class WrongWordRisk {
public:
    /// `resent`: the copy answers a NACK.
    void add(const BlockReading& reading, bool resent);

    /// From 0 to 1, for hamming32.
    double chance() const;

    /// Unset if a wrong word is unlikely, or if the codec would have caught it.
    std::optional<Notice> warning(const BlockCodec& codec, const TransferKind& kind) const;

private:
    VerdictCounts m_all;
    VerdictCounts m_kept;
    bool m_damagedResend = false;
};

} // namespace bitmend
