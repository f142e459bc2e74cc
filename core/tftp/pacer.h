#pragma once

#include "core/base/time.h"

#include <optional>

namespace bitmend {

/// Keeps a window of blocks from overflowing the queue of a slow link. RFC 7440's receiver waits for all of
/// the agreed window before it acknowledges, so the window keeps its size and its blocks are spread out in
/// time.
///
/// Blocks go out back to back until some are lost behind a queue. From then on the gap between them follows
/// the time that the link takes for one block, which shows in how much later than the opening's an ACK comes.
/// A loss with no queue before it is put down to noise, and slows nothing.
class Pacer {
public:
    /// How one window fared.
    struct Round {
        std::size_t sent = 0;
        std::size_t delivered = 0; ///< in order, from the first
        Duration roundTrip{};      ///< from the block that drew the ACK to that ACK
        /// Set if the window's end went unanswered, and the ACK came this long after a probe.
        std::optional<Duration> sinceProbe;
    };

    /// `openingShare` is the size of the opening exchange as a share of a full block's.
    Pacer(Duration openingRoundTrip, double openingShare)
        : m_opening(inSeconds(openingRoundTrip)), m_openingShare(openingShare) {}

    void learn(const Round& round);

    Duration gap() const { return fromSeconds(m_gap); }
    /// No answer to a block can come sooner.
    Duration minRoundTrip() const { return fromSeconds(m_opening); }

private:
    double timeOnLink(Duration roundTrip) const;
    void speedUp(double delay, std::size_t window);
    void slowDown(const Round& round, double delay);

    // All times are in seconds.
    double m_opening;
    double m_openingShare;
    double m_gap = 0;
    double m_harmlessDelay = 0; ///< the longest that a queue has held a window without losing any of it
    double m_step = 0.5;        ///< the largest share by which the gap may shrink in one round
};

} // namespace bitmend
