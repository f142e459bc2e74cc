#pragma once

#include "core/blocks/block_codec.h"
#include "core/channel/error_pattern.h"

namespace bitmend {

/// Lays error mode's pattern on the words of a payload, whatever their code and their order on the wire.
inline void injectErrors(ErrorPattern& pattern, const BlockCodec& codec, ByteSpan payload,
                         bool firstTransmission) {
    const CodeShape& shape = codec.code().shape();
    const std::size_t wholeWords =
        std::min(codec.wordCount(payload.size()), payload.size() * 8 / shape.strideBits());
    const auto wireBit = [&](std::size_t word, std::size_t bit) {
        return codec.wireBitOf(payload.size(), word, shape.wordBits - 1 - bit);
    };
    pattern.damage(payload, {wholeWords, shape.wordBits, wireBit}, firstTransmission);
}

} // namespace bitmend
