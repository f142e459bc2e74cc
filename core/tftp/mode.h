#pragma once

#include "core/blocks/coding.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace bitmend {

/// How a file is asked for. The first two are the coded dialect's opcodes 1 and 2.
enum class Mode : std::uint8_t { NoError, Error, Plain };

constexpr std::array allModes{Mode::NoError, Mode::Error, Mode::Plain};
constexpr std::uint16_t codedPort = 7000;
constexpr std::uint16_t plainPort = 69;

constexpr Coding codingOf(Mode mode) {
    return mode == Mode::Plain ? Coding::Plain : Coding::Hamming32;
}

constexpr std::uint16_t defaultPort(Coding coding) {
    return coding == Coding::Plain ? plainPort : codedPort;
}

constexpr std::string_view modeName(Mode mode) {
    constexpr std::array names{"noerror", "error", "plain"};
    return names[static_cast<std::size_t>(mode)];
}

constexpr std::optional<Mode> modeNamed(std::string_view name) {
    for (const Mode mode : allModes) {
        if (modeName(mode) == name) {
            return mode;
        }
    }
    return std::nullopt;
}

} // namespace bitmend
