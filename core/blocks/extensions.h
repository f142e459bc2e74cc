#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// What two Bitmend ends may add to the coded dialect. With none of it, blocks are the classic ones.
struct Extensions {
    bool blockCheck = false; ///< a CRC-32 in each block, which also lets the receiver combine damaged copies
    bool interleave = false; ///< neighbouring bits on the wire belong to different words
    CodePtr code;            ///< in place of hamming32; null for that

    bool any() const { return blockCheck || interleave || code; }
    /// Empty for a null code.
    std::string codeName() const { return code ? code->name() : ""; }
    /// Takes hamming32 for what it is, no extension.
    void setCode(CodePtr chosen) {
        code = chosen && chosen->name() != "hamming32" ? std::move(chosen) : nullptr;
    }

    bool operator==(const Extensions& other) const {
        return blockCheck == other.blockCheck && interleave == other.interleave &&
               codeName() == other.codeName();
    }
};

} // namespace bitmend
