#pragma once

#include "core/log/index/packet_tracker.h"
#include "core/log/reading/capture.h"
#include "core/log/reading/icmp_report.h"

namespace bitmend {

/// Builds the logs of a capture's transfers, with the tracker that a live transfer uses.
class CaptureIndexer {
public:
    CaptureIndexer(std::shared_ptr<const DatagramStore> store, CaptureOverrides overrides)
        : m_store(std::move(store)), m_overrides(std::move(overrides)) {}

    /// Starts a transfer as the user's overrides amend it, and returns its index. `codingDoubt` is a caveat
    /// that stands unless the user names the coding.
    std::size_t begin(TransferInfo info, const std::string& codingDoubt = {});
    void addDatagram(std::size_t transfer, const SeenDatagram& datagram, std::uint64_t offset);
    void addTimeout(std::size_t transfer, Timestamp time, Side waiting);
    void setOutcome(std::size_t transfer, Outcome recorded);
    void addIcmpReport(std::size_t transfer, const IcmpReport& report);
    TransferKind kindOf(std::size_t transfer) const { return m_transfers[transfer].kind; }

    /// Ends every log, with the outcome that was recorded or else the one that its packets show.
    std::vector<std::shared_ptr<const TransferLog>> finish(Progress& progress);

private:
    struct Building {
        std::shared_ptr<TransferLog> log;
        PacketTracker tracker;
        TransferKind kind;
        bool recoded = false; ///< the user overruled its coding
        std::optional<Outcome> outcome;
        std::optional<IcmpReport> icmp; ///< the latest
    };

    std::shared_ptr<const DatagramStore> m_store;
    CaptureOverrides m_overrides;
    std::deque<Building> m_transfers;
};

/// Throws UnreadableRest if `records`, the count for a whole capture, is past the limit.
void checkRecordCount(std::uint64_t records);

} // namespace bitmend
