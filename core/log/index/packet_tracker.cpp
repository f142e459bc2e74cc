#include "core/log/index/packet_tracker.h"

#include "core/blocks/coded_payload.h"

namespace bitmend {
namespace {

BlockLedger ledgerFor(Coding coding, const TransferOptions& options, BlockLedger::Vantage vantage) {
    const bool rolloverAgreed = options.rollover || options.extensions.any();
    return {options.codec(coding), options.windowSize.value_or(1),
            rolloverAgreed ? std::optional(BlockNumbering(options.rollover.value_or(0))) : std::nullopt,
            vantage};
}

} // namespace

PacketTracker::PacketTracker(const TransferInfo& info)
    : m_coding(info.kind.coding()), m_dataSender(info.kind.dataSender()),
      m_vantage(info.recordedBy == otherSide(m_dataSender) ? BlockLedger::Vantage::Receiver
                                                           : BlockLedger::Vantage::Onlooker),
      m_state{.options = {.blockSize = info.blockSize}},
      m_ledger(ledgerFor(m_coding, m_state.options, m_vantage)) {}

PacketRecord PacketTracker::observe(const SeenDatagram& datagram) {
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

PacketRecord PacketTracker::observeTimeout(Timestamp time, Side waiting) {
    const PacketRecord record = newRecord(time, waiting, RecordKind::Timeout);
    m_state.tally.add(record);
    return record;
}

PacketRecord PacketTracker::newRecord(Timestamp time, Side from, RecordKind kind) {
    if (m_state.records++ == 0) {
        m_state.firstTime = m_state.lastTime = time;
    }
    m_state.lastTime = std::max(m_state.lastTime, time); // clocks get set back; the index is searched by time
    return {.time = m_state.lastTime, .kind = kind, .fromServer = from == Side::Server};
}

void PacketTracker::observeOptions(const OptionList& options) {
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
    m_ledger = ledgerFor(m_coding, m_state.options, m_vantage);
}

void PacketTracker::observeData(const DataPacket& data, Provenance provenance, PacketRecord& record) {
    using Condition = BlockLedger::Condition;
    const Condition whole = provenance == Provenance::Clean ? Condition::Clean : Condition::Unknown;
    const BlockEntry entry =
        m_ledger.enter(data.block, data.payload, record.truncated ? Condition::Truncated : whole);
    noticeZeroAfterOne(data.block);
    record.block = static_cast<std::uint32_t>(entry.block);
    record.coded = m_coding != Coding::Plain;
    record.accepted = entry.fate == BlockFate::Accepted;
    record.repeated = entry.repeated;
    record.misnumbered = entry.fate == BlockFate::Misnumbered;
    record.outside = entry.fate == BlockFate::Outside || entry.fate == BlockFate::MayRollOver;
    record.dataBytes = static_cast<std::uint16_t>(codec().dataSize(data.payload.size()));
    record.wordCount = static_cast<std::uint16_t>(entry.reading.words.total());
    record.corrected = static_cast<std::uint16_t>(entry.reading.words.corrected);
    record.uncorrectable = static_cast<std::uint16_t>(entry.reading.words.uncorrectable);
    record.checkFailed = entry.reading.checkFailed;
    record.copiesCombined = static_cast<std::uint8_t>(entry.reading.copiesCombined);
    if (record.corrected > 0) {
        countRepairs(data.payload, record);
    }
    if (record.accepted && record.block == 1 && record.coded && !m_state.options.size) {
        noticeUnannouncedCheck(data);
    }
    // The empty block that a classic server sends after the short one is no part of the file.
    const bool trusted = entry.reading.usable() || !codec().extensions().blockCheck;
    if (record.outside && m_vantage == BlockLedger::Vantage::Onlooker && trusted && !data.payload.empty()) {
        m_state.dataOutsideFile = true;
    }
    m_state.contiguousBlocks = m_ledger.contiguous();
    m_state.lastBlock = m_ledger.lastBlock();
}

void PacketTracker::noticeUnannouncedCheck(const DataPacket& data) {
    const BlockCodec checked(m_coding, codec().blockSize(), {.blockCheck = true});
    Bytes decoded;
    m_state.layoutUnknown =
        m_state.layoutUnknown || checked.decode(data.block, data.payload, decoded).usable();
}

void PacketTracker::countRepairs(ByteView payload, PacketRecord& record) {
    const CodedPayload words(codec(), payload);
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

void PacketTracker::noticeZeroAfterOne(std::uint16_t number) {
    if (number == 0 && m_ledger.numbering().rollsToOne() &&
        m_ledger.highest() >= BlockNumbering::firstWrapped) {
        m_state.numberingInDoubt = true;
    }
}

std::uint32_t PacketTracker::blockNumbered(std::uint16_t number) {
    noticeZeroAfterOne(number);
    return static_cast<std::uint32_t>(m_ledger.blockNumbered(number));
}

} // namespace bitmend
