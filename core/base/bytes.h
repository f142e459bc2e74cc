#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace bitmend {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;
using ByteSpan = std::span<std::uint8_t>;

inline ByteView asBytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view asText(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline void append(Bytes& to, ByteView bytes) {
    to.insert(to.end(), bytes.begin(), bytes.end());
}

/// The number at `offset`, most significant byte first. The caller has checked that it is all there.
template <std::unsigned_integral T>
constexpr T loadBig(ByteView bytes, std::size_t offset = 0) {
    T value = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < sizeof(T); ++i) {
        value = static_cast<T>(value << 8U | bytes[offset + i]);
    }
    return value;
}

/// The number at `offset`, least significant byte first. The caller has checked that it is all there.
template <std::unsigned_integral T>
constexpr T loadLittle(ByteView bytes, std::size_t offset = 0) {
    const std::uint8_t* first = bytes.subspan(offset, sizeof(T)).data();
    T value = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < sizeof(T); ++i) {
        value = static_cast<T>(value | static_cast<T>(first[i]) << (8 * i));
    }
    return value;
}

template <std::unsigned_integral T>
constexpr void storeLittle(ByteSpan bytes, std::size_t offset, T value) {
    std::uint8_t* first = bytes.subspan(offset, sizeof(T)).data();
#pragma GCC unroll 8
    for (std::size_t i = 0; i < sizeof(T); ++i) {
        first[i] = static_cast<std::uint8_t>(value >> (8 * i));
    }
}

template <std::unsigned_integral T>
void appendBig(Bytes& to, T value) {
    for (std::size_t i = sizeof(T); i-- > 0;) {
        to.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
    }
}

template <std::unsigned_integral T>
void appendLittle(Bytes& to, T value) {
    for (std::size_t i = 0; i < sizeof(T); ++i) {
        to.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
    }
}

} // namespace bitmend
