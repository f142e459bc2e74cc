#pragma once

#include "core/base/bytes.h"
#include "core/codes/verdict.h"

namespace bitmend {

class GaloisField;

/// A systematic Reed-Solomon codec on symbols, each kept in a byte. It never changes, so any thread may use
/// it.
///
/// A word is its data symbols and then its check symbols, which are the coefficients of a polynomial from the
/// highest power down. A word may be shortened: it then has fewer data symbols, and as many checks.
/// With r checks, it repairs e errors and f erasures (errors at known places) as long as 2e + f ≤ r.
/// Past that it usually reports the word as uncorrectable, but it can arrive at another codeword.
class ReedSolomon {
public:
    struct Parameters {
        std::size_t wordSymbols = 255;
        std::size_t dataSymbols = 223;
        std::size_t symbolBits = 8;
        std::size_t firstRoot = 0; ///< the generator's roots are the powers of α from this one on
    };

    struct SymbolError {
        std::size_t index = 0;  ///< from the left, from 0
        std::uint8_t value = 0; ///< XOR it with the symbol to repair it
    };

    /// What the decoder finds, stage by stage. Polynomials have their lowest power first.
    struct Decoding {
        Verdict verdict = Verdict::Clean;
        Bytes syndromes;                 ///< the word's value at each root; empty if they are all 0
        Bytes locator;                   ///< of errors and erasures; empty if it was not needed
        std::vector<SymbolError> errors; ///< from the left; empty unless the verdict is Corrected
    };

    /// Indices of symbols that are known to be unreliable, each named once.
    using Erasures = std::span<const std::size_t>;

    /// Takes a few microseconds. Throws Error for parameters that give no code.
    explicit ReedSolomon(const Parameters& parameters);

    const Parameters& parameters() const { return m_parameters; }
    std::size_t checkSymbols() const { return m_parameters.wordSymbols - m_parameters.dataSymbols; }
    /// Highest power first.
    const Bytes& generator() const { return m_generator; }

    // These throw Error for a size, a symbol or an erasure that the code cannot have.

    /// Fills in the check symbols at the end of a word, whose data is in place.
    void encode(ByteSpan word) const;
    [[nodiscard]] Decoding decode(ByteView word, Erasures erasures = {}) const;
    /// Repairs the word in place. An uncorrectable word is left as it was.
    [[nodiscard]] Verdict repair(ByteSpan word, Erasures erasures = {}) const;

private:
    void requireWord(ByteView word, std::size_t symbolsToCheck) const;
    ByteView checkRowsFor(std::size_t wordSize) const;
    Bytes syndromesOf(ByteView word) const;
    Bytes locatorOf(const Bytes& syndromes, Erasures erasures, std::size_t wordSize) const;
    std::vector<SymbolError> errorsOf(const Decoding& found, std::size_t wordSize) const;

    Parameters m_parameters;
    const GaloisField* m_field;
    Bytes m_generator;
    std::size_t m_stride = 0;
    Bytes m_checkRows; ///< for each data symbol, the check symbols that a 1 there gives
};

} // namespace bitmend
