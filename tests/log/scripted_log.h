#pragma once

#include "core/log/index/packet_tracker.h"
#include "core/log/index/transfer_log.h"
#include "core/stream/wire/datagram.h"

namespace bitmend::test {

/// A log in memory whose packets and times the test chooses, so that it knows the truth.
class ScriptedLog {
public:
    ScriptedLog(TransferKind kind, std::optional<Side> recordedBy);

    void wait(Duration time) { m_now += time; }
    Timestamp now() const { return m_now; }
    /// Each of these returns the new record's index.
    std::uint64_t add(Side from, ByteView datagram);
    std::uint64_t add(Side from, const stream::Body& body, const stream::WireCode& code = {});
    std::uint64_t addTimeout(Side waiting);

    const std::shared_ptr<TransferLog>& log() const { return m_log; }
    TransferStatus status() const { return m_log->status(); }
    /// The datagrams end to end, for changing them behind the log's back.
    Bytes& stored() { return m_store->bytes; }
    /// With 28 bytes of headers for each datagram.
    std::uint64_t wireBytes() const { return m_wireBytes; }

    static constexpr stream::TransferId transferId = 0x1a2b3c4d;

private:
    struct Store : DatagramStore {
        void readAt(std::uint64_t offset, ByteSpan buffer) const override;
        Bytes bytes;
    };

    std::shared_ptr<Store> m_store = std::make_shared<Store>();
    std::shared_ptr<TransferLog> m_log;
    PacketTracker m_tracker;
    Timestamp m_now = std::chrono::seconds(1'700'000'000);
    std::uint64_t m_wireBytes = 0;
};

constexpr TransferKind scriptedDownload{Dialect::Stream};
constexpr TransferKind scriptedPush{Dialect::Stream, Direction::Upload};

/// The DATA, or at the file's end the END, that holds up to `size` bytes from `offset` on.
stream::Data streamDataOf(ByteView file, std::uint64_t sequence, std::uint64_t offset, std::size_t size);
/// "crc" is the CRC alone.
stream::WireCode wireCodeNamed(std::string_view name);

} // namespace bitmend::test
