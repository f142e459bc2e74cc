#include "core/log/reading/logged_transfers.h"

#include "core/log/log_notes.h"

#include <algorithm>

namespace bitmend {

void LoggedTransfers::addInterface(Comments comments) {
    std::optional<Logged>& added = m_interfaces.emplace_back();
    for (const std::string_view comment : comments) {
        if (const std::optional<LogNote> note = readNote(comment);
            note && std::holds_alternative<TransferInfo>(*note)) {
            const auto& info = std::get<TransferInfo>(*note);
            added = Logged{m_indexer.begin(info), *info.recordedBy};
            return;
        }
    }
}

void LoggedTransfers::addEvent(std::size_t interface, Timestamp time, Comments comments) {
    const Logged* logged = loggedOn(interface);
    if (logged == nullptr) {
        return;
    }
    for (const std::string_view comment : comments) {
        const std::optional<LogNote> note = readNote(comment);
        if (note && std::holds_alternative<TimeoutNote>(*note)) {
            checkRecordCount(++m_records);
            m_indexer.addTimeout(logged->transfer, time, logged->recordedBy);
        } else if (note && std::holds_alternative<Outcome>(*note)) {
            m_indexer.setOutcome(logged->transfer, std::get<Outcome>(*note));
        }
    }
}

bool LoggedTransfers::take(const CapturedFrame& frame, const UdpDatagram& datagram) {
    Logged* logged = loggedOn(frame.interface);
    if (logged == nullptr) {
        return false;
    }
    checkRecordCount(++m_records);
    logged->client = logged->client.value_or(datagram.from);
    // Another program may have saved the log again without its direction flags.
    Side from = datagram.from == logged->client ? Side::Client : Side::Server;
    if (frame.outbound) {
        from = *frame.outbound ? logged->recordedBy : otherSide(logged->recordedBy);
    }
    const bool stray = std::any_of(frame.comments.begin(), frame.comments.end(),
                                   [](std::string_view comment) { return comment.starts_with(strayRemark); });
    m_indexer.addDatagram(logged->transfer,
                          {datagram.time, from, datagram.bytes, datagram.truncated(),
                           stray ? Provenance::Stray : Provenance::Ordinary},
                          datagram.offset);
    return true;
}

LoggedTransfers::Logged* LoggedTransfers::loggedOn(std::size_t interface) {
    return interface < m_interfaces.size() && m_interfaces[interface] ? &*m_interfaces[interface] : nullptr;
}

} // namespace bitmend
