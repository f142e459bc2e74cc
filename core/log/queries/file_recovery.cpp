#include "core/log/queries/file_recovery.h"

#include "core/base/text.h"
#include "core/files/file_sink.h"
#include "core/log/queries/data_reader.h"
#include "core/tftp/wrong_word_risk.h"

#include <algorithm>

namespace bitmend {
namespace {

/// Hands the accepted copy of each block to the assembler, in the order of the blocks.
void assembleBlocks(const TransferLog& log, const TransferStatus& status, FileAssembler& file,
                    Progress& progress) {
    DataReader reader(log);
    std::map<std::uint64_t, PacketRecord> waiting;
    std::uint64_t next = 1;
    log.forEachRecord(status.state.records, progress, [&](std::uint64_t, const PacketRecord& record) {
        if (record.accepted) {
            waiting.emplace(record.block, record);
        }
        for (; !waiting.empty() && waiting.begin()->first == next; ++next) {
            file.add(reader.bytesOf(waiting.extract(waiting.begin()).mapped()));
        }
    });
}

/// An onlooker cannot tell which copy of a block the receiver kept, so the usable ones must agree.
void compareCopies(const TransferLog& log, const TransferStatus& status, Progress& progress) {
    const BlockCodec codec = status.codec();
    DataReader keptReader(log);
    DataReader reader(log);
    // A packet's number reaches back over half of all numbers at most.
    std::vector<PacketRecord> kept(std::min<std::uint64_t>(status.state.tally.blocks + 1, 65536));
    log.forEachRecord(status.state.records, progress, [&](std::uint64_t, const PacketRecord& record) {
        PacketRecord& first = kept[record.block % kept.size()];
        if (record.accepted) {
            first = record;
        } else if (record.repeated && first.accepted && first.block == record.block && !record.truncated &&
                   !record.ruined() && codec.isValid(record.payloadSize())) {
            if (!std::ranges::equal(keptReader.bytesOf(first), reader.bytesOf(record))) {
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

/// A stream brings its own SHA-256, so nothing about its file is ever in doubt.
Outcome recoverStream(const TransferLog& log, const TransferStatus& status, const QString& path,
                      Overwrite overwrite, Progress& progress) {
    const std::uint64_t size = *status.state.stream->size;
    const std::string hash = toHex(*status.state.stream->digest);
    const Outcome recorded = status.recordedOutcome.value_or(Outcome{});
    for (const std::string& expected : {status.info.expectedSha256, recorded.sha256}) {
        if (!expected.empty() && asciiLower(expected) != hash) {
            throw TransferError(ErrorCode::Undefined,
                                ("the file's SHA-256 is " + hash + ", not the expected ").append(expected));
        }
    }
    FileSink sink(path, overwrite, hash);
    std::uint64_t done = 0;
    DataReader(log).readRange(0, size, status.state.records, [&](ByteView bytes) {
        progress.report(done, size);
        sink.write(bytes);
        done += bytes.size();
    });
    sink.commit();
    return {.kind = Outcome::Kind::Complete, .warnings = recorded.warnings, .bytes = size, .sha256 = hash};
}

Outcome recoverBlocks(const TransferLog& log, const TransferStatus& status, const QString& path,
                      Overwrite overwrite, Progress& progress) {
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

} // namespace

Outcome recoverFile(const TransferLog& log, const QString& path, Overwrite overwrite, Progress& progress) {
    const TransferStatus status = log.status();
    if (const auto reason = status.whyIncomplete()) {
        throw TransferError(ErrorCode::Undefined, *reason);
    }
    log.refuseAsOutput(path);
    return (status.state.stream ? recoverStream : recoverBlocks)(log, status, path, overwrite, progress);
}

Bytes previewBytes(const TransferLog& log, std::uint64_t offset, std::size_t length,
                   std::uint64_t recordLimit) {
    const std::uint64_t end = std::min(offset + length, log.status().fileSize().value_or(offset + length));
    Bytes bytes;
    DataReader(log).readRange(offset, end, recordLimit, [&](ByteView piece) { append(bytes, piece); });
    return bytes;
}

} // namespace bitmend
