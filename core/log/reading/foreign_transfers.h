#pragma once

#include "core/log/reading/capture_indexer.h"
#include "core/log/reading/duplicate_finder.h"
#include "core/log/reading/exchange_router.h"

namespace bitmend {

/// Finds the transfers in a capture that Bitmend did not make. Only its later packets show what a transfer
/// is, so the datagrams are first sorted and surveyed, and then read again to be indexed.
class ForeignTransfers {
public:
    explicit ForeignTransfers(CaptureIndexer& indexer) : m_indexer(indexer) {}

    /// False if the datagram cannot belong to a transfer. Throws UnreadableRest past a limit.
    bool add(const UdpDatagram& datagram);
    void add(const IcmpReport& report);
    /// Hands every transfer to the indexer, and returns warnings about what it left out. Call it once, after
    /// the last add().
    std::vector<std::string> index(const DatagramStore& store, Progress& progress);

private:
    static constexpr std::uint32_t exchangeMask = (1U << 20U) - 1;

    /// A capture may have 50 million of these.
    struct Sighting {
        std::uint64_t offset;
        Timestamp time;
        std::uint32_t exchange : 20;
        std::uint8_t quickRepeats : 8;
        bool fromServer : 1;
        bool truncated : 1;
        bool badChecksum : 1;
        std::uint16_t size;
        std::uint16_t number; ///< the block's, if it is DATA
    };

    /// What one end sent in an exchange.
    struct Sender {
        IpAddress address;
        RepeatPattern repeats;
        bool anySound = false; ///< some packet had no bad checksum
    };

    /// What is known of an exchange beside its packets' contents, and where those go.
    struct ExchangeNotes {
        std::array<Sender, 2> senders; ///< the client, then the server
        std::uint64_t duplicates = 0;  ///< seen at another place, and so never among the sightings
        std::optional<IcmpReport> icmp;
        std::optional<std::size_t> transfer; ///< unset if it is no transfer
        bool stray = false;
    };

    struct ChecksumCounts {
        std::uint64_t good = 0;
        std::uint64_t bad = 0;
    };

    Sender& senderOf(const Sighting& seen) {
        return m_notes[seen.exchange].senders.at(seen.fromServer ? 1 : 0);
    }
    void addDuplicate(std::uint64_t original, const UdpDatagram& datagram, UdpChecksum checksum);
    bool checksumsHold(const IpAddress& address) const;
    bool wasDroppedAsDamaged(const Sighting& seen, std::size_t transfer);
    void placeRequest(std::size_t request);
    std::vector<std::string> placeExchanges();

    CaptureIndexer& m_indexer;
    ExchangeRouter m_router;
    DuplicateFinder m_duplicateFinder;
    std::deque<Sighting> m_sightings;
    std::deque<ExchangeNotes> m_notes; ///< by exchange
    std::map<IpAddress, ChecksumCounts> m_checksums;
};

} // namespace bitmend
