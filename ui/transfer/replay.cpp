#include "ui/transfer/replay.h"

namespace bitmend {
namespace {

constexpr std::chrono::milliseconds replayFrame(40);
constexpr std::uint64_t framesAtFullSpeed = 150;

} // namespace

Replay::Replay() {
    m_timer.callOnTimeout(this, [this] {
        const bool fullSpeed = m_interval.count() == 0;
        advance(
            std::max<std::uint64_t>(1, fullSpeed ? m_records / framesAtFullSpeed : replayFrame / m_interval));
    });
    setInterval({});
}

void Replay::reset(std::uint64_t records) {
    m_timer.stop();
    m_records = records;
    m_position.reset();
}

void Replay::setInterval(std::chrono::milliseconds interval) {
    m_interval = interval;
    m_timer.setInterval(std::max(interval, replayFrame));
}

void Replay::play() {
    m_timer.start();
    advance(1);
}

void Replay::step() {
    m_timer.stop();
    advance(1);
}

void Replay::pause() {
    m_timer.stop();
    emit changed();
}

void Replay::moveTo(std::uint64_t records) {
    m_position = records < m_records ? std::optional(records) : std::nullopt;
    if (!m_position) {
        m_timer.stop();
    }
    emit changed();
}

void Replay::advance(std::uint64_t records) {
    moveTo(m_position.value_or(0) + records);
}

} // namespace bitmend
