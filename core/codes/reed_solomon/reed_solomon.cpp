#include "core/codes/reed_solomon/reed_solomon.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/reed_solomon/galois_field.h"

#include <algorithm>
#include <bitset>

namespace bitmend {
namespace {

/// Multiplies by 1 + factor·x where the lowest power is first, which is x + factor where the highest is.
void multiplyByBinomial(const GaloisField& field, Bytes& polynomial, std::uint8_t factor) {
    polynomial.push_back(0);
    for (std::size_t i = polynomial.size() - 1; i > 0; --i) {
        polynomial[i] ^= field.times(polynomial[i - 1], factor);
    }
}

/// The coefficient of x^power in the product of two polynomials. The second must reach that power.
std::uint8_t productTerm(const GaloisField& field, ByteView first, ByteView second, std::size_t power) {
    std::uint8_t sum = 0;
    for (std::size_t i = 0; i < std::min(first.size(), power + 1); ++i) {
        sum ^= field.times(first[i], second[power - i]);
    }
    return sum;
}

void requireErasures(ReedSolomon::Erasures erasures, std::size_t wordSize) {
    std::bitset<256> named;
    for (const std::size_t index : erasures) {
        if (index >= wordSize) {
            throw Error("symbol " + std::to_string(index) +
                        " cannot be erased: the word's symbols are 0 to " + std::to_string(wordSize - 1));
        }
        if (named[index]) {
            throw Error("symbol " + std::to_string(index) + " is erased twice");
        }
        named[index] = true;
    }
}

} // namespace

ReedSolomon::ReedSolomon(const Parameters& parameters)
    : m_parameters(parameters), m_field(&GaloisField::of(parameters.symbolBits)), m_generator{1} {
    const std::size_t order = m_field->order();
    if (parameters.wordSymbols > order) {
        throw Error("a word of " + std::to_string(parameters.symbolBits) + "-bit symbols has at most " +
                    std::to_string(order) + " of them, not " + std::to_string(parameters.wordSymbols));
    }
    if (parameters.dataSymbols == 0 || parameters.dataSymbols >= parameters.wordSymbols) {
        throw Error("a word needs both data and checks, so it cannot have " +
                    counted(parameters.dataSymbols, "data symbol") + " among " +
                    std::to_string(parameters.wordSymbols) +
                    "; the word's size comes first, as in rs:255:223");
    }
    if (parameters.firstRoot >= order) {
        throw Error("the first root is a power of α from 0 to " + std::to_string(order - 1) + ", not " +
                    std::to_string(parameters.firstRoot));
    }
    const std::size_t checks = checkSymbols();
    for (std::size_t i = 0; i < checks; ++i) {
        multiplyByBinomial(*m_field, m_generator, m_field->alphaTo(parameters.firstRoot + i));
    }
    // The last row is x^checks modulo the generator, and each row above is the one below it times x.
    m_stride = (checks + GaloisField::blockSize - 1) / GaloisField::blockSize * GaloisField::blockSize;
    m_checkRows.resize(parameters.dataSymbols * m_stride);
    const ByteSpan last = ByteSpan(m_checkRows).last(m_stride);
    std::copy(m_generator.begin() + 1, m_generator.end(), last.begin());
    for (std::uint8_t* below = last.data(); below != m_checkRows.data(); below -= m_stride) {
        const GaloisField::Row carry = m_field->sumOfRows({below, 1}, last, m_stride, checks);
        std::uint8_t* const row = below - m_stride;
        std::transform(
            below + 1, below + checks, carry.begin(), row,
            [](std::uint8_t one, std::uint8_t other) { return static_cast<std::uint8_t>(one ^ other); });
        row[checks - 1] = carry[checks - 1];
    }
}

void ReedSolomon::encode(ByteSpan word) const {
    requireWord(word, word.size() - checkSymbols());
    const ByteView data = word.first(word.size() - checkSymbols());
    const GaloisField::Row checks =
        m_field->sumOfRows(data, checkRowsFor(word.size()), m_stride, checkSymbols());
    std::copy_n(checks.begin(), checkSymbols(), word.subspan(data.size()).begin());
}

ReedSolomon::Decoding ReedSolomon::decode(ByteView word, Erasures erasures) const {
    requireWord(word, word.size());
    requireErasures(erasures, word.size());
    Decoding found{.syndromes = syndromesOf(word)};
    if (erasures.size() > checkSymbols()) {
        found.verdict = Verdict::Uncorrectable; // several codewords fit the symbols that are left
    } else if (!found.syndromes.empty()) {
        found.locator = locatorOf(found.syndromes, erasures, word.size());
        const std::size_t unknownErrors = found.locator.size() - 1 - erasures.size();
        if (2 * unknownErrors + erasures.size() <= checkSymbols()) {
            found.errors = errorsOf(found, word.size());
        }
        found.verdict = found.errors.empty() ? Verdict::Uncorrectable : Verdict::Corrected;
    }
    return found;
}

Verdict ReedSolomon::repair(ByteSpan word, Erasures erasures) const {
    const Decoding found = decode(word, erasures);
    for (const SymbolError& error : found.errors) {
        word[error.index] ^= error.value;
    }
    return found.verdict;
}

void ReedSolomon::requireWord(ByteView word, std::size_t symbolsToCheck) const {
    if (word.size() <= checkSymbols() || word.size() > m_parameters.wordSymbols) {
        throw Error("a word has " + std::to_string(checkSymbols() + 1) + " to " +
                    counted(m_parameters.wordSymbols, "symbol") + ", not " + grouped(word.size()));
    }
    if (m_parameters.symbolBits < 8 && std::ranges::max(word.first(symbolsToCheck)) > m_field->order()) {
        throw Error("a symbol of " + counted(m_parameters.symbolBits, "bit") + " is at most " +
                    std::to_string(m_field->order()));
    }
}

ByteView ReedSolomon::checkRowsFor(std::size_t wordSize) const {
    return ByteView(m_checkRows).subspan((m_parameters.wordSymbols - wordSize) * m_stride);
}

// The word's remainder by the generator has the same value at each root as the word, and is much shorter.
// It is the received checks plus the checks of the received data, so a clean word costs only an encoding.
Bytes ReedSolomon::syndromesOf(ByteView word) const {
    const std::size_t checks = checkSymbols();
    const ByteView received = word.last(checks);
    const GaloisField::Row expected =
        m_field->sumOfRows(word.first(word.size() - checks), checkRowsFor(word.size()), m_stride, checks);
    if (std::equal(received.data(), received.data() + checks, expected.data())) {
        return {};
    }
    Bytes terms(checks);
    const std::uint8_t root = m_field->alphaTo(m_parameters.firstRoot);
    std::uint8_t shift = 1; // moves the points from α^0 onwards to the first root onwards
    for (std::size_t power = 0; power < checks; ++power, shift = m_field->times(shift, root)) {
        terms[power] = m_field->times(received[checks - 1 - power] ^ expected[checks - 1 - power], shift);
    }
    std::copy_n(m_field->valuesAtPowers(terms, checks).begin(), checks, terms.begin());
    return terms;
}

// Berlekamp-Massey, started from the locator of the erasures. The result has one term more than the errors
// that it stands for, even where its highest term is 0.
Bytes ReedSolomon::locatorOf(const Bytes& syndromes, Erasures erasures, std::size_t wordSize) const {
    const GaloisField& field = *m_field;
    Bytes locator{1};
    for (const std::size_t index : erasures) {
        multiplyByBinomial(field, locator, field.alphaTo(wordSize - 1 - index));
    }
    Bytes earlier = locator; // as it was before it last grew
    Bytes spare;
    for (Bytes* polynomial : {&locator, &earlier, &spare}) {
        polynomial->reserve(syndromes.size() + 1);
    }
    std::uint8_t earlierDiscrepancy = 1;
    std::size_t shift = 1;
    for (std::size_t step = erasures.size(); step < syndromes.size(); ++step, ++shift) {
        const std::uint8_t discrepancy = productTerm(field, locator, syndromes, step);
        if (discrepancy == 0) {
            continue;
        }
        const bool grows = shift + earlier.size() > locator.size();
        if (grows) {
            spare = locator;
            locator.resize(shift + earlier.size());
        }
        const std::uint8_t factor = field.divided(discrepancy, earlierDiscrepancy);
        std::transform(earlier.begin(), earlier.end(), &locator[shift], &locator[shift],
                       [&](std::uint8_t term, std::uint8_t sum) { return sum ^ field.times(term, factor); });
        if (grows) {
            earlier.swap(spare);
            earlierDiscrepancy = discrepancy;
            shift = 0;
        }
    }
    return locator;
}

// A Chien search for the places, and Forney's formula for the values. Each polynomial is reversed, so that it
// is evaluated at X = α^power and not at 1/X. The powers of X that this brings in cancel.
std::vector<ReedSolomon::SymbolError> ReedSolomon::errorsOf(const Decoding& found,
                                                            std::size_t wordSize) const {
    const std::size_t count = found.locator.size() - 1;
    GaloisField::Row terms{};
    std::reverse_copy(found.locator.begin(), found.locator.end(), terms.begin());
    const GaloisField::Row locator = m_field->valuesAtPowers({terms.data(), count + 1}, wordSize);
    const std::string_view places = asText({locator.data(), wordSize});
    std::vector<SymbolError> errors;
    errors.reserve(count);
    for (std::size_t power = places.find('\0'); power < wordSize; power = places.find('\0', power + 1)) {
        errors.push_back({wordSize - 1 - power});
    }
    if (errors.size() != count) {
        return {};
    }
    for (std::size_t power = 0; power < count; ++power) {
        terms[count - 1 - power] = power % 2 == 0 ? found.locator[power + 1] : 0;
    }
    const GaloisField::Row derivative = m_field->valuesAtPowers({terms.data(), count}, wordSize);
    for (std::size_t power = 0; power < count; ++power) {
        terms[count - 1 - power] = productTerm(*m_field, found.locator, found.syndromes, power);
    }
    const GaloisField::Row evaluator = m_field->valuesAtPowers({terms.data(), count}, wordSize);
    for (SymbolError& error : errors) {
        const std::size_t power = wordSize - 1 - error.index;
        const std::uint8_t scale = m_field->alphaTo(power * (m_field->order() + 1 - m_parameters.firstRoot));
        error.value = m_field->times(scale, m_field->divided(evaluator[power], derivative[power]));
    }
    std::erase_if(errors, [](const SymbolError& error) { return error.value == 0; }); // erased, but right
    std::reverse(errors.begin(), errors.end());
    return errors;
}

} // namespace bitmend
