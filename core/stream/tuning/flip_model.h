#pragma once

#include "core/stream/sending/flight.h"

#include <array>

namespace bitmend::stream {

/// What flips do to packets, fitted to the damage that the receiver reports. It takes noise to come as bursts
/// of a fixed number of bytes, at random places. Independent flips are bursts of one byte.
class FlipModel {
public:
    /// `expectsFlips` makes it assume the worst until the first report.
    explicit FlipModel(bool expectsFlips) : m_active(expectsFlips) { fit(); }

    void add(const News& news);
    /// Fits the model to all that has been added.
    void fit();

    /// The chance that a packet of this size can be repaired.
    double survival(Tag tag, double bytes) const;
    /// The share of bytes that are hit, erring on the high side.
    double byteErrorRate() const { return m_noise.burstsPerByte * m_noise.burstBytes; }
    /// Whether packets arrive ruined in a way that no code has helped with, as when they are cut short.
    bool seesOtherRuin() const { return m_noise.otherRuin > 0; }
    /// Whether the last news did not fit the model at all.
    bool isOutdated() const { return m_outdated; }

private:
    struct Noise {
        double burstsPerByte = 0;
        unsigned burstBytes = 1;
        double otherRuin = 0; ///< the share of packets
    };

    /// Of recent packets in one code.
    struct Tally {
        double intact = 0;
        double ruined = 0;
        double bytes = 0;
    };

    double misfit(const Noise& noise) const;
    /// Sets the rate of bursts to the highest that is plausible. Returns the misfit of the likeliest.
    double fitRate(Noise& noise) const;
    double leastRuinedShare() const;
    bool hasCountedFlips() const;

    std::array<Tally, tagCount> m_tallies{};
    double m_repairedBits = 0;
    double m_repairedBytes = 0;
    Noise m_noise;
    bool m_active;
    bool m_outdated = false;
};

} // namespace bitmend::stream
