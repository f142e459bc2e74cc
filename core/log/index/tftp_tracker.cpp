#include "core/log/index/tftp_tracker.h"

namespace bitmend {
namespace {

BlockLedger ledgerFor(Coding coding, const TransferOptions& options, BlockLedger::Vantage vantage) {
    const bool rolloverAgreed = options.rollover || options.extensions.any();
    return {options.codec(coding), options.windowSize.value_or(1),
            rolloverAgreed ? std::optional(BlockNumbering(options.rollover.value_or(0))) : std::nullopt,
            vantage};
}

} // namespace

TftpTracker::TftpTracker(const TransferInfo& info, const TransferOptions& options)
    : m_coding(info.kind.coding()), m_dataSender(info.kind.dataSender()),
      m_vantage(info.recordedBy == otherSide(m_dataSender) ? BlockLedger::Vantage::Receiver
                                                           : BlockLedger::Vantage::Onlooker),
      m_seenBySender(info.recordedBy == m_dataSender), m_ledger(ledgerFor(m_coding, options, m_vantage)) {}

void TftpTracker::observe(const SeenDatagram& datagram, PacketRecord& record, PacketSummary& state) {
    const Packet packet = parsePacket(datagram.bytes, datagram.from);
    record.kind = static_cast<RecordKind>(packet.index());
    const auto takeNumber = [&](std::uint16_t number) {
        noticeZeroAfterOne(number, state);
        record.block = static_cast<std::uint32_t>(m_ledger.blockNumbered(number));
    };
    // A stream has no use for TFTP but to ask for itself, and to be refused.
    const bool foreignToStream = state.stream && record.kind != RecordKind::Request &&
                                 record.kind != RecordKind::Error && record.kind != RecordKind::Malformed;
    if (foreignToStream || (record.kind == RecordKind::Data && datagram.from != m_dataSender)) {
        record.kind = RecordKind::Stray;
    } else if (const auto* data = std::get_if<DataPacket>(&packet)) {
        observeData(*data, datagram.provenance, record, state);
        countLoss(record, state);
        countFlips(datagram.bytes, record, state);
        state.contiguousBlocks = m_ledger.contiguous();
        state.lastBlock = m_ledger.lastBlock();
    } else if (const auto* ack = std::get_if<AckPacket>(&packet)) {
        takeNumber(ack->block);
        // In a download, ACK 0 answers an OACK.
        state.layoutUnknown =
            state.layoutUnknown || (record.block == 0 && m_extensionsUnanswered && !record.fromServer);
    } else if (const auto* request = std::get_if<RequestPacket>(&packet)) {
        m_extensionsUnanswered =
            state.options == TransferOptions{} && readOptions(request->options).extensions.any();
    } else if (const auto* nack = std::get_if<NackPacket>(&packet)) {
        takeNumber(nack->block);
    } else if (const auto* answer = std::get_if<OptionAckPacket>(&packet);
               answer != nullptr && !datagram.truncated) {
        observeOptions(answer->options, state);
    }
}

void TftpTracker::observeTimeout(Side waiting, const PacketSummary& state) {
    if (waiting != m_dataSender && state.tally.highestBlock > 0 && !m_lossOutstanding) {
        m_lossOutstanding = true;
        ++m_lost;
        ++m_sent;
    }
}

void TftpTracker::observeOptions(const OptionList& options, PacketSummary& state) {
    if (state.tally.highestBlock > 0 || state.tally.words.total() > 0) {
        return;
    }
    m_extensionsUnanswered = state.layoutUnknown = false;
    state.options = readOptions(options);
    if (state.options.blockSize > maxBlockSize) {
        state.options.blockSize = maxBlockSize;
    }
    if (!state.options.codec(m_coding).isWorkable()) { // no server would have agreed to them
        state.options.extensions = {};
    }
    m_ledger = ledgerFor(m_coding, state.options, m_vantage);
}

void TftpTracker::observeData(const DataPacket& data, Provenance provenance, PacketRecord& record,
                              PacketSummary& state) {
    using Condition = BlockLedger::Condition;
    const Condition whole = provenance == Provenance::Clean ? Condition::Clean : Condition::Unknown;
    const BlockEntry entry =
        m_ledger.enter(data.block, data.payload, record.truncated ? Condition::Truncated : whole);
    noticeZeroAfterOne(data.block, state);
    const Placement placement = placementOfBlock(codec(), entry.block, data.payload.size());
    record.block = static_cast<std::uint32_t>(entry.block);
    record.fileOffset = placement.offset;
    record.dataBytes = static_cast<std::uint16_t>(placement.size);
    record.accepted = entry.fate == BlockFate::Accepted;
    record.repeated = entry.repeated;
    record.misnumbered = entry.fate == BlockFate::Misnumbered;
    record.outside = entry.fate == BlockFate::Outside || entry.fate == BlockFate::MayRollOver;
    record.checkFailed = entry.reading.checkFailed;
    record.copiesCombined = entry.reading.copiesCombined & 0x1fU;
    if (placement.code != nullptr && state.useCode(codec().sharedCode(), record)) {
        record.wordCount = static_cast<std::uint16_t>(entry.reading.words.total());
        record.corrected = static_cast<std::uint16_t>(entry.reading.words.corrected);
        record.uncorrectable = static_cast<std::uint16_t>(entry.reading.words.uncorrectable);
    }
    if (record.accepted && record.block == 1 && record.coded && !state.options.size) {
        state.layoutUnknown = state.layoutUnknown || hasUnannouncedCheck(data);
    }
    // The empty block that a classic server sends after the short one is no part of the file.
    const bool trusted = entry.reading.usable() || !codec().extensions().blockCheck;
    if (record.outside && m_vantage == BlockLedger::Vantage::Onlooker && trusted && !data.payload.empty()) {
        state.dataOutsideFile = true;
    }
}

bool TftpTracker::hasUnannouncedCheck(const DataPacket& data) const {
    const BlockCodec checked(m_coding, codec().blockSize(), {.blockCheck = true});
    Bytes decoded;
    return checked.decode(data.block, data.payload, decoded).usable();
}

void TftpTracker::countLoss(const PacketRecord& record, PacketSummary& state) {
    ++m_sent;
    if (!record.outside) {
        const std::uint64_t highest = state.tally.highestBlock;
        if (record.block <= m_previousBlock) {
            m_lost += m_lossOutstanding ? 0 : 1;
            m_lossOutstanding = false;
        } else if (highest > 0 && record.block > highest + 1) {
            m_lost += record.block - highest - 1;
            m_sent += record.block - highest - 1;
            m_lossOutstanding = true;
        } else if (m_ledger.contiguous() > state.contiguousBlocks) {
            m_lossOutstanding = false;
        }
        m_previousBlock = record.block;
    }
    if (record.ruined() && !record.accepted) {
        ++m_lost;
        m_lossOutstanding = true;
    }
    state.link.loss = static_cast<double>(std::min(m_lost, m_sent)) / static_cast<double>(m_sent);
}

void TftpTracker::countFlips(ByteView datagram, const PacketRecord& record, PacketSummary& state) {
    if (record.words() == 0) {
        return;
    }
    // A word that cannot be corrected is taken to hold the fewest flips that would explain it.
    const CodeShape& shape = codec().code().shape();
    const bool binary = shape.symbolBits == 1;
    const std::size_t repairable = binary ? 1 : (shape.wordBits - shape.dataBits) / shape.symbolBits / 2;
    m_flips +=
        binary || record.corrected == 0 ? record.corrected : state.wordsOf(record, datagram).repairs().size();
    m_flips += record.uncorrectable * (repairable + 1);
    m_bits += record.payloadSize() * 8;
    // A sender sees its packets before the link has damaged them, unless it is the emulator that does so.
    if (m_flips > 0 || !m_seenBySender) {
        state.link.bitErrorRate = static_cast<double>(m_flips) / static_cast<double>(m_bits);
    }
}

void TftpTracker::noticeZeroAfterOne(std::uint16_t number, PacketSummary& state) const {
    if (number == 0 && m_ledger.numbering().rollsToOne() &&
        m_ledger.highest() >= BlockNumbering::firstWrapped) {
        state.numberingInDoubt = true;
    }
}

} // namespace bitmend
