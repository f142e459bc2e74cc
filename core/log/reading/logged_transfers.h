#pragma once

#include "core/log/reading/capture_indexer.h"
#include "core/log/reading/udp_unwrapper.h"

namespace bitmend {

/// Reads back the transfers that Bitmend logged. Each is one pcapng interface whose comment describes it, so
/// nothing needs guessing. Throws Error for a newer format version.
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
        std::optional<UdpEnd> client; ///< who spoke first
    };

    Logged* loggedOn(std::size_t interface);

    CaptureIndexer& m_indexer;
    std::vector<std::optional<Logged>> m_interfaces;
    std::uint64_t m_records = 0;
};

} // namespace bitmend
