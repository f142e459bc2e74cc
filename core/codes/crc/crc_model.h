#pragma once

#include "core/codes/worksheet.h"

namespace bitmend {

/// What sets one CRC apart from another, as catalogues of CRCs list it.
struct CrcModel {
    std::size_t degree = 0;       ///< 1 to 64
    std::uint64_t polynomial = 0; ///< without its highest term
    std::uint64_t initial = 0;
    bool reflected = false;     ///< bytes go in, and the check value comes out, low bit first
    std::uint64_t finalXor = 0; ///< applied to the remainder, before any reflection
    bool crossed = false;       ///< the check value is reflected though the bytes are not, or the reverse

    /// From the parameters in the order of a catalogue, which applies its final XOR after reflecting.
    static CrcModel listed(std::size_t width, std::uint64_t polynomial, std::uint64_t initial, bool reflectIn,
                           bool reflectOut, std::uint64_t xorOut);
    /// The final XOR as a catalogue gives it.
    std::uint64_t xorOut() const;
    /// "yes", "no", "input only" or "output only".
    std::string reflection() const;

    /// All degree + 1 coefficients, the highest first.
    Bits generator() const;
    /// "x^3+x+1".
    std::string generatorTerms() const;
    /// "x³ + x + 1".
    std::string polynomialText() const;
    /// "0x04c11db7": as many digits as the degree needs.
    std::string hex(std::uint64_t value) const;
    /// `remainder` times x, modulo the generator.
    std::uint64_t timesX(std::uint64_t remainder) const;
    /// The remainder of a frame of data and check bits, with the initial value and final XOR taken off.
    /// It is 0 for a sound frame, and the check bits for one whose check bits are all 0.
    std::uint64_t remainderOf(const Bits& frame) const;
    /// The number that programs print for a frame's check bits.
    std::uint64_t checkValue(const Bits& frame) const;

    bool operator==(const CrcModel&) const = default;
};

/// A textbook's CRC is a generator and nothing else. A device's has a catalogue's parameters and a check
/// value.
enum class CrcStyle : std::uint8_t { Device, Textbook };

/// The long division of a frame, with a step for each XOR.
Worksheet divisionWorksheet(const CrcModel& model, const WordExplanation& frame, Viewpoint side,
                            CrcStyle style = CrcStyle::Device);

} // namespace bitmend
