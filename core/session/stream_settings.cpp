#include "core/session/stream_settings.h"

#include "core/files/stream_hasher.h"
#include "core/tftp/client_machine.h"

#include <QRandomGenerator>

#include <algorithm>

namespace bitmend {
namespace {

/// What one retry counts for when no time-out is given.
constexpr Duration usualRetryTime = std::chrono::seconds(3);

/// A stream times its own probes, so a time-out and a number of retries only say how long it may go on.
std::optional<Duration> allowedSilence(const RetryPolicy& retry) {
    if (!retry.timeout && !retry.retries) {
        return retry.idleLimit;
    }
    const Duration allTries =
        retry.timeout.value_or(usualRetryTime) * (retry.retries.value_or(usualClientRetries) + 1);
    return std::min(allTries, retry.idleLimit.value_or(allTries));
}

} // namespace

stream::Settings streamSettingsFor(const Route& route, const RetryPolicy& retry, std::uint64_t receiveRoom,
                                   std::uint64_t rate) {
    stream::Settings settings;
    settings.newHasher = newStreamHasher;
    settings.secret = QRandomGenerator::system()->generate64();
    settings.maxDatagram = std::clamp(route.maxDatagram.value_or(stream::usualDatagramBytes),
                                      stream::minDatagramBytes, stream::maxDatagramBytes);
    settings.overheadBytes = route.headerBytes;
    settings.buffer = receiveRoom;
    settings.onSerialLine = settings.expectsFlips = route.lineRate > 0;
    settings.rate = settings.onSerialLine && (rate == 0 || rate > route.lineRate) ? route.lineRate : rate;
    settings.repeatsRequestSteadily = !retry.timeout && !retry.retries;
    if (const std::optional<Duration> silence = allowedSilence(retry)) {
        settings.maxSilence = *silence;
        settings.maxOpeningSilence = retry.timeout || retry.retries ? *silence : settings.maxOpeningSilence;
    }
    return settings;
}

} // namespace bitmend
