#pragma once

#include "core/blocks/coding.h"

#include <string_view>

namespace bitmend {

/// The two ends of a transfer: the client is the one that asks.
enum class Side : std::uint8_t { Client, Server };

constexpr Side otherSide(Side side) {
    return side == Side::Client ? Side::Server : Side::Client;
}

constexpr std::string_view sideName(Side side) {
    return side == Side::Client ? "client" : "server";
}

/// The protocol that carries the file.
enum class Dialect : std::uint8_t {
    Plain,   ///< ordinary TFTP
    Classic, ///< TFTP with coded payloads
    Stream,  ///< the self-tuning protocol between two Bitmend ends
};

enum class Direction : std::uint8_t { Download, Upload };

/// What sort of transfer this is. It is worked out once, from the user's choices or from the request.
struct TransferKind {
    Dialect dialect = Dialect::Classic;
    Direction direction = Direction::Download;
    bool injectsErrors = false; ///< the server flips bits on purpose, which only the classic dialect has
    bool netascii = false;      ///< line ends are converted, which only plain TFTP has

    constexpr bool isCoded() const { return dialect != Dialect::Plain; }
    constexpr bool isStream() const { return dialect == Dialect::Stream; }
    constexpr bool isUpload() const { return direction == Direction::Upload; }
    /// Of TFTP's blocks.
    constexpr Coding coding() const { return isCoded() ? Coding::Hamming32 : Coding::Plain; }
    constexpr Side dataSender() const { return isUpload() ? Side::Client : Side::Server; }
    bool operator==(const TransferKind&) const = default;
};

constexpr TransferKind classicDownload{};
constexpr TransferKind errorModeDownload{.injectsErrors = true};
constexpr TransferKind plainDownload{Dialect::Plain};
constexpr TransferKind plainUpload{Dialect::Plain, Direction::Upload};

} // namespace bitmend
