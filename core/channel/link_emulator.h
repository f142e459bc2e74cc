#pragma once

#include "core/base/bytes.h"
#include "core/channel/bit_noise.h"

#include <array>
#include <chrono>
#include <optional>

namespace bitmend {

constexpr std::chrono::milliseconds longestLinkDelay{10000};

/// A bad link, for a server to put between itself and its clients. By default it does nothing.
struct LinkSettings {
    /// Flips in DATA payloads. If set, even to none, it takes the place of error mode's own pattern.
    /// A burst length with a rate of 0 means one burst in every payload.
    std::optional<NoiseModel> noise;
    double loss = 0;                   ///< the share of packets, in each direction
    std::chrono::milliseconds delay{}; ///< in each direction: a round trip takes twice this
    std::uint64_t rate = 0;            ///< in bit/s of IP packets, in each direction; 0 for no limit
};

struct LinkPreset {
    const char* name;
    const char* description;
    LinkSettings link;
};

inline constexpr std::array<LinkPreset, 4> linkPresets{{
    {"clean", "No flips, no loss, no delay", {NoiseModel{}}},
    {"classroom",
     "1 Mbit/s, 3 flips in 1,000 bits: repairs in every block, and many a NACK",
     {NoiseModel{3e-3}, 0, {}, 1'000'000}},
    {"geostationary",
     "2 Mbit/s, 0.5 s round trip, 1 flip in a million bits",
     {NoiseModel{1e-6}, 0, std::chrono::milliseconds(250), 2'000'000}},
    {"solar storm",
     "256 kbit/s, 0.5 s round trip, 5 flips in 1,000 bits in bursts of 8, 2% loss",
     {NoiseModel{5e-3, 8}, 0.02, std::chrono::milliseconds(250), 256'000}},
}};

/// The flips and the losses of one session. The same seed does the same to the same packets.
class LinkEmulator {
public:
    /// Throws as NoiseModel::requireReachable().
    LinkEmulator(const LinkSettings& settings, std::uint64_t seed);

    /// Whether the next packet is lost.
    bool loses() { return m_loss > 0 && m_random.chance(m_loss); }
    /// Flips bits, counting from the low end of each byte, and returns how many.
    std::uint64_t damage(ByteSpan payload);

private:
    NoiseModel m_model;
    double m_loss;
    Random m_random;
    BitNoise m_noise;
    std::uint64_t m_bitsSent = 0;
};

} // namespace bitmend
