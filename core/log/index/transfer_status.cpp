#include "core/log/index/transfer_status.h"

#include "core/base/text.h"

#include <algorithm>

namespace bitmend {
namespace {

/// The causes of missing data that TFTP and streams share.
std::optional<std::string> whyPacketsAreMissing(const TransferStatus& status) {
    const PacketSummary& state = status.state;
    if (state.truncatedPackets > 0) {
        return "the capture's snap length cut " + counted(state.truncatedPackets, "packet") + " short";
    }
    if (!status.firstError.empty()) {
        return status.firstError;
    }
    if (state.tally.highestBlock == 0) {
        return "no DATA was seen";
    }
    return std::nullopt;
}

std::optional<std::string> whyStreamIsIncomplete(const TransferStatus& status) {
    const StreamSummary& file = *status.state.stream;
    if (file.size && status.info.size && file.size != status.info.size) {
        return "the sender's file has " + counted(*file.size, "byte") + ", not the " +
               grouped(*status.info.size) + " stated";
    }
    if (file.size && file.firstMissing >= *file.size && file.digest) {
        return std::nullopt;
    }
    if (status.resumed() && file.size) {
        return "this run resumed an earlier one, so its packets hold only " + grouped(file.heldBytes) +
               " of the file's " + counted(*file.size, "byte") +
               (status.recordedOutcome ? ". The transfer itself succeeded" : "");
    }
    if (auto reason = whyPacketsAreMissing(status)) {
        return reason;
    }
    if (file.firstMissing == file.heldBytes && !file.digest) {
        return "the record ends before the transfer does, after " + counted(file.heldBytes, "byte") +
               " and without the file's SHA-256";
    }
    return "byte " + grouped(file.firstMissing) + " is missing" +
           (file.size ? ": the packets hold " + grouped(file.heldBytes) + " of " + counted(*file.size, "byte")
                      : "");
}

std::optional<std::string> whyBlocksAreMissing(const TransferStatus& status) {
    const PacketSummary& state = status.state;
    if (state.lastBlock && state.contiguousBlocks >= *state.lastBlock) {
        return std::nullopt;
    }
    if (auto reason = whyPacketsAreMissing(status)) {
        return reason;
    }
    const std::string firstMissing = "block " + grouped(state.contiguousBlocks + 1);
    if (state.tally.blocks > state.contiguousBlocks) {
        const std::uint64_t missing = state.lastBlock.value_or(state.tally.highestBlock) - state.tally.blocks;
        return firstMissing + " is missing" +
               (missing > 1 && missing < state.tally.highestBlock ? ", and " + grouped(missing - 1) + " more"
                                                                  : "");
    }
    return "the record ends before the transfer does: " + firstMissing + " is missing";
}

/// `stated` is a size that the user gave, which comes before any that the transfer shows.
FileRules rulesWithSize(const TransferStatus& status, std::optional<std::uint64_t> stated) {
    const TransferInfo& info = status.info;
    FileRules rules{info.kind.coding(), stated, info.keepNuls, info.kind.netascii};
    rules.learn(status.state.options);
    // A server knows the size of what it sent, even where its client did not ask.
    if (info.recordedBy == info.kind.dataSender() && status.recordedOutcome && status.recordedOutcome->ok()) {
        rules.learnSize(status.recordedOutcome->bytes);
    }
    return rules;
}

std::optional<std::string> whySizeIsWrong(const TransferStatus& status) {
    const std::uint64_t decoded = status.state.tally.bytes;
    const FileRules rules = status.fileRules();
    if (!rules.admits(decoded)) {
        return "the blocks hold " + counted(decoded, "byte") + ", but the file's stated size is " +
               grouped(*rules.size);
    }
    // Several sizes fit the padding, and the sender knew which one is right.
    if (const FileRules own = rulesWithSize(status, std::nullopt);
        own.size && own.size != rules.size && own.admits(decoded)) {
        return "the sender's file has " + counted(*own.size, "byte") + ", not the " + grouped(*rules.size) +
               " stated";
    }
    return std::nullopt;
}

} // namespace

void TransferStatus::update(const PacketSummary& latest) {
    state = latest;
    if (info.kind.isCoded()) {
        info.kind.dialect = state.stream ? Dialect::Stream : Dialect::Classic;
    }
}

BlockCodec TransferStatus::codec() const {
    return state.options.codec(info.kind.coding());
}

FileRules TransferStatus::fileRules() const {
    if (state.stream) { // whose packets hold the file's bytes with no padding
        return {Coding::Plain, state.stream->size};
    }
    return rulesWithSize(*this, info.size);
}

std::optional<std::uint64_t> TransferStatus::fileSize() const {
    const bool recorded = recordedOutcome && recordedOutcome->ok() && !info.kind.netascii && !state.stream;
    return recorded ? recordedOutcome->bytes : fileRules().size;
}

std::uint64_t TransferStatus::deliveredBytes(const Tally& tally) const {
    if (!state.stream) {
        return std::min(tally.bytes, fileSize().value_or(tally.bytes));
    }
    if (info.recordedBy == info.kind.dataSender()) {
        return tally.confirmed - std::min(tally.confirmed, state.stream->resumedBytes);
    }
    const std::uint64_t ofOtherFiles = state.tally.bytes - state.stream->heldBytes;
    return tally.bytes - std::min(tally.bytes, ofOtherFiles);
}

std::optional<Notice> TransferStatus::whyIncomplete() const {
    if (recordedOutcome && !recordedOutcome->ok()) {
        return recordedOutcome->error;
    }
    if (state.stream) {
        return whyStreamIsIncomplete(*this);
    }
    if (state.layoutUnknown && !recordedOutcome) {
        return "the OACK is missing, and without it the blocks' extensions cannot be undone";
    }
    if (auto reason = whyBlocksAreMissing(*this)) {
        return reason;
    }
    if (state.numberingInDoubt) {
        return "the block after 65535 is numbered both 0 and 1, so the order of the blocks is in doubt";
    }
    // An end that recorded its success has itself judged such blocks to be no part of the file.
    if (state.tally.blocks != *state.lastBlock || (state.dataOutsideFile && !recordedOutcome)) {
        return "blocks were sent before block 1, or past the short one that ends the file";
    }
    if (codec().blockSize() % BlockCodec::sizeStep(info.kind.coding()) != 0) {
        return "blocks of " + counted(codec().blockSize(), "byte") + " cannot be coded ones";
    }
    return whySizeIsWrong(*this);
}

} // namespace bitmend
