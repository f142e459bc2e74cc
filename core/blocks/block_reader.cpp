#include "core/blocks/block_reader.h"

#include "core/blocks/block_numbering.h"

#include <algorithm>
#include <bit>

namespace bitmend {
namespace {

/// Calls `visit(word, byte, mask)` for each bit in which two streams of words differ.
template <typename Visit>
void forEachDifference(const CodeShape& shape, const Bytes& first, const Bytes& second, Visit visit) {
    const std::size_t stride = shape.strideBits();
    const std::uint8_t* other = second.data();
    std::size_t byte = 0;
    for (const std::uint8_t value : first) {
        for (unsigned bits = value ^ other[byte]; bits != 0; bits &= bits - 1) {
            const auto shift = static_cast<unsigned>(std::countr_zero(bits));
            const std::size_t streamBit = byte * 8 + (shape.order == BitOrder::LowFirst ? shift : 7 - shift);
            visit(streamBit / stride, byte, static_cast<std::uint8_t>(1U << shift));
        }
        ++byte;
    }
}

Bytes voteOnBits(const CodeShape& shape, const std::vector<Bytes>& copies) {
    Bytes vote = copies.back();
    for (const Bytes& copy : copies) {
        forEachDifference(shape, copies.back(), copy, [&](std::size_t, std::size_t byte, std::uint8_t mask) {
            const auto agreeing = std::count_if(copies.begin(), copies.end(), [&](const Bytes& voter) {
                return ((voter[byte] ^ copy[byte]) & mask) == 0;
            });
            if (2 * agreeing > std::ssize(copies)) {
                vote[byte] = static_cast<std::uint8_t>((vote[byte] & ~mask) | (copy[byte] & mask));
            }
        });
    }
    return vote;
}

/// Codewords throughout: an uncorrectable word keeps its data and gets new checks.
Bytes asCodewords(const Code& code, Bytes words) {
    Bytes data(code.shape().decodedSize(words.size()));
    (void)code.decode(words, data);
    code.encode(data, words);
    return words;
}

Bytes combineCopies(const Code& code, const std::vector<Bytes>& copies) {
    const CodeShape& shape = code.shape();
    const auto distancesOf = [&](const Bytes& candidate) {
        std::vector<unsigned> distances(candidate.size() * 8 / shape.strideBits() + 1);
        for (const Bytes& copy : copies) {
            forEachDifference(shape, candidate, copy,
                              [&](std::size_t word, std::size_t, std::uint8_t) { ++distances[word]; });
        }
        return distances;
    };

    Bytes best = asCodewords(code, voteOnBits(shape, copies));
    std::vector<unsigned> least = distancesOf(best);
    for (const Bytes& copy : copies) {
        const Bytes candidate = asCodewords(code, copy);
        const std::vector<unsigned> distances = distancesOf(candidate);
        forEachDifference(shape, candidate, best, [&](std::size_t word, std::size_t byte, std::uint8_t mask) {
            if (distances[word] < least[word]) {
                best[byte] ^= mask;
            }
        });
        std::transform(least.begin(), least.end(), distances.begin(), least.begin(),
                       [](unsigned one, unsigned other) { return std::min(one, other); });
    }
    return best;
}

} // namespace

BlockReading BlockReader::read(std::uint64_t block, std::uint16_t number, ByteView payload, Bytes& data) {
    BlockReading reading = m_codec.decode(number, payload, data);
    if (!reading.usable() && m_codec.extensions().blockCheck) {
        reading.copiesCombined = combine(block, number, payload, data);
    }
    if (reading.usable()) {
        forget(block);
    }
    return reading;
}

unsigned BlockReader::combine(std::uint64_t block, std::uint16_t number, ByteView payload, Bytes& data) {
    if (m_damaged.size() > largestSafeWindow) { // only in a capture, whose blocks may never come again
        m_damaged.erase(m_damaged.begin());
    }
    std::vector<Bytes>& kept = m_damaged[block];
    if (kept.size() == maxCopies) {
        kept.erase(kept.begin());
    }
    kept.push_back(m_codec.inWordOrder(payload));
    // A copy that was cut short cannot be compared with the whole ones.
    std::vector<Bytes> copies;
    std::copy_if(kept.begin(), kept.end(), std::back_inserter(copies),
                 [&](const Bytes& copy) { return copy.size() == payload.size(); });
    const bool rescued =
        copies.size() > 1 &&
        m_codec.decode(number, m_codec.inWireOrder(combineCopies(m_codec.code(), copies)), data).usable();
    return rescued ? static_cast<unsigned>(copies.size()) : 0;
}

} // namespace bitmend
