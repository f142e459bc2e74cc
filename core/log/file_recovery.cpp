#include "core/log/file_recovery.h"

#include "core/base/text.h"
#include "core/log/file_sink.h"

namespace bitmend {
namespace {

void decodeRecord(const TransferLog& log, const BlockCodec& codec, const PacketRecord& record, Bytes& data) {
    const Bytes datagram = log.datagram(record);
    if (codec.decode(ByteView(datagram).subspan(packetHeaderBytes), data) != record.verdicts()) {
        throw Error("block " + grouped(record.block) + " has changed on the disk since the log was opened");
    }
}

/// Hands the accepted copy of each block to the assembler, in the order of the blocks.
void assembleBlocks(const TransferLog& log, const TransferStatus& status, FileAssembler& file,
                    Progress& progress) {
    const BlockCodec codec = status.codec();
    std::map<std::uint64_t, PacketRecord> waiting;
    std::uint64_t next = 1;
    Bytes data;
    for (std::uint64_t first = 0; first < status.state.records; first += TransferLog::checkpointInterval) {
        progress.report(first, status.state.records);
        for (const PacketRecord& record : log.records(first, TransferLog::checkpointInterval)) {
            if (record.accepted) {
                waiting.emplace(record.block, record);
            }
            for (; !waiting.empty() && waiting.begin()->first == next; ++next) {
                decodeRecord(log, codec, waiting.extract(waiting.begin()).mapped(), data);
                file.add(data);
            }
        }
    }
}

} // namespace

Outcome recoverFile(const TransferLog& log, const QString& path, Overwrite overwrite, Progress& progress) {
    const TransferStatus status = log.status();
    if (const auto reason = status.whyIncomplete()) {
        throw Error(*reason);
    }
    FileSink sink(path, overwrite, status.recordedOutcome ? status.recordedOutcome->sha256 : "");
    FileAssembler file(status.fileRules(), sink);
    assembleBlocks(log, status, file, progress);
    Outcome outcome = file.finish();
    outcome.sha256 = sink.sha256();
    if (status.recordedOutcome) {
        outcome.warnings = status.recordedOutcome->warnings;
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

    Bytes bytes;
    Bytes data;
    while (offset + bytes.size() < end) {
        const std::uint64_t at = offset + bytes.size();
        const auto index = log.recordOfBlock(at / codec.capacity() + 1, TransferLog::Copy::Accepted);
        if (!index || *index >= recordLimit) {
            break;
        }
        decodeRecord(log, codec, log.record(*index), data);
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
