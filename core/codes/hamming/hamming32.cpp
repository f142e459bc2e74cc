#include "core/codes/hamming/hamming32.h"

#include "core/codes/code_shape.h"
#include "core/codes/hamming/bulk_kernel.h"

#include <array>
#include <bit>

namespace bitmend::hamming32 {
namespace {

constexpr unsigned checkCount = 5;
constexpr std::uint32_t dataMask = (1U << dataBits) - 1;
// A "reading" packs a word's data bits, its syndrome and its overall parity into one number, from bit 0 up.
constexpr unsigned syndromeShift = dataBits;
constexpr unsigned parityShift = syndromeShift + checkCount;

constexpr std::uint32_t bitAt(unsigned position) {
    return 1U << (position - 1);
}

/// The position of each data bit, first of the stream first.
constexpr auto dataPositions = [] {
    std::array<unsigned, dataBits> positions{};
    std::size_t next = 0;
    for (unsigned position = wordBits - 1; position > 0; --position) {
        if (!std::has_single_bit(position)) {
            positions[next++] = position;
        }
    }
    return positions;
}();

/// Encoding and reading are both linear over GF(2), so each is four table look-ups XORed together.
class LinearMap {
public:
    /// `image(i)` is what bit i alone maps to.
    template <typename Image>
    constexpr explicit LinearMap(Image image) {
        for (unsigned byte = 0; byte < wordBytes; ++byte) {
            for (unsigned value = 1; value < 256; ++value) {
                const auto lowest = static_cast<unsigned>(std::countr_zero(value));
                m_tables[byte][value] = m_tables[byte][value & (value - 1)] ^ image(byte * 8 + lowest);
            }
        }
    }

    constexpr std::uint32_t operator()(std::uint32_t bits) const {
        return m_tables[0][bits & 0xffU] ^ m_tables[1][bits >> 8U & 0xffU] ^
               m_tables[2][bits >> 16U & 0xffU] ^ m_tables[3][bits >> 24U];
    }

private:
    std::array<std::array<std::uint32_t, 256>, wordBytes> m_tables{};
};

constexpr LinearMap wordOf([](unsigned dataBit) -> std::uint32_t {
    if (dataBit >= dataBits) {
        return 0;
    }
    const unsigned position = dataPositions[dataBit];
    std::uint32_t word = bitAt(position);
    for (unsigned check = 1; check < wordBits; check *= 2) {
        word |= (position & check) != 0 ? bitAt(check) : 0;
    }
    return std::popcount(word) % 2 == 0 ? word : word | bitAt(wordBits);
});

constexpr LinearMap readingOf([](unsigned bit) {
    const unsigned position = bit + 1;
    std::uint32_t reading = 1U << parityShift | (position % wordBits) << syndromeShift;
    for (unsigned dataBit = 0; dataBit < dataBits; ++dataBit) {
        reading |= dataPositions[dataBit] == position ? 1U << dataBit : 0;
    }
    return reading;
});

constexpr Diagnosis diagnoseReading(std::uint32_t reading) {
    const auto syndrome = static_cast<std::uint8_t>((reading >> syndromeShift) % wordBits);
    if (reading >> parityShift != 0) {
        return {Verdict::Corrected, syndrome, syndrome == 0 ? std::uint8_t{wordBits} : syndrome};
    }
    return {syndrome == 0 ? Verdict::Clean : Verdict::Uncorrectable, syndrome, 0};
}

std::uint32_t repairedData(std::uint32_t reading, VerdictCounts& counts) {
    if (reading <= dataMask) [[likely]] {
        ++counts.clean;
        return reading;
    }
    const Diagnosis diagnosis = diagnoseReading(reading);
    counts.add(diagnosis.verdict);
    const std::uint32_t repair = diagnosis.position == 0 ? 0 : readingOf(bitAt(diagnosis.position));
    return (reading ^ repair) & dataMask;
}

} // namespace

std::uint32_t encodeWord(std::uint32_t data) {
    return wordOf(data);
}

Diagnosis diagnose(std::uint32_t word) {
    return diagnoseReading(readingOf(word));
}

std::uint32_t decodeWord(std::uint32_t word) {
    VerdictCounts unused;
    return repairedData(readingOf(word), unused);
}

std::size_t nextDamaged(ByteView wire, std::size_t first) {
    const std::size_t words = wire.size() / wordBytes;
    first += bulk::skipCleanHamming32(wire.subspan(first * wordBytes));
    while (first < words && readingOf(wordAt(wire, first)) <= dataMask) {
        ++first;
    }
    return first;
}

void encode(ByteView data, ByteSpan wire) {
    requireRoom(wire, encodedSize(data.size()));
    std::size_t written = bulk::encodeHamming32(data, wire) * wordBytes;
    std::uint64_t pending = 0;
    int pendingBits = 0;
    for (const std::uint8_t byte : data.subspan(decodedSize(written))) {
        pending |= std::uint64_t{byte} << pendingBits;
        pendingBits += 8;
        if (pendingBits >= dataBits) {
            storeLittle(wire, written, wordOf(static_cast<std::uint32_t>(pending)));
            written += wordBytes;
            pending >>= dataBits;
            pendingBits -= dataBits;
        }
    }
    if (pendingBits > 0) {
        storeLittle(wire, written, wordOf(static_cast<std::uint32_t>(pending)));
    }
}

VerdictCounts decode(ByteView wire, ByteSpan data) {
    requireRoom(data, decodedSize(wire.size()));
    VerdictCounts counts = bulk::decodeHamming32(wire, data);
    std::uint64_t pending = 0;
    int pendingBits = 0;
    std::size_t written = decodedSize(counts.total() * wordBytes);
    for (std::size_t index = counts.total(); index < wire.size() / wordBytes; ++index) {
        pending |= std::uint64_t{repairedData(readingOf(wordAt(wire, index)), counts)} << pendingBits;
        pendingBits += dataBits;
        if (pendingBits >= wordBits) {
            storeLittle(data, written, static_cast<std::uint32_t>(pending));
            written += wordBytes;
            pending >>= wordBits;
            pendingBits -= wordBits;
        }
    }
    for (; pendingBits >= 8; pendingBits -= 8, pending >>= 8U) {
        data[written++] = static_cast<std::uint8_t>(pending);
    }
    return counts;
}

} // namespace bitmend::hamming32
