#include "core/session/session_driver.h"

#include <utility>

namespace bitmend {
namespace {

constexpr std::size_t maxBatch = 64;
/// After so many, the event loop gets a turn, so that one fast transfer cannot starve the rest.
constexpr int batchesPerTurn = 4;

} // namespace

SessionDriver::SessionDriver(Engine& engine, Transport& transport, Recorder& recorder, const Clock& clock,
                             Hooks hooks, LogFailure logFailure)
    : m_engine(engine), m_transport(transport), m_recorder(recorder), m_clock(clock),
      m_hooks(std::move(hooks)), m_logFailure(logFailure), m_alarm(clock, [this] { onAlarm(); }) {
    transport.setListener(*this);
}

void SessionDriver::start() {
    m_engine.start(m_clock.now());
    settle();
}

void SessionDriver::abort(const Outcome& outcome) {
    stop(outcome);
    settle();
}

void SessionDriver::abandon(const Outcome& outcome) {
    m_muted = true;
    m_batch.clear();
    m_engine.abort(outcome);
    settle();
}

void SessionDriver::stop(const Outcome& outcome) {
    if (!m_engine.outcome()) {
        m_batch.clear();
    }
    m_transport.flush();
    m_engine.abort(outcome);
}

void SessionDriver::onDatagram(ByteView datagram) {
    const Timestamp time = wallClockNow();
    m_engine.noteNewPort(m_transport.path().newPort);
    m_engine.receive(datagram, m_clock.now());
    if (!m_ended) {
        m_unrecorded = {datagram, m_transport.path(), time,
                        m_engine.heardCleanData() ? Provenance::Clean : Provenance::Ordinary};
    }
    settle();
}

void SessionDriver::onStranger(const Path& path, ByteView datagram, const std::optional<Bytes>& answer) {
    if (m_ended) {
        return;
    }
    m_recorder.received(path.local, path.remote, datagram, Provenance::Stray);
    if (answer) {
        m_recorder.sent(path.local, path.remote, *answer, Provenance::Stray);
    }
}

void SessionDriver::onAlarm() {
    m_engine.noteNewPort(m_transport.path().newPort);
    if (m_batch.empty() && m_engine.advance(m_clock.now()) && !m_ended) {
        m_recorder.timedOut();
        m_transport.noteTimeout();
    }
    settle();
}

void SessionDriver::settle() {
    bool allSent = sendWhatIsDue();
    recordArrival();
    if (allSent && !m_engine.outcome()) {
        m_engine.catchUp(m_clock.now());
    }
    if (m_logFailure == LogFailure::Aborts && m_recorder.failure() && !m_engine.outcome()) {
        stop(Outcome::failure(*m_recorder.failure()));
    }
    if (m_engine.outcome() && !m_ended) {
        allSent = sendWhatIsDue(); // the last words belong in the log
        if (allSent) {
            m_ended = true;
            Outcome outcome = *m_engine.outcome();
            m_hooks.conclude(outcome);
            m_hooks.ended(endRecording(m_recorder, std::move(outcome)));
        }
    }
    if (!m_batch.empty()) {
        return; // the transport will say when it is ready
    }
    if (!allSent || !m_engine.finished()) {
        m_alarm.ringBy(allSent ? m_engine.deadline() : m_clock.now());
    } else if ((m_muted || m_transport.idle()) && !std::exchange(m_finished, true)) {
        m_hooks.finished();
    }
}

/// False if it had to stop early.
bool SessionDriver::sendWhatIsDue() {
    for (int batches = 0; batches < batchesPerTurn; ++batches) {
        bool drained = false;
        if (m_batch.empty()) {
            for (const Instant now = m_clock.now(); !drained && m_batch.size() < maxBatch;) {
                std::optional<Bytes> datagram = m_engine.nextDatagram(now);
                drained = !datagram;
                if (datagram && !m_muted) {
                    m_batch.push_back(std::move(*datagram));
                }
            }
        }
        try {
            sendBatch();
        } catch (const Error& failure) {
            m_muted = true;
            m_batch.clear();
            m_engine.abort(Outcome::failure(failure.what()));
        }
        if (drained || !m_batch.empty()) {
            return m_batch.empty();
        }
    }
    return false;
}

void SessionDriver::sendBatch() {
    if (m_batch.empty()) {
        return;
    }
    const std::span<Bytes> taken = std::span(m_batch).first(m_transport.send(m_batch));
    recordArrival();
    const Path& path = m_transport.path();
    const bool clean = m_engine.sendsCleanData() && m_transport.isFaithful();
    for (const Bytes& datagram : taken) {
        if (!m_ended && !datagram.empty()) {
            m_recorder.sent(path.local, path.remote, datagram,
                            clean ? Provenance::Clean : Provenance::Ordinary);
        }
    }
    m_batch.erase(m_batch.begin(), m_batch.begin() + std::ssize(taken));
}

void SessionDriver::recordArrival() {
    if (m_unrecorded) {
        const Unrecorded& arrival = *m_unrecorded;
        m_recorder.received(arrival.path.local, arrival.path.remote, arrival.datagram, arrival.provenance,
                            arrival.time);
        m_unrecorded.reset();
    }
}

TransferReport endRecording(Recorder& recorder, Outcome outcome) {
    const bool causedByLog = recorder.failure() == outcome.error.text;
    recorder.end(outcome);
    if (recorder.failure() && !causedByLog) {
        outcome.warnings.emplace_back("the log is incomplete: " + *recorder.failure());
    }
    return {recorder.status(), std::move(outcome)};
}

} // namespace bitmend
