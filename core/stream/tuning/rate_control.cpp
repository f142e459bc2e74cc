#include "core/stream/tuning/rate_control.h"

namespace bitmend::stream {
namespace {

using std::chrono::milliseconds;

/// With the PROBE that follows them, these stay within RFC 6928's initial window.
constexpr double openingPackets = 9;
constexpr double rampGrowth = 5;
constexpr double pushGain = 1.25;
constexpr double maxPushGain = 2.5;
constexpr double easeGain = 0.75;
constexpr double maxCruiseGain = 1.02;
constexpr int cruiseRounds = 6;
constexpr int roundsUntilCompeting = 3;
constexpr int roundsUntilAlone = 12;
constexpr double maxCompetingShare = 0.6;
/// How long a sender that was told the rate goes on without any answer.
constexpr Duration maxBlindTime = std::chrono::seconds(3);
/// Timers ring no more exactly than this.
constexpr Duration timerSlack = milliseconds(2);
constexpr Duration minTrustedSpacing = std::chrono::microseconds(300);
constexpr Duration minReportInterval = milliseconds(2);
constexpr Duration maxReportInterval = milliseconds(500);
/// So that a report's runs stay short.
constexpr double maxPacketsPerReport = 128;

/// The losses that noise can explain. Where there is little of it, each loss is taken for congestion.
double excusedLosses(const RateSample& sample, double randomLoss) {
    return randomLoss < 0.01 ? 0 : sample.packets * randomLoss + 2 * std::sqrt(sample.packets * randomLoss);
}

} // namespace

RateControl::RateControl(const RateLimits& limits, std::optional<Duration> openingRoundTrip)
    : m_limits(limits), m_delay(openingRoundTrip), m_trustsToldRate(limits.toldRate > 0),
      m_gain(maxPushGain) {}

void RateControl::setPacketBytes(std::size_t wireBytes) {
    const auto bytes = static_cast<double>(wireBytes);
    if (bytes < m_packetBytes * 0.6) {
        m_link.forgetLoss();
    }
    m_packetBytes = bytes;
}

void RateControl::add(const Report& report, const News& news, std::uint64_t bytesInFlight, Instant now) {
    const bool prompt = news.latest->asksForReport || news.damage.ruinedPackets == 0;
    m_delay.add(*news.latest, report.clock, prompt, byteRate(), now);
    if (const std::optional<RateSample> sample = m_link.add(news, m_delay, round(), m_packetBytes)) {
        m_rampBytes += rampGrowth * m_link.carriedBytes(*sample);
        m_highestRate = std::max(m_highestRate, m_link.byteRate());
        watchQueue(*sample, now);
        if (m_effort == Effort::Push) {
            push(*sample, now);
        }
    }
    if (m_link.byteRate() > 0 && m_effort != Effort::Push) {
        // What the next packet will find: the queue that the latest met, and what has been added since.
        steer(m_delay.queue() + fromSeconds(static_cast<double>(bytesInFlight) / byteRate()) -
                  (now - news.latest->time),
              now);
    }
}

void RateControl::watchQueue(const RateSample& sample, Instant now) {
    if (!sample.queued) {
        m_queuedSince.reset();
        m_clearSince = m_clearSince.value_or(now);
    } else if (!m_queuedSince) {
        m_queuedSince = now;
        m_clearSince.reset();
        m_bytesBeforeQueue = m_link.byteRate() * inSeconds(m_delay.roundTrip());
    }
    const Duration queuedFor = now - m_queuedSince.value_or(now);
    if (m_trustsToldRate) {
        if (queuedFor > round()) {
            m_trustsToldRate = false;
            m_queuedSince = now;
            enter(Effort::Ease, now);
        }
    } else if (!m_cubic) {
        if (queuedFor > roundsUntilCompeting * (round() + m_delay.queue())) {
            m_cubic.emplace(m_bytesBeforeQueue, now);
        }
    } else if (now - m_clearSince.value_or(now) > roundsUntilAlone * round()) {
        m_cubic.reset();
        enter(Effort::Push, now);
    } else if (sample.queued && sample.lostPackets > excusedLosses(sample, m_link.randomLoss())) {
        m_cubic->noteLoss(sample.end - sample.sentOver, now);
    } else {
        m_cubic->grow(sample.arrivedBytes, now);
        // Two such windows can take minutes to even out on a long link, so this one leaves room from the
        // start.
        if (sample.queued && m_cubic->hasMetLoss()) {
            m_cubic->limit(maxCompetingShare * m_highestRate *
                           inSeconds(m_delay.roundTrip() + m_delay.queue()));
        }
    }
}

void RateControl::push(const RateSample& sample, Instant now) {
    const double rate = m_link.byteRate();
    if (sample.effort == Effort::Opening) {
        if (sample.arrivedOver >
            2 * sample.sentOver + minTrustedSpacing) { // the bottleneck has spaced them out
            m_gain = pushGain;
        }
        m_effortSince = now;
        m_rateAtLastRise = rate;
    } else if ((sample.effort == Effort::Push && (sample.queued || sample.overflowed)) ||
               now - m_effortSince > round() * 5 / 2) {
        enter(Effort::Ease, now);
    } else if (rate > 1.15 * m_rateAtLastRise) {
        m_gain = std::min(m_gain * 1.3, maxPushGain);
        m_effortSince = now;
        m_rateAtLastRise = rate;
    }
}

void RateControl::steer(Duration comingQueue, Instant now) {
    const Duration wantedQueue = packetTime() * 3 / 2 + timerSlack;
    const Duration elapsed = now - m_effortSince;
    if (m_effort == Effort::Ease) {
        // Where packets are lost, easing off also shows how many of them would be lost at any pace.
        const bool hasLasted = elapsed >= round() / 2 || m_link.randomLoss() == 0;
        if ((comingQueue > wantedQueue || !hasLasted) && elapsed < round()) {
            return;
        }
        enter(Effort::Cruise, now);
    } else if (elapsed > cruiseRounds * round() && !m_queuedSince) {
        enter(Effort::Push, now);
        return;
    }
    m_gain = std::clamp(1 + inSeconds(wantedQueue - comingQueue) / inSeconds(2 * round()), easeGain,
                        maxCruiseGain);
}

void RateControl::enter(Effort effort, Instant now) {
    m_effort = effort;
    m_effortSince = now;
    // Below the rate at which packets arrive, no queue can overflow, whatever the cause of the losses is.
    m_gain = effort == Effort::Push ? pushGain : std::min(easeGain, 0.9 * (1 - m_link.randomLoss()));
    m_rateAtLastRise = m_link.byteRate();
    if (effort == Effort::Ease) {
        m_link.startEasing();
    }
}

double RateControl::byteRate() const {
    return m_trustsToldRate ? m_limits.toldRate : m_link.byteRate();
}

double RateControl::pace() const {
    double pace = m_trustsToldRate ? m_limits.toldRate : m_gain * m_link.byteRate();
    if (m_cubic) {
        pace = m_cubic->bytes() / inSeconds(m_delay.roundTrip() + m_delay.queue());
    }
    return m_limits.maxRate > 0 && (pace == 0 || pace > m_limits.maxRate) ? m_limits.maxRate : pace;
}

double RateControl::window() const {
    const double opening = openingPackets * usualDatagramBytes;
    if (byteRate() == 0) {
        return opening;
    }

    const double rate = m_cubic ? pace() : std::max(byteRate(), pace() / pushGain);
    const Duration unreported = m_delay.returnQueue() + reportInterval() + timerSlack;
    // On a lossy link, a few reports in a row may be lost too.
    double window =
        (m_link.randomLoss() > 0.02 ? 3 : 2) * rate * inSeconds(m_delay.roundTrip() + unreported) +
        3 * m_packetBytes;
    if (m_trustsToldRate) {
        window = std::max(m_delay.isMeasured() ? window : m_packetBytes, rate * inSeconds(maxBlindTime));
    } else if (m_cubic) {
        window = m_cubic->bytes() + rate * inSeconds(2 * unreported) + m_packetBytes;
    }
    if (m_limits.receiverBuffer > 0) {
        const Duration onTheWay = m_delay.roundTrip() + m_delay.returnQueue() + m_delay.minReportGap();
        window = std::min(window, std::max(rate, pace()) * inSeconds(onTheWay) + m_limits.receiverBuffer);
    }
    return m_trustsToldRate ? window : std::min(window, opening + m_rampBytes);
}

Effort RateControl::effort() const {
    if (m_trustsToldRate) { // with no queue, all that is lost is lost at any pace
        return m_queuedSince ? Effort::Push : Effort::Ease;
    }
    if (m_link.byteRate() == 0) {
        return Effort::Opening;
    }
    return m_cubic ? Effort::Cruise : m_effort;
}

Duration RateControl::packetTime() const {
    return fromSeconds(byteRate() > 0 ? m_packetBytes / byteRate() : 0);
}

Duration RateControl::round() const {
    return std::max({m_delay.roundTrip() + m_delay.returnQueue(), 2 * reportInterval(), 4 * packetTime(),
                     4 * timerSlack});
}

Duration RateControl::reportInterval() const {
    return std::max(std::clamp(m_delay.roundTrip() / 4, minReportInterval, maxReportInterval),
                    m_delay.minReportGap());
}

double RateControl::reportBytes() const {
    if (byteRate() == 0) { // a burst is timed in parts, since some of its reports may be lost
        return (m_delay.isMeasured() ? 1.0 : 3.0) * usualDatagramBytes;
    }
    const double bytes = std::min(window() / 3, maxPacketsPerReport * m_packetBytes);
    return m_limits.receiverBuffer > 0 ? std::min(bytes, m_limits.receiverBuffer / 3) : bytes;
}

Duration RateControl::answerTime() const {
    return m_delay.roundTrip() + m_delay.queue() + m_delay.returnQueue() + 2 * packetTime();
}

Duration RateControl::usualReportGap() const {
    return reportInterval() + packetTime();
}

} // namespace bitmend::stream
