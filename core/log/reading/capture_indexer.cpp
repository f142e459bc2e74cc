#include "core/log/reading/capture_indexer.h"

#include "core/base/text.h"
#include "core/log/reading/capture_limits.h"
#include "core/log/reading/ending.h"

namespace bitmend {

std::size_t CaptureIndexer::begin(TransferInfo info, const std::string& codingDoubt) {
    const std::size_t index = m_transfers.size();
    const auto named = m_overrides.codings.find(index);
    const std::optional<Coding> coding =
        named == m_overrides.codings.end() ? m_overrides.coding : named->second;
    const bool recoded = coding && coding != info.kind.coding();
    if (recoded) {
        info.kind.dialect = coding == Coding::Plain ? Dialect::Plain : Dialect::Classic;
        info.kind.injectsErrors = false;
    }
    if (!coding && !codingDoubt.empty()) {
        info.caveats.push_back(codingDoubt);
    }
    info.size = m_overrides.size ? m_overrides.size : info.size;
    info.keepNuls = info.keepNuls || m_overrides.keepNuls;
    info.expectedSha256 = m_overrides.sha256;
    m_transfers.push_back(
        {std::make_shared<TransferLog>(info, m_store), PacketTracker(info), info.kind, recoded});
    return index;
}

void CaptureIndexer::addDatagram(std::size_t transfer, const SeenDatagram& datagram, std::uint64_t offset) {
    Building& building = m_transfers[transfer];
    PacketRecord record = building.tracker.observe(datagram);
    record.offset = offset;
    building.log->append(record, building.tracker.state(), datagram.bytes);
}

void CaptureIndexer::addTimeout(std::size_t transfer, Timestamp time, Side waiting) {
    Building& building = m_transfers[transfer];
    const PacketRecord record = building.tracker.observeTimeout(time, waiting);
    building.log->append(record, building.tracker.state(), {});
}

void CaptureIndexer::setOutcome(std::size_t transfer, Outcome recorded) {
    // What the live run concluded holds only for the way in which it read the packets.
    Building& building = m_transfers[transfer];
    const bool endsElsewhere = m_overrides.size ? m_overrides.size != recorded.bytes
                                                : m_overrides.keepNuls && recorded.nulsDropped > 0;
    if (endsElsewhere) {
        recorded.sha256.clear();
    }
    if (!building.recoded) {
        building.outcome = std::move(recorded);
    }
}

void CaptureIndexer::addIcmpReport(std::size_t transfer, const IcmpReport& report) {
    std::optional<IcmpReport>& latest = m_transfers[transfer].icmp;
    if (!latest || latest->time <= report.time) {
        latest = report;
    }
}

std::vector<std::shared_ptr<const TransferLog>> CaptureIndexer::finish(Progress& progress) {
    std::vector<std::shared_ptr<const TransferLog>> logs;
    for (Building& building : m_transfers) {
        building.log->end(building.outcome ? building.outcome
                                           : inferOutcome(*building.log, building.icmp, progress));
        logs.push_back(std::move(building.log));
    }
    m_transfers.clear();
    return logs;
}

void checkRecordCount(std::uint64_t records) {
    if (records > capture_limits::records) {
        throw UnreadableRest("it passes the limit of " + counted(capture_limits::records, "TFTP packet"));
    }
}

} // namespace bitmend
