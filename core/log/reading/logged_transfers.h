#pragma once

#include "core/log/log_notes.h"
#include "core/log/reading/capture_formats.h"
#include "core/log/reading/capture_indexer.h"
#include "core/log/reading/udp_datagram.h"

namespace bitmend {

/// Reads back the transfers that Bitmend logged. Each is one pcapng interface whose comment describes it, so
/// nothing needs guessing. Time-outs and outcomes stand both in statistics blocks and in the comments of
/// packets, because Wireshark's tools drop those blocks. Throws Error for a newer format version.
class LoggedTransfers {
public:
    explicit LoggedTransfers(CaptureIndexer& indexer) : m_indexer(indexer) {}

    /// Must hear of every interface, Bitmend's or not.
    void addInterface(Comments comments);
    void addEvent(std::size_t interface, Timestamp time, Comments comments);
    /// False if the frame is not on one of Bitmend's interfaces.
    bool take(const CapturedFrame& frame, const UdpDatagram& datagram);

private:
    struct Logged {
        std::size_t transfer = 0;
        Side recordedBy = Side::Client;
        std::string id;
        std::optional<UdpEnd> client; ///< who spoke first
        /// Both tell of the same time-outs, so the larger count is the one that has been indexed.
        std::uint64_t timeoutsInEvents = 0;
        std::uint64_t timeoutsInPackets = 0;
    };

    Logged* loggedOn(std::size_t interface);
    void addTimeout(Logged& logged, std::uint64_t Logged::*count, Timestamp time);
    /// Takes what a packet's comments say of the time before it, or else of the time after it.
    void readComments(Logged& logged, const CapturedFrame& frame, bool beforePacket);
    void readRemark(Logged& logged, std::string_view remark, Timestamp time);

    CaptureIndexer& m_indexer;
    std::vector<std::optional<Logged>> m_interfaces;
    std::map<std::string, std::size_t> m_interfacesById;
    std::uint64_t m_records = 0;
};

} // namespace bitmend
