#include "core/codes/hamming/hamming32.h"
#include "core/codes/hamming/syndrome_text.h"

#include <bit>

namespace bitmend::hamming32 {
namespace {

constexpr std::size_t indexOf(unsigned position) {
    return wordBits - position;
}

BitRole roleOf(unsigned position) {
    if (position == wordBits) {
        return BitRole::OverallParity;
    }
    return std::has_single_bit(position) ? BitRole::Check : BitRole::Data;
}

/// The check whose own bit is at `checkPosition`. Position 32 covers the whole word.
Check workCheck(unsigned checkPosition, const Bits& received) {
    Check check{.name = "P" + std::to_string(checkPosition)};
    for (unsigned position = wordBits; position > 0; --position) {
        if (checkPosition == wordBits || (position & checkPosition) != 0) {
            check.covers.push_back(indexOf(position));
            check.fails = check.fails != (received[indexOf(position)] != 0);
        }
    }
    return check;
}

} // namespace

WordExplanation explain(std::uint32_t word) {
    WordExplanation explanation;
    for (unsigned position = wordBits; position > 0; --position) {
        explanation.places.push_back({roleOf(position), std::to_string(position)});
        explanation.received.push_back(word >> (position - 1) & 1U);
    }
    for (unsigned position = 1; position <= wordBits; position *= 2) {
        explanation.checks.push_back(workCheck(position, explanation.received));
    }
    const Diagnosis diagnosis = diagnose(word);
    explanation.syndrome = std::to_string(diagnosis.syndrome);
    explanation.verdict = diagnosis.verdict;
    if (diagnosis.position != 0) {
        explanation.repairedBit = indexOf(diagnosis.position);
        explanation.repairedBits = {indexOf(diagnosis.position)};
    }
    const std::uint32_t data = decodeWord(word);
    for (int bit = 0; bit < dataBits; ++bit) {
        explanation.data.push_back(data >> bit & 1U);
    }
    explanation.summary = hammingSummary(explanation);
    return explanation;
}

} // namespace bitmend::hamming32
