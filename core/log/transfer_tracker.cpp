#include "core/log/transfer_tracker.h"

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

std::uint64_t TransferTracker::BlockSet::runFromOne() const {
    return m_runs.empty() || m_runs.begin()->first != 1 ? 0 : m_runs.begin()->second;
}

PacketRecord TransferTracker::observe(const SeenDatagram& datagram) {
    const Packet packet = parsePacket(datagram.bytes, datagram.from);
    PacketRecord record = newRecord(datagram.time, datagram.from, static_cast<RecordKind>(packet.index()));
    record.size = static_cast<std::uint16_t>(datagram.bytes.size());
    record.truncated = datagram.truncated;
    if (datagram.stray || (record.kind == RecordKind::Data && datagram.from != m_dataSender)) {
        record.kind = RecordKind::Stray;
        return record;
    }
    m_state.truncatedPackets += datagram.truncated ? 1 : 0;

    if (const auto* data = std::get_if<DataPacket>(&packet)) {
        observeData(*data, record);
    } else if (const auto* ack = std::get_if<AckPacket>(&packet)) {
        record.block = blockNumbered(ack->block);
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
    m_state.options = readOptions(options);
    if (m_state.options.blockSize > maxBlockSize) {
        m_state.options.blockSize = maxBlockSize;
    }
    m_numbering = BlockNumbering(m_state.options.rollover.value_or(0));
    m_rolloverSettled = m_state.options.rollover.has_value();
}

void TransferTracker::observeData(const DataPacket& data, PacketRecord& record) {
    settleRollover(data.block);
    record.block = blockNumbered(data.block);
    record.repeated = !m_seen.insert(record.block);
    record.coded = m_coding != Coding::Plain;
    if (record.coded) {
        countVerdicts(data.payload, record);
    }

    const BlockCodec codec(m_coding, m_state.options.blockSize.value_or(defaultBlockSize));
    const bool usable = record.block > 0 && !record.truncated && record.uncorrectable == 0 &&
                        codec.isValid(data.payload.size());
    // The empty block that a classic server sends after the short one is no part of the file.
    const bool pastEnd = m_state.lastBlock && record.block > *m_state.lastBlock;
    if ((pastEnd || record.block == 0) && !data.payload.empty()) {
        m_state.dataOutsideFile = true;
    }
    record.accepted = usable && !pastEnd && m_accepted.insert(record.block);
    if (record.accepted) {
        m_state.contiguousBlocks = m_accepted.runFromOne();
        if (codec.isLast(data.payload.size())) {
            m_state.lastBlock = record.block;
        }
    }
}

void TransferTracker::countVerdicts(ByteView payload, PacketRecord& record) {
    for (std::size_t index = hamming32::nextDamaged(payload, 0); index < record.words();
         index = hamming32::nextDamaged(payload, index + 1)) {
        const hamming32::Diagnosis found = hamming32::diagnose(hamming32::wordAt(payload, index));
        if (found.verdict == Verdict::Corrected) {
            ++record.corrected;
            ++m_state.repairs[found.position - 1];
            record.repairedPositions |= 1U << (found.position - 1);
        } else {
            ++record.uncorrectable;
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
