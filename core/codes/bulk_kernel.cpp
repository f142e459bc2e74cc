// Highway compiles this file once for each instruction set, by including it again.

#include "core/codes/bulk_kernel.h"

#include "core/codes/hamming32.h"

#include <algorithm>
#include <bit>

// The loops are written for vectors of 128 or 256 bits.
#define HWY_DISABLED_TARGETS                                                                                 \
    (HWY_AVX3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/codes/bulk_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bitmend::bulk::HWY_NAMESPACE {

std::int64_t target() {
    return HWY_TARGET;
}

#if HWY_TARGET == HWY_SCALAR

std::size_t encodeHamming32(ByteView /*data*/, ByteSpan /*wire*/) {
    return 0;
}
VerdictCounts decodeHamming32(ByteView /*wire*/, ByteSpan /*data*/) {
    return {};
}
std::size_t skipCleanHamming32(ByteView /*wire*/) {
    return 0;
}
std::size_t encodeNibbles(const NibbleCode& /*code*/, ByteView /*data*/, ByteSpan /*wire*/) {
    return 0;
}
VerdictCounts decodeNibbles(const NibbleCode& /*code*/, ByteView /*wire*/, ByteSpan /*data*/) {
    return {};
}

#else

namespace hn = hwy::HWY_NAMESPACE;
using hamming32::groupDataBytes;
using hamming32::groupWireBytes;

constexpr hn::ScalableTag<std::uint8_t> d8;
constexpr hn::Repartition<std::uint32_t, decltype(d8)> d32;
constexpr hn::Repartition<std::uint64_t, decltype(d8)> d64;
using ByteVector = hn::Vec<decltype(d8)>;
using WordVector = hn::Vec<decltype(d32)>;
using LongVector = hn::Vec<decltype(d64)>;

constexpr std::size_t vectorBytes = hn::MaxLanes(d8);
constexpr std::size_t vectorWords = hn::MaxLanes(d32);
/// Each 128 bits of a vector hold one group: four words, or their 13 bytes of data and 3 to spare.
constexpr std::size_t vectorDataBytes = vectorBytes / groupWireBytes * groupDataBytes;
constexpr std::size_t spareBytes = groupWireBytes - groupDataBytes;

// Tables of 16 bytes, which one instruction looks up for every byte of a vector.

using Table = std::array<std::uint8_t, 16>;
constexpr std::uint8_t none = 0x80; ///< as an index, gives 0

/// The table of a map that is linear over GF(2), from the images of the four bits.
constexpr Table linearTable(const std::array<std::uint8_t, 4>& images) {
    Table table{};
    for (unsigned value = 1; value < table.size(); ++value) {
        table[value] = table[value & (value - 1)] ^ images[std::countr_zero(value)];
    }
    return table;
}

HWY_INLINE ByteVector loadTable(const Table& table) {
    return hn::LoadDup128(d8, table.data());
}

template <typename Vector>
HWY_INLINE Vector lookUp(const Table& table, Vector indices) {
    return hn::TableLookupBytes(loadTable(table), indices);
}

template <typename Vector>
HWY_INLINE Vector shuffled(Vector bytes, const Table& order) {
    return hn::BitCast(hn::DFromV<Vector>(), hn::TableLookupBytesOr0(bytes, loadTable(order)));
}

HWY_INLINE WordVector masked(WordVector words, std::uint32_t mask) {
    return hn::And(words, hn::Set(d32, mask));
}

/// Maps each byte by one table for its low nibble and one for its high.
HWY_INLINE WordVector mapBytes(WordVector words, const Table& ofLow, const Table& ofHigh) {
    return hn::Xor(lookUp(ofLow, masked(words, 0x0f0f0f0f)),
                   lookUp(ofHigh, masked(hn::ShiftRight<4>(words), 0x0f0f0f0f)));
}

// hamming32. A word is first turned so that bit p holds position p, and bit 0 position 32. Mirrored, it
// then has its data bits in the order of the stream, with a gap for each check.

HWY_INLINE WordVector loadTurned(const std::uint8_t* wire) {
    return hn::RotateRight<31>(hn::BitCast(d32, hn::LoadU(d8, wire)));
}

HWY_INLINE WordVector mirrored(WordVector words) {
    static constexpr Table ofLow = linearTable({0x80, 0x40, 0x20, 0x10});
    static constexpr Table ofHigh = linearTable({0x08, 0x04, 0x02, 0x01});
    static constexpr Table bytesReversed{3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12};
    return shuffled(mapBytes(words, ofLow, ofHigh), bytesReversed);
}

constexpr int syndromeAt = 24;
constexpr std::uint32_t oddParity = 0x80000000;

/// Of turned words: the syndrome in bits 24 to 28, the overall parity in bit 31, and litter below bit 24.
HWY_INLINE WordVector checksOf(WordVector turned) {
    // A bit's index in its byte is the low three bits of its position. The high two are its byte's index, so
    // the tables set both, and the mask keeps what each byte has of them.
    static constexpr Table ofLow = linearTable({0x98, 0x99, 0x9a, 0x9b});
    static constexpr Table ofHigh = linearTable({0x9c, 0x9d, 0x9e, 0x9f});
    const WordVector ofBytes = masked(mapBytes(turned, ofLow, ofHigh), 0x9f978f87);
    const WordVector ofHalves = hn::Xor(ofBytes, hn::ShiftLeft<16>(ofBytes));
    return hn::Xor(ofHalves, hn::ShiftLeft<8>(ofHalves));
}

/// The runs of data bits: positions 31 to 17, 15 to 9, 7 to 5, and 3. Run n comes after n checks.
constexpr std::array<std::uint32_t, 4> dataRuns{0x7fff, 0x3f8000, 0x1c00000, 0x2000000};

HWY_INLINE WordVector closeGaps(WordVector bits) {
    return hn::Or(
        hn::Or(masked(bits, dataRuns[0]), masked(hn::ShiftRight<1>(bits), dataRuns[1])),
        hn::Or(masked(hn::ShiftRight<2>(bits), dataRuns[2]), masked(hn::ShiftRight<3>(bits), dataRuns[3])));
}

HWY_INLINE WordVector openGaps(WordVector data) {
    return hn::Or(
        hn::Or(masked(data, dataRuns[0]), hn::ShiftLeft<1>(masked(data, dataRuns[1]))),
        hn::Or(hn::ShiftLeft<2>(masked(data, dataRuns[2])), hn::ShiftLeft<3>(masked(data, dataRuns[3]))));
}

/// Writes 26 bits of each word, and `spareBytes` of litter after them.
HWY_INLINE void storeData(WordVector data, std::uint8_t* to) {
    // The words start 0, 2, 4 and 6 bits into a byte, which each shares with the word before.
    static constexpr std::array<std::uint32_t, 4> toFirstBits{1, 4, 16, 64};
    static constexpr Table evenWords{0,  1,  2,    3,    none, none, 8,    9,
                                     10, 11, none, none, none, none, none, none};
    static constexpr Table oddWords{none, none, none, 4,  5,  6,    7,    none,
                                    none, 12,   13,   14, 15, none, none, none};
    const ByteVector words = hn::BitCast(d8, hn::Mul(data, hn::LoadDup128(d32, toFirstBits.data())));
    const ByteVector groups = hn::Or(shuffled(words, evenWords), shuffled(words, oddWords));
#if HWY_CAP_GE256
    const hn::Half<decltype(d8)> half;
    hn::StoreU(hn::LowerHalf(half, groups), half, to);
    hn::StoreU(hn::UpperHalf(half, groups), half, to + groupDataBytes);
#else
    hn::StoreU(groups, d8, to);
#endif
}

/// Reads 26 bits for each word, with litter above them, and looks at `spareBytes` more.
HWY_INLINE WordVector loadData(const std::uint8_t* from) {
    static constexpr Table bytesOfWords{0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11, 12};
    static constexpr std::array<std::uint32_t, 4> firstBits{0, 2, 4, 6};
#if HWY_CAP_GE256
    const hn::Half<decltype(d8)> half;
    const ByteVector groups = hn::Combine(d8, hn::LoadU(half, from + groupDataBytes), hn::LoadU(half, from));
#else
    const ByteVector groups = hn::LoadU(d8, from);
#endif
    return hn::BitCast(d32, shuffled(groups, bytesOfWords)) >> hn::LoadDup128(d32, firstBits.data());
}

HWY_INLINE void encodeVector(const std::uint8_t* data, std::uint8_t* wire) {
    static constexpr Table lowChecks = linearTable({0x01, 0x02, 0x08, 0x80}); // positions 1, 2, 4 and 8
    static constexpr Table parityOf = linearTable({0x80, 0x80, 0x80, 0x80});
    const WordVector turned = mirrored(openGaps(loadData(data)));
    // Setting the checks that the syndrome names makes it 0. They count towards the overall parity too.
    const WordVector checks = checksOf(turned);
    const WordVector lowSyndrome = masked(checks, 0x0f000000);
    const WordVector at1To8 = lookUp(lowChecks, hn::ShiftRight<syndromeAt>(lowSyndrome));
    const WordVector at16 = masked(hn::ShiftRight<13>(checks), 0x8000);
    const WordVector at32 =
        masked(hn::Xor3(checks, hn::ShiftLeft<3>(checks), lookUp(parityOf, lowSyndrome)), oddParity);
    hn::StoreU(hn::BitCast(d8, hn::Or(hn::Or(hn::ShiftRight<1>(turned), at1To8), hn::Or(at16, at32))), d8,
               wire);
}

/// Has no branch, so that damage costs no time. Each lane of the two counters counts its own words.
HWY_INLINE void decodeVector(const std::uint8_t* wire, std::uint8_t* data, WordVector& clean,
                             WordVector& corrected) {
    const WordVector turned = loadTurned(wire);
    const WordVector checks = checksOf(turned);
    const WordVector verdict = hn::ShiftRight<syndromeAt>(checks);
    const WordVector repair = masked(checks, oddParity) >> masked(verdict, 31);
    clean = hn::Sub(clean, hn::VecFromMask(d32, hn::Eq(verdict, hn::Zero(d32))));
    corrected = hn::Add(corrected, hn::ShiftRight<31>(checks));
    storeData(closeGaps(hn::Xor(mirrored(turned), repair)), data);
}

std::size_t encodeHamming32(ByteView data, ByteSpan wire) {
    const std::size_t vectors = data.size() / vectorDataBytes;
    if (vectors == 0) {
        return 0;
    }
    const std::size_t last = vectors - 1; // goes by a copy, since it may have no bytes to spare
    std::array<std::uint8_t, vectorDataBytes + spareBytes> copy{};
    std::copy_n(&data[last * vectorDataBytes], vectorDataBytes, copy.data());
    for (std::size_t index = 0; index < last; ++index) {
        encodeVector(&data[index * vectorDataBytes], &wire[index * vectorBytes]);
    }
    encodeVector(copy.data(), &wire[last * vectorBytes]);
    return vectors * vectorWords;
}

VerdictCounts decodeHamming32(ByteView wire, ByteSpan data) {
    constexpr std::size_t mostCounted = std::size_t{1} << 16U; // vectors: far from overflowing a counter
    const std::size_t vectors = wire.size() / vectorBytes;
    VerdictCounts counts;
    for (std::size_t first = 0; first < vectors; first += mostCounted) {
        const std::size_t last = std::min(vectors, first + mostCounted) - 1;
        WordVector clean = hn::Zero(d32);
        WordVector corrected = hn::Zero(d32);
        for (std::size_t index = first; index < last; ++index) {
            decodeVector(&wire[index * vectorBytes], &data[index * vectorDataBytes], clean, corrected);
        }
        std::array<std::uint8_t, vectorDataBytes + spareBytes> copy{};
        decodeVector(&wire[last * vectorBytes], copy.data(), clean, corrected);
        std::copy_n(copy.data(), vectorDataBytes, &data[last * vectorDataBytes]);
        counts.clean += hn::GetLane(hn::SumOfLanes(d32, clean));
        counts.corrected += hn::GetLane(hn::SumOfLanes(d32, corrected));
    }
    counts.uncorrectable = vectors * vectorWords - counts.total();
    return counts;
}

std::size_t skipCleanHamming32(ByteView wire) {
    std::size_t offset = 0;
    for (; offset + vectorBytes <= wire.size(); offset += vectorBytes) {
        const auto clean =
            hn::Eq(hn::ShiftRight<syndromeAt>(checksOf(loadTurned(&wire[offset]))), hn::Zero(d32));
        if (!hn::AllTrue(d32, clean)) {
            return offset / hamming32::wordBytes + hn::FindKnownFirstTrue(d32, hn::Not(clean));
        }
    }
    return offset / hamming32::wordBytes;
}

// Codes of one byte.

HWY_INLINE ByteVector lowNibbles(ByteVector bytes) {
    return hn::And(bytes, hn::Set(d8, 0x0f));
}

std::size_t encodeNibbles(const NibbleCode& code, ByteView data, ByteSpan wire) {
    const ByteVector wordOf = loadTable(code.wordOf);
    std::size_t done = 0;
    for (; done + vectorBytes <= data.size(); done += vectorBytes) {
        const ByteVector bytes = hn::LoadU(d8, &data[done]);
        hn::StoreInterleaved2(hn::TableLookupBytes(wordOf, lowNibbles(bytes)),
                              hn::TableLookupBytes(wordOf, hn::ShiftRight<4>(bytes)), d8, &wire[2 * done]);
    }
    return done;
}

/// Returns the repaired data, and adds to each lane of `verdicts` the mark of its word's verdict.
HWY_INLINE ByteVector repairNibbles(ByteVector words, ByteVector wordOf, ByteVector repairOf,
                                    ByteVector verdictOf, ByteVector& verdicts) {
    const ByteVector data = lowNibbles(words);
    const ByteVector syndrome = hn::ShiftRight<4>(hn::Xor(words, hn::TableLookupBytes(wordOf, data)));
    verdicts = hn::Add(verdicts, hn::TableLookupBytes(verdictOf, syndrome));
    return hn::Xor(data, hn::TableLookupBytes(repairOf, syndrome));
}

VerdictCounts decodeNibbles(const NibbleCode& code, ByteView wire, ByteSpan data) {
    // A corrected word counts in the low nibble of a lane, and an uncorrectable one in the high.
    static constexpr Table markOf{0, 0x01, 0x10};
    const ByteVector wordOf = loadTable(code.wordOf);
    const ByteVector repairOf = loadTable(code.repairOf);
    const ByteVector verdictOf = lookUp(markOf, loadTable(std::bit_cast<Table>(code.verdictOf)));
    constexpr std::size_t mostCounted = 7 * vectorBytes; // two words for each byte, and a nibble holds 15
    const std::size_t size = wire.size() / 2 / vectorBytes * vectorBytes;
    LongVector corrected = hn::Zero(d64);
    LongVector uncorrectable = hn::Zero(d64);
    for (std::size_t done = 0; done < size;) {
        ByteVector verdicts = hn::Zero(d8);
        for (const std::size_t end = std::min(size, done + mostCounted); done < end; done += vectorBytes) {
            ByteVector low;
            ByteVector high;
            hn::LoadInterleaved2(d8, &wire[2 * done], low, high);
            low = repairNibbles(low, wordOf, repairOf, verdictOf, verdicts);
            high = repairNibbles(high, wordOf, repairOf, verdictOf, verdicts);
            hn::StoreU(hn::Or(low, hn::ShiftLeft<4>(high)), d8, &data[done]);
        }
        corrected = hn::Add(corrected, hn::SumsOf8(lowNibbles(verdicts)));
        uncorrectable = hn::Add(uncorrectable, hn::SumsOf8(hn::ShiftRight<4>(verdicts)));
    }
    VerdictCounts counts{0, hn::GetLane(hn::SumOfLanes(d64, corrected)),
                         hn::GetLane(hn::SumOfLanes(d64, uncorrectable))};
    counts.clean = 2 * size - counts.total();
    return counts;
}

#endif

} // namespace bitmend::bulk::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bitmend::bulk {

HWY_EXPORT(encodeHamming32);
HWY_EXPORT(decodeHamming32);
HWY_EXPORT(skipCleanHamming32);
HWY_EXPORT(encodeNibbles);
HWY_EXPORT(decodeNibbles);
HWY_EXPORT(target);

namespace {

/// As they were before any was singled out.
const std::vector<std::int64_t>& runnableTargets() {
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

} // namespace

std::size_t encodeHamming32(ByteView data, ByteSpan wire) {
    return HWY_DYNAMIC_DISPATCH(encodeHamming32)(data, wire);
}

VerdictCounts decodeHamming32(ByteView wire, ByteSpan data) {
    return HWY_DYNAMIC_DISPATCH(decodeHamming32)(wire, data);
}

std::size_t skipCleanHamming32(ByteView wire) {
    return HWY_DYNAMIC_DISPATCH(skipCleanHamming32)(wire);
}

std::size_t encodeNibbles(const NibbleCode& code, ByteView data, ByteSpan wire) {
    return HWY_DYNAMIC_DISPATCH(encodeNibbles)(code, data, wire);
}

VerdictCounts decodeNibbles(const NibbleCode& code, ByteView wire, ByteSpan data) {
    return HWY_DYNAMIC_DISPATCH(decodeNibbles)(code, wire, data);
}

std::vector<std::string> instructionSets() {
    std::vector<std::string> names;
    for (const std::int64_t runnable : runnableTargets()) {
        names.emplace_back(hwy::TargetName(runnable));
    }
    return names;
}

std::string instructionSetInUse() {
    return hwy::TargetName(HWY_DYNAMIC_DISPATCH(target)());
}

void useInstructionSet(std::string_view name) {
    std::int64_t chosen = 0;
    for (const std::int64_t runnable : runnableTargets()) {
        chosen = name == hwy::TargetName(runnable) ? runnable : chosen;
    }
    hwy::SetSupportedTargetsForTest(chosen);
}

} // namespace bitmend::bulk
#endif
