#include "core/stream/tuning/link_rate.h"

#include <limits>

namespace bitmend::stream {
namespace {

constexpr int roundsRemembered = 10;
constexpr std::size_t maxSamplesKept = 128;
constexpr std::size_t samplesToLowerRate = 3;
/// Shorter spans are mostly the jitter of the two computers.
constexpr Duration minSampleSpan = std::chrono::milliseconds(2);
constexpr Duration usualJitter = std::chrono::milliseconds(4);
constexpr std::uint64_t maxSamplesPassedOver = 6;
constexpr double maxRandomLoss = 0.9;

} // namespace

std::optional<RateSample> LinkRate::add(const News& news, const PathDelay& delay, Duration round,
                                        double packetBytes) {
    const SentPacket& latest = *news.latest;
    const double jitterBytes = m_byteRate * inSeconds(usualJitter);
    const double queueBytes = m_byteRate * inSeconds(delay.queue());
    const bool queueIsShort =
        queueBytes <
        (m_deepestQueueBytes > 4 * packetBytes + jitterBytes ? m_deepestQueueBytes : packetBytes) / 2;
    const bool queued =
        queueBytes > 3 * packetBytes + jitterBytes + m_byteRate * inSeconds(delay.roundTrip()) / 16;
    const Queue longOrUnknown = queued ? Queue::Long : Queue::Unknown;
    countLosses(news, queueIsShort ? Queue::Short : longOrUnknown);

    RateSample sample = m_growing;
    if (m_anchor) {
        sample.sentBytes = static_cast<double>(latest.wireBytesSoFar - m_anchor->wireBytesSoFar);
        sample.sentOver = latest.time - m_anchor->time;
        sample.arrivedOver = delay.arrival() - m_anchorArrival;
        sample.paused = latest.pausesSoFar != m_anchor->pausesSoFar;
        if (sample.span() < minSampleSpan && latest.effort != Effort::Opening) {
            return std::nullopt;
        }
    }
    m_anchor = latest;
    m_anchorArrival = delay.arrival();
    m_growing = {};
    if (sample.sentBytes == 0 || sample.arrivedBytes < static_cast<double>(minDatagramBytes) / 2) {
        return std::nullopt;
    }
    sample.end = latest.time;
    sample.effort = latest.effort;
    sample.queued = queued;
    const double expected = sample.packets * randomLoss();
    sample.overflowed = !queueIsShort && sample.lostPackets > expected + 2 * std::sqrt(expected) + 1;
    keep(sample, round);
    m_deepestQueueBytes = std::max(m_deepestQueueBytes, carriedBytes(sample) / inSeconds(sample.span()) *
                                                            inSeconds(delay.queue()));
    return sample;
}

void LinkRate::countLosses(const News& news, Queue queue) {
    for (auto next = news.settled.begin(); next != news.settled.end(); ++next) {
        const SentPacket& packet = *next;
        if (packet.fate == SentPacket::Fate::Unreported) {
            m_growing.arrivedBytes += packet.wireBytes * (1 - randomLoss());
            continue;
        }
        const double weight = packet.fate == SentPacket::Fate::Lost ? 1 - news.ruinedShare : 0;
        m_growing.packets += 1;
        m_growing.lostPackets += weight;
        m_growing.arrivedBytes += packet.wireBytes * (1 - weight);
        // An outage takes many probes, and a long queue may be overflowing through other flows' fault.
        if (packet.range.empty() || (queue == Queue::Long && packet.effort != Effort::Opening)) {
            continue;
        }
        // A short queue drops the end of an opening burst, while noise leaves gaps in it.
        const auto outlasted = [&](const SentPacket& later) {
            return later.fate == SentPacket::Fate::Arrived && later.time - packet.time < minSampleSpan;
        };
        const bool eased =
            packet.effort == Effort::Ease ||
            (packet.effort == Effort::Opening && std::any_of(next, news.settled.end(), outlasted));
        if (eased) {
            m_easedLoss.add(weight);
        }
        if (eased || (queue == Queue::Short && packet.effort == Effort::Cruise)) {
            m_shortQueueLoss.add(weight);
        }
    }
}

void LinkRate::keep(const RateSample& sample, Duration round) {
    const auto rateOf = [this](const RateSample& one) { return carriedBytes(one) / inSeconds(one.span()); };
    // After a pause, a low rate says nothing about the link, unless the link was busy all the same.
    // It is the first estimate only if bursts have given nothing better for a while.
    const double openingRate =
        ++m_samplesSeen > maxSamplesPassedOver ? 0 : std::numeric_limits<double>::max();
    const bool saturated = sample.queued || (sample.overflowed && !sample.paused);
    if (sample.paused && !saturated && rateOf(sample) < (m_byteRate > 0 ? m_byteRate : openingRate)) {
        return;
    }
    m_samples.push_back(sample);
    m_samplesSpan += sample.span();
    m_saturatedSamples = saturated ? m_saturatedSamples + 1 : 0;
    m_saturatedSpan = saturated ? m_saturatedSpan + sample.span() : Duration::zero();
    // A link that has been busy for a whole round has shown its rate, whatever it did before.
    const bool proven = m_saturatedSamples >= samplesToLowerRate && m_saturatedSpan >= round;
    while (m_samples.size() > (proven ? m_saturatedSamples : maxSamplesKept) ||
           m_samplesSpan - m_samples.front().span() > roundsRemembered * round) {
        m_samplesSpan -= m_samples.front().span();
        m_samples.pop_front();
    }
    if (proven) {
        m_saturatedSamples = 0;
        m_saturatedSpan = {};
    }
    m_byteRate = 0;
    for (const RateSample& kept : m_samples) {
        m_byteRate = std::max(m_byteRate, rateOf(kept));
    }
}

double LinkRate::carriedBytes(const RateSample& sample) const {
    return std::min(sample.sentBytes, sample.arrivedBytes / (1 - randomLoss()));
}

/// A policer drops packets with no queue, and jitter can pass for one. So easing off has the last word.
double LinkRate::randomLoss() const {
    return std::min({m_shortQueueLoss.share(), m_easedLoss.upperBound(), maxRandomLoss});
}

void LinkRate::forgetLoss() {
    m_easedLoss.fade(0.1);
    m_shortQueueLoss.fade(0.1);
}

} // namespace bitmend::stream
