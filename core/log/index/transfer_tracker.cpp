#include "core/log/index/transfer_tracker.h"

#include "core/blocks/coded_payload.h"

#include <limits>

namespace bitmend {

bool TransferTracker::BlockSet::insert(std::uint64_t block) {
    const auto next = m_runs.upper_bound(block);
    auto run = next == m_runs.begin() ? m_runs.end() : std::prev(next);
    if (run != m_runs.end() && run->second >= block) {
        return false;
    }
    if (run == m_runs.end() || run->second + 1 != block) {
        run = m_runs.emplace_hint(next, block, block);
    }
    run->second = block;
    if (next != m_runs.end() && next->first == block + 1) {
        run->second = next->second;
        m_runs.erase(next);
    }
    return true;
}

bool TransferTracker::BlockSet::contains(std::uint64_t block) const {
    const auto next = m_runs.upper_bound(block);
    return next != m_runs.begin() && std::prev(next)->second >= block;
}

std::uint64_t TransferTracker::BlockSet::runFromOne() const {
    return m_runs.empty() || m_runs.begin()->first != 1 ? 0 : m_runs.begin()->second;
}

PacketRecord TransferTracker::observe(const SeenDatagram& datagram) {
    const Packet packet = parsePacket(datagram.bytes, datagram.from);
    PacketRecord record = newRecord(datagram.time, datagram.from, static_cast<RecordKind>(packet.index()));
    record.size = static_cast<std::uint16_t>(datagram.bytes.size());
    record.truncated = datagram.truncated;
    if (datagram.provenance == Provenance::Stray ||
        (record.kind == RecordKind::Data && datagram.from != m_dataSender)) {
        record.kind = RecordKind::Stray;
        return record;
    }
    m_state.truncatedPackets += datagram.truncated ? 1 : 0;

    if (const auto* data = std::get_if<DataPacket>(&packet)) {
        observeData(*data, datagram.provenance, record);
    } else if (const auto* ack = std::get_if<AckPacket>(&packet)) {
        record.block = blockNumbered(ack->block);
        // In a download, ACK 0 answers an OACK.
        m_state.layoutUnknown =
            m_state.layoutUnknown || (record.block == 0 && m_extensionsUnanswered && !record.fromServer);
    } else if (const auto* request = std::get_if<RequestPacket>(&packet)) {
        m_extensionsUnanswered =
            m_state.options == TransferOptions{} && readOptions(request->options).extensions.any();
    } else if (const auto* nack = std::get_if<NackPacket>(&packet)) {
        record.block = blockNumbered(nack->block);
    } else if (const auto* answer = std::get_if<OptionAckPacket>(&packet);
               answer != nullptr && !datagram.truncated) {
        observeOptions(answer->options);
    }
    m_state.tally.add(record);
    return record;
}

PacketRecord TransferTracker::observeTimeout(Timestamp time, Side waiting) {
    const PacketRecord record = newRecord(time, waiting, RecordKind::Timeout);
    m_state.tally.add(record);
    return record;
}

PacketRecord TransferTracker::newRecord(Timestamp time, Side from, RecordKind kind) {
    if (m_state.records++ == 0) {
        m_state.firstTime = m_state.lastTime = time;
    }
    m_state.lastTime = std::max(m_state.lastTime, time); // clocks get set back; the index is searched by time
    return {.time = m_state.lastTime, .kind = kind, .fromServer = from == Side::Server};
}

void TransferTracker::observeOptions(const OptionList& options) {
    if (m_state.tally.highestBlock > 0) {
        return;
    }
    m_extensionsUnanswered = m_state.layoutUnknown = false;
    m_state.options = readOptions(options);
    if (m_state.options.blockSize > maxBlockSize) {
        m_state.options.blockSize = maxBlockSize;
    }
    if (!m_state.options.codec(m_coding).isWorkable()) { // no server would have agreed to them
        m_state.options.extensions = {};
    }
    m_reader = BlockReader(m_state.options.codec(m_coding));
    m_numbering = BlockNumbering(m_state.options.rollover.value_or(0));
    m_rolloverSettled = m_state.options.rollover || m_state.options.extensions.any();
}

void TransferTracker::observeData(const DataPacket& data, Provenance provenance, PacketRecord& record) {
    settleRollover(data.block);
    record.block = blockNumbered(data.block);
    const bool misnumbered = hasDamagedNumber(data, record.block);
    if (misnumbered) {
        record.block = 0;
    }
    record.repeated = !m_seen.insert(record.block) && !misnumbered;
    record.coded = m_coding != Coding::Plain;

    const BlockCodec& codec = m_reader.codec();
    // The empty block that a classic server sends after the short one is no part of the file.
    const bool outside = record.block == 0 || (m_state.lastBlock && record.block > *m_state.lastBlock);
    if (outside && !data.payload.empty() && !misnumbered) {
        m_state.dataOutsideFile = true;
    }
    const bool wanted = !outside && !record.truncated && codec.isValid(data.payload.size()) &&
                        !m_accepted.contains(record.block);
    record.accepted = readPayload(data, provenance, wanted, record) && wanted;
    if (record.accepted) {
        if (record.block == 1 && record.coded && !m_state.options.size) {
            noticeUnannouncedCheck(data);
        }
        m_accepted.insert(record.block);
        m_highestAccepted = std::max<std::uint64_t>(m_highestAccepted, record.block);
        m_state.contiguousBlocks = m_accepted.runFromOne();
        if (codec.isLast(data.payload.size())) {
            m_state.lastBlock = record.block;
        }
    }
}

/// With no UDP checksum a flip can hit the number, and would have the log jump thousands of blocks ahead.
bool TransferTracker::hasDamagedNumber(const DataPacket& data, std::uint64_t block) {
    const BlockCodec& codec = m_reader.codec();
    const bool expected =
        block > 0 &&
        block <= m_state.lastBlock.value_or(m_highestAccepted + m_state.options.windowSize.value_or(1));
    return codec.extensions().blockCheck && !expected &&
           !codec.decode(data.block, data.payload, m_decoded).usable();
}

void TransferTracker::noticeUnannouncedCheck(const DataPacket& data) {
    const BlockCodec checked(m_coding, m_reader.codec().blockSize(), {.blockCheck = true});
    m_state.layoutUnknown =
        m_state.layoutUnknown || checked.decode(data.block, data.payload, m_decoded).usable();
}

bool TransferTracker::readPayload(const DataPacket& data, Provenance provenance, bool wanted,
                                  PacketRecord& record) {
    const BlockCodec& codec = m_reader.codec();
    record.dataBytes = static_cast<std::uint16_t>(codec.dataSize(data.payload.size()));
    // A part of a classic payload still shows its words; a part of any other may not.
    if (!record.coded ||
        (codec.extensions().any() && (record.truncated || !codec.isValid(data.payload.size())))) {
        return !record.coded;
    }
    // A repeat goes to the reader, which may hold damaged copies to let go of.
    if (provenance == Provenance::Clean && !record.repeated) {
        record.wordCount = static_cast<std::uint16_t>(codec.wordCount(data.payload.size()));
        return true;
    }
    const BlockReading reading = wanted ? m_reader.read(record.block, data.block, data.payload, m_decoded)
                                        : codec.decode(data.block, data.payload, m_decoded);
    record.wordCount = static_cast<std::uint16_t>(reading.words.total());
    record.corrected = static_cast<std::uint16_t>(reading.words.corrected);
    record.uncorrectable = static_cast<std::uint16_t>(reading.words.uncorrectable);
    record.checkFailed = reading.checkFailed;
    record.copiesCombined = static_cast<std::uint8_t>(reading.copiesCombined);
    if (record.corrected > 0) {
        countRepairs(data.payload, record);
    }
    return reading.usable();
}

void TransferTracker::countRepairs(ByteView payload, PacketRecord& record) {
    const CodedPayload words(m_reader.codec(), payload);
    if (words.wordBits() > m_state.repairs.size()) {
        return;
    }
    for (std::size_t index = words.nextDamaged(0); index < record.words();
         index = words.nextDamaged(index + 1)) {
        if (const std::optional<std::size_t> repaired = words.diagnose(index).repairedBit) {
            const std::size_t fromRight = words.wordBits() - 1 - *repaired;
            ++m_state.repairs[fromRight];
            record.repairedPositions |= 1U << fromRight;
        }
    }
}

void TransferTracker::settleRollover(std::uint16_t number) {
    if (!m_rolloverSettled && m_state.tally.highestBlock + 1 >= BlockNumbering::firstWrapped && number <= 1) {
        m_rolloverSettled = true;
        m_numbering = BlockNumbering(m_state.tally.highestBlock < BlockNumbering::firstWrapped ? number : 0);
    }
}

std::uint32_t TransferTracker::blockNumbered(std::uint16_t number) {
    constexpr std::uint64_t halfOfAllNumbers = 32767;
    const std::uint64_t highest = m_state.tally.highestBlock;
    if (number == 0 && m_numbering.rollsToOne() && highest >= BlockNumbering::firstWrapped) {
        m_state.numberingInDoubt = true;
    }
    const std::uint64_t first = highest - std::min(highest, halfOfAllNumbers);
    return static_cast<std::uint32_t>(
        m_numbering.find(number, first, std::numeric_limits<std::uint32_t>::max()).value_or(0));
}

} // namespace bitmend
