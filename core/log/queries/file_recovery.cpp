#include "core/log/queries/file_recovery.h"

#include "core/base/text.h"
#include "core/blocks/block_reader.h"
#include "core/files/file_sink.h"
#include "core/tftp/wrong_word_risk.h"

namespace bitmend {
namespace {

[[noreturn]] void refuseChangedBlock(const PacketRecord& record) {
    throw Error("block " + grouped(record.block) + " has changed on the disk since the log was opened");
}

DataPacket dataOf(StoreReader& reader, const PacketRecord& record) {
    const Packet packet = parsePacket(reader.read(record.offset, record.size), record.from());
    if (!std::holds_alternative<DataPacket>(packet)) {
        refuseChangedBlock(record);
    }
    return std::get<DataPacket>(packet);
}

/// Reads the copies of a rescued block again, as the receiver did.
void combineAgain(const TransferLog& log, StoreReader& reader, const BlockCodec& codec,
                  const PacketRecord& record, Bytes& data) {
    BlockReader copies(codec);
    for (std::uint64_t index = log.recordOfBlock(record.block, TransferLog::Copy::First).value_or(0);
         index < log.recordCount(); ++index) {
        const PacketRecord copy = log.record(index);
        if (copy.block == record.block && copy.words() > 0 && !copy.misnumbered && !copy.outside) {
            const DataPacket packet = dataOf(reader, copy);
            if (copies.read(copy.block, packet.block, packet.payload, data).usable()) {
                return;
            }
        }
    }
    refuseChangedBlock(record);
}

/// For a copy that was usable, alone or combined.
void decodeRecord(const TransferLog& log, StoreReader& reader, const BlockCodec& codec,
                  const PacketRecord& record, Bytes& data) {
    if (record.copiesCombined > 0) {
        combineAgain(log, reader, codec, record, data);
        return;
    }
    const DataPacket packet = dataOf(reader, record);
    if (const BlockReading reading = codec.decode(packet.block, packet.payload, data);
        reading.words != record.verdicts() || reading.checkFailed) {
        refuseChangedBlock(record);
    }
}

/// Hands the accepted copy of each block to the assembler, in the order of the blocks.
void assembleBlocks(const TransferLog& log, const TransferStatus& status, FileAssembler& file,
                    Progress& progress) {
    const BlockCodec codec = status.codec();
    StoreReader reader = log.reader();
    std::map<std::uint64_t, PacketRecord> waiting;
    std::uint64_t next = 1;
    Bytes data;
    log.forEachRecord(status.state.records, progress, [&](std::uint64_t, const PacketRecord& record) {
        if (record.accepted) {
            waiting.emplace(record.block, record);
        }
        for (; !waiting.empty() && waiting.begin()->first == next; ++next) {
            decodeRecord(log, reader, codec, waiting.extract(waiting.begin()).mapped(), data);
            file.add(data);
        }
    });
}

/// An onlooker cannot tell which copy of a block the receiver kept, so the usable ones must agree.
void compareCopies(const TransferLog& log, const TransferStatus& status, Progress& progress) {
    const BlockCodec codec = status.codec();
    StoreReader reader = log.reader();
    // A packet's number reaches back over half of all numbers at most.
    std::vector<PacketRecord> kept(std::min<std::uint64_t>(status.state.tally.blocks + 1, 65536));
    Bytes keptData;
    Bytes data;
    log.forEachRecord(status.state.records, progress, [&](std::uint64_t, const PacketRecord& record) {
        PacketRecord& first = kept[record.block % kept.size()];
        if (record.accepted) {
            first = record;
        } else if (record.repeated && first.accepted && first.block == record.block && !record.truncated &&
                   record.uncorrectable == 0 && !record.checkFailed && codec.isValid(record.payloadSize())) {
            decodeRecord(log, reader, codec, first, keptData);
            decodeRecord(log, reader, codec, record, data);
            if (data != keptData) {
                throw Error("two copies of block " + grouped(record.block) + " hold different data");
            }
        }
    });
}

/// The doubt that the receiver would have voiced.
std::optional<Notice> wrongWordWarning(const TransferLog& log, const TransferStatus& status,
                                       Progress& progress) {
    WrongWordRisk risk;
    log.forEachRecord(status.state.records, progress, [&](std::uint64_t, const PacketRecord& record) {
        if (record.accepted || record.uncorrectable > 0) {
            risk.add({.words = record.verdicts()}, record.repeated);
        }
    });
    return risk.warning(status.codec(), status.info.kind);
}

} // namespace

Outcome recoverFile(const TransferLog& log, const QString& path, Overwrite overwrite, Progress& progress) {
    const TransferStatus status = log.status();
    if (const auto reason = status.whyIncomplete()) {
        throw TransferError(ErrorCode::Undefined, *reason);
    }
    log.refuseAsOutput(path);
    const std::string recordedHash = status.recordedOutcome ? status.recordedOutcome->sha256 : "";
    if (recordedHash.empty() && status.state.tally.resends > 0) {
        compareCopies(log, status, progress);
    }
    const std::string& expectedHash = status.info.expectedSha256;
    FileSink sink(path, overwrite, expectedHash.empty() ? recordedHash : expectedHash);
    FileAssembler file(status.fileRules(), sink);
    assembleBlocks(log, status, file, progress);
    Outcome outcome = file.finish();
    outcome.sha256 = sink.sha256();
    if (!recordedHash.empty()) {
        outcome.warnings = status.recordedOutcome->warnings;
    } else if (const auto warning = wrongWordWarning(log, status, progress)) {
        outcome.warnings.push_back(*warning);
    }
    if (!expectedHash.empty()) { // it has matched, which settles any doubt
        std::erase_if(outcome.warnings,
                      [](const Notice& warning) { return warning.kind == NoticeKind::MayBeWrong; });
    }
    return outcome;
}

Bytes previewBytes(const TransferLog& log, std::uint64_t offset, std::size_t length,
                   std::uint64_t recordLimit) {
    const TransferStatus status = log.status();
    const BlockCodec codec = status.codec();
    const FileRules rules = status.fileRules();
    std::uint64_t end = std::min(offset + length, rules.size.value_or(offset + length));
    if (status.recordedOutcome && status.recordedOutcome->ok() && !rules.netascii) {
        end = std::min(end, status.recordedOutcome->bytes);
    }

    StoreReader reader = log.reader();
    Bytes bytes;
    Bytes data;
    while (offset + bytes.size() < end) {
        const std::uint64_t at = offset + bytes.size();
        const auto index = log.recordOfBlock(at / codec.capacity() + 1, TransferLog::Copy::Accepted);
        if (!index || *index >= recordLimit) {
            break;
        }
        decodeRecord(log, reader, codec, log.record(*index), data);
        const std::size_t skipped = at % codec.capacity();
        if (skipped >= data.size()) {
            break;
        }
        append(bytes,
               ByteView(data).subspan(skipped, std::min<std::uint64_t>(data.size() - skipped, end - at)));
    }
    return bytes;
}

} // namespace bitmend
