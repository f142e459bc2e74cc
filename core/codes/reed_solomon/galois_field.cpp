#include "core/codes/reed_solomon/galois_field.h"

#include "core/base/error.h"
#include "core/codes/reed_solomon/field_kernel.h"

#include <memory>
#include <mutex>
#include <string>

namespace bitmend {
namespace {

/// By the number of bits.
constexpr std::array<unsigned, GaloisField::maxBits + 1> primitivePolynomials{0,    0,    0,    0xb,  0x13,
                                                                              0x25, 0x43, 0x89, 0x11d};

} // namespace

const GaloisField& GaloisField::of(std::size_t bits) {
    static std::array<std::once_flag, maxBits + 1> built;
    static std::array<std::unique_ptr<const GaloisField>, maxBits + 1> fields;
    if (bits < minBits || bits > maxBits) {
        throw Error("a symbol has " + std::to_string(minBits) + " to " + std::to_string(maxBits) +
                    " bits, not " + std::to_string(bits));
    }
    std::call_once(built[bits], [bits] { fields[bits] = std::make_unique<GaloisField>(GaloisField(bits)); });
    return *fields[bits];
}

GaloisField::GaloisField(std::size_t bits)
    : m_order((std::size_t{1} << bits) - 1), m_vandermonde(m_order * sizeof(Row)) {
    m_logs.fill(logOfZero);
    unsigned element = 1;
    for (std::size_t power = 0; power < m_order; ++power) {
        m_powers[power] = m_powers[power + m_order] = static_cast<std::uint8_t>(element);
        m_logs[element] = static_cast<std::uint16_t>(power);
        element <<= 1U;
        element ^= element > m_order ? primitivePolynomials[bits] : 0;
    }
    for (std::size_t row = 0; row < m_order; ++row) {
        for (std::uint8_t nibble = 0; nibble < 16; ++nibble) {
            NibbleProducts& products = m_products[m_powers[row]];
            products[nibble] = times(m_powers[row], nibble);
            products[16 + nibble] = times(m_powers[row], static_cast<std::uint8_t>(nibble << 4U));
        }
        for (std::size_t column = 0; column < m_order; ++column) {
            m_vandermonde[row * sizeof(Row) + column] = alphaTo(row * column);
        }
    }
}

GaloisField::Row GaloisField::sumOfRows(ByteView factors, ByteView matrix, std::size_t stride,
                                        std::size_t columns) const {
    Row sum;
    bulk::sumOfRows(m_products.data(), factors, matrix.data(), stride, {sum.data(), columns});
    return sum;
}

GaloisField::Row GaloisField::valuesAtPowers(ByteView polynomial, std::size_t count) const {
    return sumOfRows(polynomial, m_vandermonde, sizeof(Row), count);
}

} // namespace bitmend
