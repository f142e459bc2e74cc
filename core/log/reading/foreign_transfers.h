#pragma once

#include "core/log/reading/capture_indexer.h"
#include "core/log/reading/exchange_router.h"

namespace bitmend {

/// Finds the transfers in a capture that Bitmend did not make. Only its later packets show what a transfer
/// is, so the datagrams are first sorted and surveyed, and then read again to be indexed.
class ForeignTransfers {
public:
    /// Throws UnreadableRest past a limit.
    void add(const UdpDatagram& datagram);
    /// Hands every transfer to the indexer. Call it once, after the last add().
    void index(const DatagramStore& store, CaptureIndexer& indexer, Progress& progress);

private:
    struct Sighting {
        std::uint64_t offset;
        Timestamp time;
        std::uint32_t exchange;
        std::uint16_t size;
        Side from;
        bool truncated;
    };

    /// Where the datagrams of an exchange go.
    struct Destination {
        std::optional<std::size_t> transfer; ///< unset if they are not TFTP
        bool stray = false;
    };

    void placeRequest(std::size_t request, CaptureIndexer& indexer);

    ExchangeRouter m_router;
    std::deque<Sighting> m_sightings;
    std::vector<Destination> m_destinations; ///< by exchange
};

} // namespace bitmend
