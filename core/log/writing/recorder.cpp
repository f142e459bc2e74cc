#include "core/log/writing/recorder.h"

#include "core/base/text.h"
#include "core/log/log_notes.h"
#include "core/log/writing/packet_remark.h"

#include <QRandomGenerator>

#include <utility>

namespace bitmend {
namespace {

constexpr auto flushDelay = std::chrono::milliseconds(20);

} // namespace

template <typename Write>
void Recorder::write(Write action) {
    if (!m_writer || m_failure) {
        return;
    }
    try {
        action();
    } catch (const Error& failure) {
        m_failure = failure.what();
    }
}

Recorder::Recorder(TransferInfo info, const QJsonObject& settings, const Recording& recording)
    : m_info(std::move(info)), m_tracker(m_info), m_writer(recording.writer),
      m_id(QString::number(QRandomGenerator::global()->generate64(), 16).toStdString()) {
    if (recording.indexed) {
        m_log = std::make_shared<TransferLog>(m_info, m_writer->file());
    }
    m_flushTimer.setSingleShot(true);
    m_flushTimer.setInterval(flushDelay);
    m_flushTimer.callOnTimeout([this] { write([&] { m_writer->file()->flush(); }); });
    write([&] {
        m_nextRemark = "Bitmend " + std::string(sideName(*m_info.recordedBy)) + ", mode " +
                       std::string(modeName(m_info.kind));
        m_interface = m_writer->addInterface("bitmend", transferNote(m_id, m_info, settings));
    });
}

void Recorder::sent(const Endpoint& local, const Endpoint& remote, ByteView datagram, Provenance provenance) {
    record(local, remote,
           {.time = wallClockNow(), .from = *m_info.recordedBy, .bytes = datagram, .provenance = provenance});
}

void Recorder::received(const Endpoint& local, const Endpoint& remote, ByteView datagram,
                        Provenance provenance, Timestamp time) {
    record(
        remote, local,
        {.time = time, .from = otherSide(*m_info.recordedBy), .bytes = datagram, .provenance = provenance});
}

void Recorder::record(const Endpoint& from, const Endpoint& to, const SeenDatagram& datagram) {
    PacketRecord record = m_tracker.observe(datagram);
    write([&] {
        std::string remark = packetRemark(record, datagram.bytes, m_tracker.state());
        if (!m_nextRemark.empty()) {
            remark += (remark.empty() ? "" : "; ") + std::exchange(m_nextRemark, {});
        }
        const bool outbound = datagram.from == m_info.recordedBy;
        record.offset = m_writer->addPacket(
            {m_interface, record.time, from, to, outbound, datagram.bytes, remark, m_nextNotes});
        m_nextNotes.clear();
        if (m_log) {
            m_log->append(record, m_tracker.state(), datagram.bytes);
        }
        if (!m_flushTimer.isActive()) {
            m_flushTimer.start();
        }
    });
}

void Recorder::timedOut() {
    const PacketRecord record = m_tracker.observeTimeout(wallClockNow(), *m_info.recordedBy);
    write([&] {
        m_nextRemark = "after a time-out";
        m_writer->addEvent(m_interface, record.time,
                           m_nextNotes.emplace_back(timeoutNote(m_id, record.time)));
        if (m_log) {
            m_log->append(record, m_tracker.state(), {});
        }
    });
}

void Recorder::end(const Outcome& outcome) {
    m_outcome = outcome;
    write([&] {
        // Wireshark shows only the comments of packets, and its tools save no others.
        if (m_writer->lastPacketInterface() == m_interface) {
            m_nextNotes.insert(m_nextNotes.begin(),
                               "outcome: " + (outcome.ok() ? "complete, " + counted(outcome.bytes, "byte")
                                                           : outcome.error.worded()));
        }
        m_nextNotes.push_back(outcomeNote(m_id, outcome));
        m_writer->amendLastPacket(m_nextNotes);
        m_writer->addEvent(m_interface, wallClockNow(), m_nextNotes.back());
        m_writer->file()->flush();
    });
    if (m_log) {
        m_log->end(outcome);
    }
}

TransferStatus Recorder::status() const {
    TransferStatus status{.info = m_info, .recordedOutcome = m_outcome, .ended = m_outcome.has_value()};
    status.update(m_tracker.state());
    return status;
}

} // namespace bitmend
