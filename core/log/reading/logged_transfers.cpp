#include "core/log/reading/logged_transfers.h"

#include "core/base/text.h"

#include <algorithm>

namespace bitmend {
namespace {

/// What follows "outcome: " in a remark, which is all that versions 1 and 2 say of it on a packet.
Outcome outcomeInRemark(std::string_view text) {
    if (text.starts_with("complete, ")) {
        Outcome outcome{.kind = Outcome::Kind::Complete};
        for (const char digit : text) {
            outcome.bytes = digit >= '0' && digit <= '9' ? outcome.bytes * 10 + (digit - '0') : outcome.bytes;
        }
        return outcome;
    }
    Outcome outcome = Outcome::failure(text.empty() ? "the log gives no cause" : printable(text));
    if (text == "the client only asked about the file") {
        outcome.kind = Outcome::Kind::Withdrawn;
    } else if (text == "cancelled" || text == "the server was stopped") {
        outcome.kind = Outcome::Kind::Cancelled;
    }
    return outcome;
}

} // namespace

void LoggedTransfers::addInterface(Comments comments) {
    std::optional<Logged>& added = m_interfaces.emplace_back();
    for (const std::string_view comment : comments) {
        if (const std::optional<LogNote> note = readNote(comment);
            note && std::holds_alternative<TransferInfo>(*note)) {
            const auto& info = std::get<TransferInfo>(*note);
            added = Logged{m_indexer.begin(info), *info.recordedBy, transferIdIn(comment)};
            m_interfacesById[added->id] = m_interfaces.size() - 1;
            return;
        }
    }
}

void LoggedTransfers::addEvent(std::size_t interface, Timestamp time, Comments comments) {
    Logged* logged = loggedOn(interface);
    if (logged == nullptr) {
        return;
    }
    for (const std::string_view comment : comments) {
        const std::optional<LogNote> note = readNote(comment);
        if (note && std::holds_alternative<TimeoutNote>(*note)) {
            addTimeout(*logged, &Logged::timeoutsInEvents, time);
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
    readComments(*logged, frame, true);
    m_indexer.addDatagram(logged->transfer,
                          {datagram.time, from, datagram.bytes, datagram.truncated(),
                           stray ? Provenance::Stray : Provenance::Ordinary},
                          datagram.offset);
    readComments(*logged, frame, false);
    return true;
}

void LoggedTransfers::addTimeout(Logged& logged, std::uint64_t Logged::*count, Timestamp time) {
    const std::uint64_t indexed = std::max(logged.timeoutsInEvents, logged.timeoutsInPackets);
    if (++(logged.*count) > indexed) {
        checkRecordCount(++m_records);
        m_indexer.addTimeout(logged.transfer, time, logged.recordedBy);
    }
}

void LoggedTransfers::readComments(Logged& logged, const CapturedFrame& frame, bool beforePacket) {
    for (const std::string_view comment : frame.comments) {
        const std::optional<LogNote> note = readNote(comment);
        if (!note) {
            if (beforePacket) {
                readRemark(logged, comment, frame.time);
            }
            continue;
        }
        // In a server's log, the last notes of one session may ride on a packet of another.
        const std::string id = transferIdIn(comment);
        const auto named = m_interfacesById.find(id);
        if (named == m_interfacesById.end()) {
            continue;
        }
        Logged& owner = id == logged.id ? logged : *m_interfaces[named->second];
        if (const auto* timeout = std::get_if<TimeoutNote>(&*note)) {
            const Timestamp time = timeout->time.value_or(frame.time);
            if ((time <= frame.time) == beforePacket) {
                addTimeout(owner, &Logged::timeoutsInPackets, time);
            }
        } else if (const auto* outcome = std::get_if<Outcome>(&*note); outcome != nullptr && !beforePacket) {
            m_indexer.setOutcome(owner.transfer, *outcome);
        }
    }
}

void LoggedTransfers::readRemark(Logged& logged, std::string_view remark, Timestamp time) {
    constexpr std::string_view outcomeOpening = "outcome: ";
    if (remark.starts_with(outcomeOpening)) { // a fuller note may follow, and replaces it
        m_indexer.setOutcome(logged.transfer, outcomeInRemark(remark.substr(outcomeOpening.size())));
    } else if (logged.id.empty() && remark.ends_with("after a time-out")) {
        addTimeout(logged, &Logged::timeoutsInPackets, time);
    }
}

LoggedTransfers::Logged* LoggedTransfers::loggedOn(std::size_t interface) {
    return interface < m_interfaces.size() && m_interfaces[interface] ? &*m_interfaces[interface] : nullptr;
}

} // namespace bitmend
