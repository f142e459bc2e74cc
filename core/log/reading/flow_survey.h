#pragma once

#include "core/blocks/block_ledger.h"
#include "core/blocks/coding_evidence.h"
#include "core/log/index/transfer_status.h"
#include "core/log/reading/udp_datagram.h"

namespace bitmend {

/// A request in somebody else's capture, with its repeats.
struct SeenRequest {
    RequestPacket packet;
    UdpEnd client;
    UdpEnd server;
    Timestamp lastTime{};
};

/// What a transfer is taken to be.
struct TransferGuess {
    TransferInfo info;
    std::string codingDoubt; ///< a caveat, if the evidence did not settle coded or plain
};

constexpr bool isTftpPort(std::uint16_t port) {
    return port == plainPort || port == codedPort;
}

/// Gathers what the packets between two ends say of their transfer, before any word is decoded.
class FlowSurvey {
public:
    FlowSurvey(const UdpEnd& client, const UdpEnd& server) : m_client(client), m_server(server) {}

    void add(const Packet& packet, Side from, const UdpDatagram& datagram);

    /// Whether it is surely TFTP, with no request to say so.
    bool speaksTftp() const;
    /// Whether it could be the DATA of a transfer whose other packets the capture lacks.
    bool mayBeOneWayTftp() const;
    /// "192.0.2.1:69 and 192.0.2.2:50000".
    std::string ends() const { return m_server.toString() + " and " + m_client.toString(); }
    /// Whether the client took this server for its peer.
    bool clientAnswered() const { return m_clientAnswered; }
    /// Whether a short block or an ERROR was seen. A server's refusal of options ends nothing.
    bool finished() const { return m_sawShortBlock || m_failed; }
    bool failed() const { return m_failed; }
    /// Whether the short block was acknowledged.
    bool closed() const { return m_closed; }
    /// Counted on past 65535.
    std::uint64_t highestBlock() const { return m_blocks.highest(); }

    /// `request` is null if it was not captured.
    TransferGuess guess(const SeenRequest* request) const;

private:
    void addData(const DataPacket& data, Side from, const UdpDatagram& datagram);
    bool isUpload(const SeenRequest* request) const;
    std::optional<std::uint64_t> unannouncedBlockSize(const SeenRequest* request) const;
    std::optional<Coding> provenCoding(const SeenRequest* request, const TransferInfo& info) const;

    UdpEnd m_client;
    UdpEnd m_server;
    CodingEvidence m_evidence;
    std::optional<TransferOptions> m_agreed;
    std::optional<Side> m_dataSender;
    std::optional<Side> m_acknowledger;
    /// Only numbers the blocks, since their size and coding are what the survey is to find out.
    BlockLedger m_blocks{BlockCodec(Coding::Plain, maxBlockSize), 1, std::nullopt,
                         BlockLedger::Vantage::Onlooker};
    std::uint64_t m_steps = 0;        ///< blocks that came right after the one before
    std::uint64_t m_filledBlocks = 0; ///< distinct, and not empty
    std::uint64_t m_wireBytes = 0;    ///< in those
    std::uint64_t m_shortBlocks = 0;  ///< distinct, and smaller than the largest before them
    std::size_t m_largestPayload = 0;
    bool m_clientAnswered = false;
    bool m_ackMatched = false;
    bool m_sawNack = false;
    bool m_sawShortBlock = false;
    bool m_endsShort = false;       ///< the highest block is smaller than one before it
    bool m_sawOtherTraffic = false; ///< packets that no TFTP end would send
    bool m_failed = false;
    bool m_closed = false;
};

} // namespace bitmend
