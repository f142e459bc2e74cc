#include "core/stream/tuning/flip_model.h"

#include "core/stream/tuning/loss_rate.h"

#include <limits>

namespace bitmend::stream {
namespace {

constexpr double packetsRemembered = 200;
constexpr double packetsToShowFlips = 4;
constexpr double minBurstsPerByte = 2e-9;
constexpr double maxBurstsPerByte = 0.25;
constexpr double burstRateStep = 1.3;
constexpr std::array burstLengths{1U, 2U, 3U, 5U, 9U, 17U, 33U, 64U};
/// The model is only roughly true, so a larger count of repairs is given no more weight than this one.
constexpr double maxTrustedBursts = 30;
/// Added to the misfit of the less likely explanations.
constexpr double costOfOtherRuin = 5;
constexpr double costOfNoise = 50;

struct WordOdds {
    double survival = 1;      ///< of the whole packet
    double repairedShare = 0; ///< of the usual number of bursts, how many a packet that survives has had
};

WordOdds oddsOf(Tag tag, double bytes, double burstsPerByte, unsigned burstBytes) {
    double wordBytes = bytes;
    std::size_t bearable = 0;
    if (const std::optional<WireCode> code = WireCode::tagged(tag); code && code->code()) {
        const CodeShape& shape = code->code()->shape();
        wordBytes = std::min(bytes, static_cast<double>(shape.wordBits) / 8);
        bearable = (shape.symbolBits > 1 ? (shape.wordBits - shape.dataBits) / shape.symbolBits / 2 : 1) /
                   burstBytes;
    }
    // The bursts in a word follow Poisson's distribution.
    const double mean = burstsPerByte * wordBytes;
    double term = 1;
    double sum = 1;
    for (std::size_t count = 1; count <= bearable && term > 1e-12 * sum; ++count) {
        term *= mean / static_cast<double>(count);
        sum += term;
    }
    return {std::min(1.0, std::exp((std::log(sum) - mean) * bytes / wordBytes)), 1 - term / sum};
}

} // namespace

void FlipModel::add(const News& news) {
    m_active = m_active || news.damage != Damage{};
    const auto ruined = static_cast<double>(news.damage.ruinedPackets);
    const double packets = std::max(static_cast<double>(news.settled.size()), ruined);
    const double expected =
        ruined > 0 ? packets * (1 - survival(news.ruinedTag, news.ruinedSize) * (1 - m_noise.otherRuin)) : 0;
    m_outdated = ruined > 2 * expected + 3;
    const double fading = m_outdated ? 0.01 : std::exp(-packets / packetsRemembered);
    for (Tally& tally : m_tallies) {
        tally = {tally.intact * fading, tally.ruined * fading, tally.bytes * fading};
    }
    m_repairedBits = m_repairedBits * fading + static_cast<double>(news.damage.repairedBits);
    m_repairedBytes = m_repairedBytes * fading + static_cast<double>(news.damage.repairedBytes);
    m_tallies[news.ruinedTag].ruined += ruined;
    m_tallies[news.ruinedTag].bytes += ruined * news.ruinedSize;
    for (const SentPacket& packet : news.settled) {
        if (packet.fate == SentPacket::Fate::Arrived && !packet.range.empty()) {
            m_tallies[packet.tag].intact += 1;
            m_tallies[packet.tag].bytes += packet.wireBytes;
        }
    }
}

double FlipModel::misfit(const Noise& noise) const {
    double sum = costOfNoise * noise.burstsPerByte;
    double expectedBursts = 0;
    for (Tag tag = 0; tag < tagCount; ++tag) {
        const Tally& tally = m_tallies[tag];
        if (const double packets = tally.intact + tally.ruined; packets > 0.05) {
            const double bytes = tally.bytes / packets;
            const WordOdds odds = oddsOf(tag, bytes, noise.burstsPerByte, noise.burstBytes);
            sum += surprise(tally.intact, tally.ruined, odds.survival * (1 - noise.otherRuin));
            expectedBursts += tally.intact * bytes * noise.burstsPerByte * odds.repairedShare;
        }
    }
    const double bursts = m_repairedBytes / noise.burstBytes;
    return sum + surprise(bursts, expectedBursts) * maxTrustedBursts / std::max(bursts, maxTrustedBursts);
}

double FlipModel::fitRate(Noise& noise) const {
    double least = std::numeric_limits<double>::max();
    Noise trial = noise;
    for (trial.burstsPerByte = minBurstsPerByte; trial.burstsPerByte < maxBurstsPerByte;) {
        const double value = misfit(trial);
        least = std::min(least, value);
        if (value < least + 1) {
            noise = trial;
        }
        trial.burstsPerByte *= burstRateStep;
    }
    return least;
}

/// Of a code that has had enough intact packets to show how many flips there are.
double FlipModel::leastRuinedShare() const {
    double least = 1;
    for (const Tally& tally : std::span(m_tallies).subspan(hamming32Tag)) {
        if (tally.intact > packetsToShowFlips) {
            least = std::min(least, tally.ruined / (tally.intact + tally.ruined));
        }
    }
    return least < 1 ? least : 0;
}

bool FlipModel::hasCountedFlips() const {
    const auto coded = std::span(m_tallies).subspan(hamming32Tag);
    return std::any_of(coded.begin(), coded.end(),
                       [](const Tally& tally) { return tally.intact > packetsToShowFlips; });
}

void FlipModel::fit() {
    if (!m_active) {
        return;
    }
    m_outdated = false;
    // Bursts flip several bits in a byte. The code that bears them hides their length, so that is remembered.
    const bool singleFlips = m_repairedBytes > 8 && m_repairedBits < 1.3 * m_repairedBytes;
    const unsigned lastLength = singleFlips ? 1 : m_noise.burstBytes;
    double least = std::numeric_limits<double>::max();
    const auto consider = [&](Noise noise) {
        const double change = std::abs(std::log(static_cast<double>(noise.burstBytes) / lastLength));
        const double cost = (change > 0 ? 1 + change : 0) + (noise.otherRuin > 0 ? costOfOtherRuin : 0);
        if (cost < least) {
            if (const double value = cost + fitRate(noise); value < least) {
                least = value;
                m_noise = noise;
            }
        }
    };
    consider({.burstBytes = lastLength});
    // Ruined packets show that there are flips, but not how many. The next code should be strong enough to
    // count them.
    if (!hasCountedFlips()) {
        if (m_tallies[crcAloneTag].ruined > packetsToShowFlips) {
            m_noise.burstsPerByte = std::max(
                m_noise.burstsPerByte, std::min(8 * m_noise.burstsPerByte, 1 / costOfNoise / lastLength));
        }
        return;
    }
    consider({.burstBytes = lastLength, .otherRuin = leastRuinedShare()});
    for (const unsigned length : burstLengths) {
        if (!singleFlips && length != lastLength) {
            consider({.burstBytes = length});
        }
    }
}

double FlipModel::survival(Tag tag, double bytes) const {
    return m_active ? oddsOf(tag, bytes, m_noise.burstsPerByte, m_noise.burstBytes).survival : 1;
}

} // namespace bitmend::stream
