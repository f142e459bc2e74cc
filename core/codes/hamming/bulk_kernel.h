#pragma once

#include "core/base/bytes.h"
#include "core/codes/verdict.h"

#include <array>
#include <string>

/// The vector loops behind the bulk codecs, in the best instruction set that the processor has.
///
/// Each works through whole vectors from the start, touches nothing outside its spans, and says how far it
/// came. The caller does the rest word by word, which is everything on a processor with no vectors.
namespace bitmend::bulk {

/// Returns the words written, a multiple of four.
std::size_t encodeHamming32(ByteView data, ByteSpan wire);
/// The counts add up to the words read, a multiple of four.
VerdictCounts decodeHamming32(ByteView wire, ByteSpan data);
/// So many words at the start are clean. The next may be too.
std::size_t skipCleanHamming32(ByteView wire);

/// A code whose word is one byte, with four data bits low and four checks high.
/// Its syndrome here is the word's checks XOR the checks of its data.
struct NibbleCode {
    std::array<std::uint8_t, 16> wordOf{};   ///< by data
    std::array<std::uint8_t, 16> repairOf{}; ///< by syndrome: the data bits to flip
    std::array<Verdict, 16> verdictOf{};     ///< by syndrome
};

/// Each byte becomes two words, low nibble first. Returns the bytes read.
std::size_t encodeNibbles(const NibbleCode& code, ByteView data, ByteSpan wire);
/// The counts add up to the words read, an even number.
VerdictCounts decodeNibbles(const NibbleCode& code, ByteView wire, ByteSpan data);

/// Those that this build has and this processor runs, best first: "AVX3" (AVX-512), "AVX2", ...
std::vector<std::string> instructionSets();
std::string instructionSetInUse();
/// For tests and benchmarks, while no other thread is coding. An empty name goes back to the best.
void useInstructionSet(std::string_view name);

} // namespace bitmend::bulk
