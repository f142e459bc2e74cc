#pragma once

#include "core/stream/wire/packet.h"

#include <algorithm>
#include <bit>

namespace bitmend::stream {

constexpr std::size_t numberBytes(std::uint64_t number) {
    return (static_cast<std::size_t>(std::bit_width(number | 1U)) + 6) / 7;
}

/// Unsigned LEB128: seven bits a byte, the lowest first, with the top bit set in all bytes but the last.
inline void appendNumber(Bytes& to, std::uint64_t number) {
    for (number = std::min(number, maxNumber); number >= 0x80; number >>= 7U) {
        to.push_back(static_cast<std::uint8_t>(number | 0x80U));
    }
    to.push_back(static_cast<std::uint8_t>(number));
}

/// Takes fields off the front of some bytes. Once one is missing it gives zeros, and ok() is false.
class FieldReader {
public:
    explicit FieldReader(ByteView bytes) : m_rest(bytes) {}

    bool ok() const { return m_ok; }
    void require(bool condition) { m_ok = m_ok && condition; }
    std::size_t left() const { return m_ok ? m_rest.size() : 0; }

    ByteView bytes(std::uint64_t count) {
        require(count <= m_rest.size());
        const ByteView taken = m_rest.first(m_ok ? count : 0);
        m_rest = m_rest.subspan(taken.size());
        return taken;
    }

    template <std::unsigned_integral T>
    T fixed() {
        const ByteView taken = bytes(sizeof(T));
        return m_ok ? loadBig<T>(taken) : T{0};
    }

    std::uint64_t number() {
        std::uint64_t value = 0;
        for (std::size_t index = 0; index < numberBytes(maxNumber); ++index) {
            const auto byte = fixed<std::uint8_t>();
            value |= std::uint64_t{byte & 0x7fU} << (7 * index);
            if (byte < 0x80) {
                return value;
            }
        }
        m_ok = false;
        return 0;
    }

    Digest digest() {
        Digest value{};
        const ByteView taken = bytes(value.size());
        std::copy(taken.begin(), taken.end(), value.begin());
        return value;
    }

private:
    ByteView m_rest;
    bool m_ok = true;
};

void appendTerms(Bytes& to, const Terms& terms);
/// Takes all that is left.
Terms readTerms(FieldReader& reader);

} // namespace bitmend::stream
