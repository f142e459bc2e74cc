// Highway compiles this file once for each instruction set, by including it again.

#include "core/codes/hamming/bulk_kernel.h"

#include "core/codes/hamming/hamming32.h"

#include <algorithm>
#include <bit>

// The loops need vectors whose size is known when they are compiled.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/codes/hamming/bulk_kernel.cpp"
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
using ByteVector = hn::Vec<decltype(d8)>;
using WordVector = hn::Vec<decltype(d32)>;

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

/// As wide as `Vector`, with a copy in each 128 bits.
template <typename Vector>
HWY_INLINE auto loadTable(const Table& table) {
    return hn::LoadDup128(hn::Repartition<std::uint8_t, hn::DFromV<Vector>>(), table.data());
}

template <typename Vector>
HWY_INLINE Vector lookUp(const Table& table, Vector indices) {
    return hn::TableLookupBytes(loadTable<Vector>(table), indices);
}

template <typename Vector>
HWY_INLINE Vector shuffled(Vector bytes, const Table& order) {
    return hn::BitCast(hn::DFromV<Vector>(), hn::TableLookupBytesOr0(bytes, loadTable<Vector>(order)));
}

HWY_INLINE WordVector masked(WordVector words, std::uint32_t mask) {
    return hn::And(words, hn::Set(d32, mask));
}

/// Maps each byte by one table for its low nibble and one for its high.
HWY_INLINE WordVector mapBytes(WordVector words, const Table& ofLow, const Table& ofHigh) {
    return hn::Xor(lookUp(ofLow, masked(words, 0x0f0f0f0f)),
                   lookUp(ofHigh, masked(hn::ShiftRight<4>(words), 0x0f0f0f0f)));
}

// hamming32. A word is first rotated so that bit p holds position p, and bit 0 position 32. Mirrored, it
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

/// Of rotated words: the syndrome in bits 24 to 28, the overall parity in bit 31, and meaningless bits below
/// bit 24.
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

/// Writes the groups end to end, in order, so that each covers the spare bytes of the one before.
template <typename Vector>
HWY_INLINE void storeGroups(Vector groups, std::uint8_t* to) {
    constexpr hn::DFromV<Vector> whole;
    if constexpr (constexpr std::size_t count = hn::MaxLanes(whole) / groupWireBytes; count == 1) {
        hn::StoreU(groups, whole, to);
    } else {
        constexpr hn::Half<decltype(whole)> half;
        storeGroups(hn::LowerHalf(half, groups), to);
        storeGroups(hn::UpperHalf(half, groups), to + count / 2 * groupDataBytes);
    }
}

template <typename Tag>
HWY_INLINE hn::Vec<Tag> loadGroups(Tag whole, const std::uint8_t* from) {
    if constexpr (constexpr std::size_t count = hn::MaxLanes(Tag()) / groupWireBytes; count == 1) {
        return hn::LoadU(whole, from);
    } else {
        constexpr hn::Half<Tag> half;
        return hn::Combine(whole, loadGroups(half, from + count / 2 * groupDataBytes),
                           loadGroups(half, from));
    }
}

/// How far into a byte each word's data starts. It shares that byte with the word before.
HWY_INLINE WordVector firstBits() {
    static constexpr std::array<std::uint32_t, 4> ofGroup{0, 2, 4, 6};
    return hn::LoadDup128(d32, ofGroup.data());
}

/// Writes 26 bits of each word, and `spareBytes` of garbage after them.
HWY_INLINE void storeData(WordVector data, std::uint8_t* to) {
    static constexpr Table evenWords{0,  1,  2,    3,    none, none, 8,    9,
                                     10, 11, none, none, none, none, none, none};
    static constexpr Table oddWords{none, none, none, 4,  5,  6,    7,    none,
                                    none, 12,   13,   14, 15, none, none, none};
    const ByteVector words = hn::BitCast(d8, data << firstBits());
    storeGroups(hn::Or(shuffled(words, evenWords), shuffled(words, oddWords)), to);
}

