#pragma once

#include "core/engine/transfer_kind.h"

#include <array>
#include <optional>

namespace bitmend {

/// The kinds of download that the command line, the JSON and the log know by the name of a mode.
constexpr std::array allModes{classicDownload, errorModeDownload, plainDownload};

constexpr std::string_view modeName(const TransferKind& kind) {
    if (!kind.isCoded()) {
        return "plain";
    }
    return kind.injectsErrors ? "error" : "noerror";
}

constexpr std::optional<TransferKind> modeNamed(std::string_view name) {
    for (const TransferKind& kind : allModes) {
        if (modeName(kind) == name) {
            return kind;
        }
    }
    return std::nullopt;
}

constexpr std::uint16_t codedPort = 7000;
constexpr std::uint16_t plainPort = 69;

constexpr std::uint16_t defaultPort(Coding coding) {
    return coding == Coding::Plain ? plainPort : codedPort;
}

} // namespace bitmend
