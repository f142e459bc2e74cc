#pragma once

#include "core/channel/link_emulator.h"
#include "core/engine/retry_policy.h"

#include <QString>

// A transfer's settings as people give them, in the window and on the command line alike. An Error from a
// typed...() reads on from the setting's name: "takes 64 hex digits, not ...".
namespace bitmend {

constexpr unsigned maxRetries = 10000;

/// Seconds, unless a unit is given.
Duration typedTimeout(const QString& text);

/// In lower-case hex, from the hash alone or from a line of sha256sum's.
std::string typedSha256(const QString& text);

/// Milliseconds, unless a unit is given: "250", "250 ms", "0.25 s".
std::chrono::milliseconds typedLinkDelay(const QString& text);

/// Bits a second: "9600", "9.6k", "2M", "64 kbit/s", "1 Gbps".
std::uint64_t typedBitRate(const QString& text);

/// A burst with no rate is one burst in every payload; a rate of 0 is no flip at all. Unset if neither is
/// given. Throws as NoiseModel::requireReachable().
std::optional<NoiseModel> linkNoise(std::optional<double> rate, std::optional<std::uint64_t> burstBits);

} // namespace bitmend