/// Reads 26 bits for each word, with garbage above them, and may read `spareBytes` more.
HWY_INLINE WordVector loadData(const std::uint8_t* from) {
    static constexpr Table bytesOfWords{0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11, 12};
    return hn::BitCast(d32, shuffled(loadGroups(d8, from), bytesOfWords)) >> firstBits();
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

/// The words, repaired and mirrored. Has no branch, so that damage costs no time. Each lane of the two
/// counters counts its own words.
HWY_INLINE WordVector loadRepaired(const std::uint8_t* wire, WordVector& clean, WordVector& corrected) {
    const WordVector turned = loadTurned(wire);
    const WordVector checks = checksOf(turned);
    const WordVector verdict = hn::ShiftRight<syndromeAt>(checks);
    const WordVector odd = hn::ShiftRight<31>(checks);
    const WordVector repair = odd << hn::AndNot(verdict, hn::Set(d32, 31)); // 31 less the syndrome
    clean = hn::Sub(clean, hn::VecFromMask(d32, hn::Eq(verdict, hn::Zero(d32))));
    corrected = hn::Add(corrected, odd);
    return hn::Xor(mirrored(turned), repair);
}

std::size_t encodeHamming32(ByteView data, ByteSpan wire) {
    const std::size_t vectors = data.size() / vectorDataBytes;
    if (vectors == 0) {
        return 0;
    }
    const std::size_t last = vectors - 1; // is copied first, since no spare bytes may follow it
    std::array<std::uint8_t, vectorDataBytes + spareBytes> copy{};
    std::copy_n(&data[last * vectorDataBytes], vectorDataBytes, copy.data());
    for (std::size_t index = 0; index < last; ++index) {
        encodeVector(&data[index * vectorDataBytes], &wire[index * vectorBytes]);
    }
    encodeVector(copy.data(), &wire[last * vectorBytes]);
    return vectors * vectorWords;
}

VerdictCounts decodeHamming32(ByteView wire, ByteSpan data) {
    constexpr std::size_t maxCounted = std::size_t{1} << 16U; // vectors: far from overflowing a counter
    const std::size_t vectors = wire.size() / vectorBytes;
    VerdictCounts counts;
    for (std::size_t first = 0; first < vectors; first += maxCounted) {
        const std::size_t last = std::min(vectors, first + maxCounted) - 1;
        WordVector clean = hn::Zero(d32);
        WordVector corrected = hn::Zero(d32);
        // Each vector is stored one iteration late: two short chains of instructions overlap better than one
        // long.
        WordVector repaired = loadRepaired(&wire[first * vectorBytes], clean, corrected);
        for (std::size_t index = first; index < last; ++index) {
            const WordVector next = loadRepaired(&wire[(index + 1) * vectorBytes], clean, corrected);
            storeData(closeGaps(repaired), &data[index * vectorDataBytes]);
            repaired = next;
        }
        std::array<std::uint8_t, vectorDataBytes + spareBytes> copy{};
        storeData(closeGaps(repaired), copy.data());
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

// Codes of one byte. Word by word they are many times slower, so what is left after the whole vectors goes
// to the same loop with vectors half as wide.

template <typename Vector>
HWY_INLINE Vector lowNibbles(Vector bytes) {
    return hn::And(bytes, hn::Set(hn::DFromV<Vector>(), 0x0f));
}

template <typename Tag>
HWY_INLINE std::size_t encodeNibblesIn(Tag tag, const NibbleCode& code, ByteView data, ByteSpan wire) {
    constexpr std::size_t step = hn::MaxLanes(Tag());
    const auto wordOf = hn::LoadDup128(tag, code.wordOf.data());
    std::size_t done = 0;
    for (; done + step <= data.size(); done += step) {
        const auto bytes = hn::LoadU(tag, &data[done]);
        hn::StoreInterleaved2(hn::TableLookupBytes(wordOf, lowNibbles(bytes)),
                              hn::TableLookupBytes(wordOf, hn::ShiftRight<4>(bytes)), tag, &wire[2 * done]);
    }
    if constexpr (step > sizeof(Table)) {
        done += encodeNibblesIn(hn::Half<Tag>(), code, data.subspan(done), wire.subspan(2 * done));
    }
    return done;
}

std::size_t encodeNibbles(const NibbleCode& code, ByteView data, ByteSpan wire) {
    return encodeNibblesIn(d8, code, data, wire);
}

/// Returns the repaired data, and adds to each lane of `verdicts` the mark of its word's verdict.
template <typename Vector>
HWY_INLINE Vector repairNibbles(Vector words, Vector wordOf, Vector repairOf, Vector verdictOf,
                                Vector& verdicts) {
    const Vector data = lowNibbles(words);
    const Vector syndrome = hn::ShiftRight<4>(hn::Xor(words, hn::TableLookupBytes(wordOf, data)));
    verdicts = hn::Add(verdicts, hn::TableLookupBytes(verdictOf, syndrome));
    return hn::Xor(data, hn::TableLookupBytes(repairOf, syndrome));
}

template <typename Tag>
HWY_INLINE VerdictCounts decodeNibblesIn(Tag tag, const NibbleCode& code, ByteView wire, ByteSpan data) {
    constexpr std::size_t step = hn::MaxLanes(Tag());
    // A corrected word counts in the low nibble of a lane, and an uncorrectable one in the high.
    static constexpr Table markOf{0, 0x01, 0x10};
    constexpr std::size_t maxCounted = 7 * step; // two words for each byte, and a nibble holds 15
    const std::size_t size = wire.size() / 2 / step * step;
    VerdictCounts counts;
    if (size > 0) {
        constexpr hn::Repartition<std::uint64_t, Tag> sums;
        const auto wordOf = hn::LoadDup128(tag, code.wordOf.data());
        const auto repairOf = hn::LoadDup128(tag, code.repairOf.data());
        const auto verdictOf =
            lookUp(markOf, hn::LoadDup128(tag, std::bit_cast<Table>(code.verdictOf).data()));
        auto corrected = hn::Zero(sums);
        auto uncorrectable = hn::Zero(sums);
        for (std::size_t done = 0; done < size;) {
            auto verdicts = hn::Zero(tag);
            for (const std::size_t end = std::min(size, done + maxCounted); done < end; done += step) {
                hn::Vec<Tag> low;
                hn::Vec<Tag> high;
                hn::LoadInterleaved2(tag, &wire[2 * done], low, high);
                low = repairNibbles(low, wordOf, repairOf, verdictOf, verdicts);
                high = repairNibbles(high, wordOf, repairOf, verdictOf, verdicts);
                hn::StoreU(hn::Or(low, hn::ShiftLeft<4>(high)), tag, &data[done]);
            }
            corrected = hn::Add(corrected, hn::SumsOf8(lowNibbles(verdicts)));
            uncorrectable = hn::Add(uncorrectable, hn::SumsOf8(hn::ShiftRight<4>(verdicts)));
        }
        counts.corrected = hn::GetLane(hn::SumOfLanes(sums, corrected));
        counts.uncorrectable = hn::GetLane(hn::SumOfLanes(sums, uncorrectable));
        counts.clean = 2 * size - counts.total();
    }
    if constexpr (step > sizeof(Table)) {
        counts += decodeNibblesIn(hn::Half<Tag>(), code, wire.subspan(2 * size), data.subspan(size));
    }
    return counts;
}

VerdictCounts decodeNibbles(const NibbleCode& code, ByteView wire, ByteSpan data) {
    return decodeNibblesIn(d8, code, wire, data);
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

/// Read once, since useInstructionSet() makes Highway report only the chosen one.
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
