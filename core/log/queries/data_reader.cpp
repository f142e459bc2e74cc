#include "core/log/queries/data_reader.h"

#include "core/base/text.h"
#include "core/blocks/block_reader.h"
#include "core/stream/wire/datagram.h"

#include <algorithm>

namespace bitmend {
namespace {

[[noreturn]] void refuseChangedPacket(const PacketRecord& record) {
    throw Error((record.inStream ? "packet " : "block ") + grouped(record.block) +
                " has changed on the disk since the log was opened");
}

} // namespace

DataReader::DataReader(const TransferLog& log)
    : m_log(log), m_reader(log.reader()), m_codec(log.status().codec()) {}

ByteView DataReader::bytesOf(const PacketRecord& record) {
    if (!(record.inStream ? decodeStreamPacket(record) : decodeBlock(record))) {
        refuseChangedPacket(record);
    }
    return m_data;
}

void DataReader::readRange(std::uint64_t offset, std::uint64_t end, std::uint64_t recordLimit,
                           const std::function<void(ByteView)>& take) {
    while (offset < end) {
        const std::optional<std::uint64_t> index = m_log.recordOfByte(offset);
        if (!index || *index >= recordLimit) {
            return;
        }
        const PacketRecord record = m_log.record(*index);
        const ByteView rest = bytesOf(record).subspan(offset - record.fileOffset);
        take(rest.first(std::min<std::uint64_t>(rest.size(), end - offset)));
        offset += rest.size();
    }
}

DataPacket DataReader::blockIn(const PacketRecord& record) {
    const Packet packet = parsePacket(m_reader.read(record.offset, record.size), record.from());
    if (!std::holds_alternative<DataPacket>(packet)) {
        refuseChangedPacket(record);
    }
    return std::get<DataPacket>(packet);
}

bool DataReader::decodeBlock(const PacketRecord& record) {
    if (record.copiesCombined > 0) {
        return combineCopies(record) && m_data.size() == record.dataBytes;
    }
    const DataPacket packet = blockIn(record);
    const BlockReading reading = m_codec.decode(packet.block, packet.payload, m_data);
    return reading.words == record.verdicts() && !reading.checkFailed && m_data.size() == record.dataBytes;
}

/// Reads the copies of a rescued block again, as the receiver did.
bool DataReader::combineCopies(const PacketRecord& record) {
    BlockReader copies(m_codec);
    for (std::uint64_t index = m_log.recordOfBlock(record.block, TransferLog::Copy::First).value_or(0);
         index < m_log.recordCount(); ++index) {
        const PacketRecord copy = m_log.record(index);
        if (copy.block == record.block && copy.words() > 0 && !copy.misnumbered && !copy.outside) {
            const DataPacket packet = blockIn(copy);
            if (copies.read(copy.block, packet.block, packet.payload, m_data).usable()) {
                return true;
            }
        }
    }
    return false;
}

bool DataReader::decodeStreamPacket(const PacketRecord& record) {
    const stream::Reading reading(m_reader.read(record.offset, record.size));
    const auto* data = reading.packet() != nullptr ? reading.packet()->as<stream::Data>() : nullptr;
    if (data == nullptr || data->offset != record.fileOffset || data->bytes.size() != record.dataBytes) {
        return false;
    }
    m_data.assign(data->bytes.begin(), data->bytes.end());
    return true;
}

} // namespace bitmend
