#include "core/codes/crc/crc_model.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/bits.h"
#include "core/codes/symbols.h"

namespace bitmend {

CrcModel CrcModel::listed(std::size_t width, std::uint64_t polynomial, std::uint64_t initial, bool reflectIn,
                          bool reflectOut, std::uint64_t xorOut) {
    CrcModel model{width, polynomial, initial, reflectIn, xorOut, reflectIn != reflectOut};
    model.finalXor = model.xorOut(); // reflecting is its own inverse
    return model;
}

std::uint64_t CrcModel::xorOut() const {
    return checkValue(bitsOfNumber(finalXor, degree));
}

std::string CrcModel::reflection() const {
    if (crossed) {
        return reflected ? "input only" : "output only";
    }
    return reflected ? "yes" : "no";
}

Bits CrcModel::generator() const {
    Bits bits{1};
    append(bits, bitsOfNumber(polynomial, degree));
    return bits;
}

std::string CrcModel::generatorTerms() const {
    std::string terms;
    for (std::size_t power = degree + 1; power-- > 0;) {
        if (power == degree || (polynomial >> power & 1U) != 0) {
            terms += power == 0 ? "+1" : "+x";
            terms += power > 1 ? '^' + std::to_string(power) : "";
        }
    }
    return terms.substr(1);
}

std::string CrcModel::polynomialText() const {
    std::string terms = powerText("x", degree);
    for (std::size_t power = degree; power-- > 0;) {
        terms += (polynomial >> power & 1U) != 0 ? " + " + powerText("x", power) : "";
    }
    return terms;
}

std::string CrcModel::hex(std::uint64_t value) const {
    Bytes bytes;
    appendBig(bytes, value);
    return "0x" + toHex(bytes).substr(16 - (degree + 3) / 4);
}

std::uint64_t CrcModel::timesX(std::uint64_t remainder) const {
    const std::uint64_t top = std::uint64_t{1} << (degree - 1);
    return (remainder & (top - 1)) << 1U ^ ((remainder & top) != 0 ? polynomial : 0);
}

std::uint64_t CrcModel::remainderOf(const Bits& frame) const {
    if (frame.size() < degree) {
        throw Error("a frame of " + counted(frame.size(), "bit") + " is shorter than its check bits");
    }
    std::uint64_t remainder = numberOfBits(ByteView(frame).first(degree)) ^ initial;
    for (const std::uint8_t bit : ByteView(frame).subspan(degree)) {
        remainder = timesX(remainder) ^ bit;
    }
    return remainder ^ finalXor;
}

std::uint64_t CrcModel::checkValue(const Bits& frame) const {
    return numberOfBits(ByteView(frame).last(degree),
                        reflected != crossed ? BitOrder::LowFirst : BitOrder::HighFirst);
}

} // namespace bitmend
