#pragma once

#include "core/base/bytes.h"

#include <array>

namespace bitmend {

/// The field GF(2^bits). An element is a polynomial over GF(2), kept as its bits, so XOR adds two of them.
/// α is the element 2, and its powers are all the elements but 0.
class GaloisField {
public:
    static constexpr std::size_t minBits = 3;
    static constexpr std::size_t maxBits = 8;
    /// Vector code reads and writes whole blocks of so many elements, so rows are padded to them.
    static constexpr std::size_t blockSize = 32;

    /// Room for an element for each power of α, in whole blocks.
    using Row = std::array<std::uint8_t, 256>;
    /// One element's products with each low nibble, and then with each high nibble.
    using NibbleProducts = std::array<std::uint8_t, 32>;

    /// The one field of that size, built on first use. Throws Error outside minBits to maxBits.
    static const GaloisField& of(std::size_t bits);

    /// The number of elements other than 0.
    std::size_t order() const { return m_order; }

    std::uint8_t alphaTo(std::size_t exponent) const { return m_powers[exponent % m_order]; }
    std::uint8_t times(std::uint8_t first, std::uint8_t second) const {
        return m_powers[m_logs[first] + m_logs[second]];
    }
    /// The divisor must not be 0.
    std::uint8_t divided(std::uint8_t dividend, std::uint8_t divisor) const {
        return m_powers[m_logs[dividend] + m_order - m_logs[divisor]];
    }

    /// The sum of the matrix's rows, each times its factor. The rows lie `stride` bytes apart, and the first
    /// `columns` elements of the result are meant. The matrix must be readable up to whole blocks.
    Row sumOfRows(ByteView factors, ByteView matrix, std::size_t stride, std::size_t columns) const;
    /// A polynomial, lowest power first, at α^0, α^1 and so on, up to `count` points.
    Row valuesAtPowers(ByteView polynomial, std::size_t count) const;

private:
    explicit GaloisField(std::size_t bits);

    /// So large that any sum with it indexes the zeros at the end of m_powers, which saves a branch.
    static constexpr std::size_t logOfZero = 512;

    std::size_t m_order;
    std::array<std::uint16_t, 256> m_logs{};
    std::array<std::uint8_t, 2 * logOfZero + 1> m_powers{};
    std::array<NibbleProducts, 256> m_products{};
    Bytes m_vandermonde; ///< α^(row × column), with a Row for each power
};

} // namespace bitmend
