#include "core/codes/hamming/hamming32.h"

#include <bit>
#include <bitset>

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

std::string summarise(const Diagnosis& diagnosis, const Bits& received) {
    if (diagnosis.verdict == Verdict::Clean) {
        return "Every check sees an even number of ones: there is nothing to repair.";
    }
    const std::string syndrome = "The syndrome is " + std::bitset<5>(diagnosis.syndrome).to_string() + " = " +
                                 std::to_string(diagnosis.syndrome);
    if (diagnosis.verdict == Verdict::Uncorrectable) {
        return syndrome +
               ", yet the overall parity is even: two bits flipped, and the code cannot tell which.";
    }
    return syndrome + " and the overall parity is odd: flip position " + std::to_string(diagnosis.position) +
           (diagnosis.position == wordBits ? ", the parity bit itself," : "") +
           (received[indexOf(diagnosis.position)] != 0 ? " from 1 to 0." : " from 0 to 1.");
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
    explanation.summary = summarise(diagnosis, explanation.received);
    return explanation;
}

} // namespace bitmend::hamming32
