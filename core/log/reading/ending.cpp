#include "core/log/reading/ending.h"

#include "core/base/text.h"
#include "core/stream/wire/datagram.h"

namespace bitmend {
namespace {

/// Who said what in a transfer, strangers left out.
struct Dialogue {
    std::uint64_t requests = 0;
    std::uint64_t serverPackets = 0;
    std::uint64_t optionAcks = 0;
    std::uint64_t acksOfZero = 0;
    std::uint64_t copiesOfBlockOne = 0;
    std::uint64_t highestAck = 0;
    Timestamp lastProgress{};
    std::optional<PacketRecord> error; ///< the first that its sender did not take back by going on

    void add(const PacketRecord& record) {
        if (record.kind == RecordKind::Stray || record.kind == RecordKind::Timeout ||
            record.kind == RecordKind::Malformed) {
            return;
        }
        const bool isAck = record.kind == RecordKind::Ack;
        if ((record.fromServer && serverPackets++ == 0) || (isAck && record.block > highestAck)) {
            lastProgress = record.time;
        }
        requests += record.kind == RecordKind::Request ? 1 : 0;
        optionAcks += record.kind == RecordKind::OptionAck ? 1 : 0;
        acksOfZero += isAck && record.block == 0 ? 1 : 0;
        copiesOfBlockOne += record.kind == RecordKind::Data && record.block == 1 ? 1 : 0;
        highestAck = std::max<std::uint64_t>(highestAck, isAck ? record.block : 0);
        if (record.kind == RecordKind::Error) {
            error = error.value_or(record);
        } else if (error && error->fromServer == record.fromServer) {
            error.reset();
        }
    }
};

Dialogue dialogueOf(const TransferLog& log, Progress& progress) {
    Dialogue dialogue;
    log.forEachRecord(log.recordCount(), progress,
                      [&](std::uint64_t, const PacketRecord& record) { dialogue.add(record); });
    return dialogue;
}

ErrorPacket errorIn(const TransferLog& log, const PacketRecord& record) {
    const Bytes datagram = log.datagram(record);
    if (const stream::Reading reading(datagram); reading.packet() != nullptr) {
        const auto* close = reading.packet()->as<stream::Close>();
        return close != nullptr ? ErrorPacket{close->error.value_or(ErrorCode::Undefined), close->message}
                                : ErrorPacket{};
    }
    const Packet packet = parsePacket(datagram, record.from());
    const auto* error = std::get_if<ErrorPacket>(&packet);
    return error != nullptr ? *error : ErrorPacket{};
}

std::string sentText(Side sender, const ErrorPacket& error) {
    constexpr std::size_t maxShownBytes = 600;
    return "the " + std::string(sideName(sender)) + " sent " +
           describe(ErrorPacket{error.code, error.message.substr(0, maxShownBytes)});
}

std::optional<Outcome> outcomeOfError(const TransferLog& log, const TransferStatus& status,
                                      const Dialogue& dialogue, bool hasAllBlocks) {
    const Side sender = dialogue.error->from();
    const ErrorPacket error = errorIn(log, *dialogue.error);
    const TransferKind kind = status.info.kind;
    // The same two signs that our own server goes by.
    const bool onlyAsked = error.code == ErrorCode::BadOptions ||
                           (error.code == ErrorCode::Undefined && status.state.options.size &&
                            !kind.isUpload() && dialogue.acksOfZero == 0 && dialogue.copiesOfBlockOne == 0);
    if (sender == Side::Client && dialogue.highestAck == 0 && onlyAsked) {
        return Outcome{.kind = Outcome::Kind::Withdrawn, .error = "the client only asked about the file"};
    }
    if (hasAllBlocks && (sender == kind.dataSender() || error.code == ErrorCode::UnknownPeer)) {
        return std::nullopt; // only the last ACK may have been lost
    }
    return Outcome::failure(sentText(sender, error));
}

std::optional<Notice> whyTheServerIsUnseen(const TransferStatus& status, const Dialogue& dialogue) {
    if (status.state.records > dialogue.requests) {
        return "only the client's packets were captured, as happens when a mirror port or a filter takes one "
               "direction";
    }
    const std::string seen =
        dialogue.requests > 1
            ? "the request was sent " + counted(dialogue.requests, "time") + ", and no answer was captured"
            : "only the request was captured";
    if (status.info.server.ends_with(':' + std::to_string(codedPort))) {
        return seen; // that server answers from the same port
    }
    return seen +
           (dialogue.requests > 1 ? ". The server may be silent, but it would answer"
                                  : ". A server answers") +
           " from a new port, which a capture filter such as \"port 69\" leaves out: filter by host instead";
}

/// For a transfer in which no block was acknowledged.
std::optional<Notice> whyItNeverStarted(const TransferStatus& status, const Dialogue& dialogue) {
    const std::size_t blockSize = status.codec().blockSize();
    if (dialogue.optionAcks > 1 && dialogue.copiesOfBlockOne == 0) {
        const std::string seen = "the server sent its OACK " + counted(dialogue.optionAcks, "time");
        return seen + (dialogue.acksOfZero > 0
                           ? ", so the client's packets do not seem to reach it"
                           : " with no answer: a firewall may block replies from a new port");
    }
    const bool repeated = dialogue.copiesOfBlockOne > 1 || dialogue.acksOfZero > 1 || dialogue.optionAcks > 1;
    if (repeated && blockSize > defaultBlockSize && status.state.tally.nacks == 0) {
        return Notice(NoticeKind::BlocksTooLarge,
                      "the options were agreed, but no block got through: blocks of " +
                          counted(blockSize, "byte") + " may not fit the path's MTU");
    }
    if (dialogue.copiesOfBlockOne > 1 && status.state.tally.nacks == 0) {
        return "block 1 was sent " + counted(dialogue.copiesOfBlockOne, "time") +
               " with no answer: a firewall may block replies from a new port";
    }
    return std::nullopt;
}

std::optional<Notice> likelyCause(const TransferStatus& status, const Dialogue& dialogue) {
    if (dialogue.serverPackets == 0 && status.state.tally.highestBlock == 0) {
        return whyTheServerIsUnseen(status, dialogue);
    }
    if (dialogue.highestAck == 0) {
        return whyItNeverStarted(status, dialogue);
    }
    if (status.state.tally.highestBlock == 0) {
        return "blocks up to " + grouped(dialogue.highestAck) +
               " were acknowledged, so the capture left them out: it may hold one direction only, or its "
               "filter by port may have dropped their IP fragments";
    }
    return std::nullopt;
}

/// The first CLOSE, with or without an error, or the TFTP ERROR by which a server turns a push down.
std::optional<PacketRecord> closeOf(const TransferLog& log, Progress& progress) {
    std::optional<PacketRecord> close;
    log.forEachRecord(log.recordCount(), progress, [&](std::uint64_t, const PacketRecord& record) {
        if (!close && (record.kind == RecordKind::Close || record.kind == RecordKind::Error)) {
            close = record;
        }
    });
    return close;
}

std::optional<Outcome> inferStreamOutcome(const TransferLog& log, const std::optional<IcmpReport>& icmp,
                                          Progress& progress) {
    const std::optional<PacketRecord> record = closeOf(log, progress);
    if (record && record->kind == RecordKind::Error) {
        return Outcome::failure(sentText(record->from(), errorIn(log, *record)));
    }
    const std::optional<Notice> seen = log.status().whyIncomplete();
    if (record || !seen || !icmp) {
        return std::nullopt;
    }
    return Outcome::failure({icmp->notice().kind, seen->text + "; " + icmp->notice().text});
}

} // namespace

std::optional<Outcome> inferOutcome(const TransferLog& log, const std::optional<IcmpReport>& icmp,
                                    Progress& progress) {
    const TransferStatus status = log.status();
    const PacketSummary& state = status.state;
    if (state.stream) {
        return inferStreamOutcome(log, icmp, progress);
    }
    const Dialogue dialogue = dialogueOf(log, progress);
    if (state.records == 0 || (state.lastBlock && dialogue.highestAck >= *state.lastBlock)) {
        return std::nullopt;
    }
    const bool hasAllBlocks = state.lastBlock && state.contiguousBlocks >= *state.lastBlock;
    std::optional<Outcome> outcome;
    if (dialogue.error) {
        outcome = outcomeOfError(log, status, dialogue, hasAllBlocks);
    }
    if (hasAllBlocks || state.truncatedPackets > 0 || (outcome && outcome->kind != Outcome::Kind::Failed)) {
        return outcome;
    }
    std::optional<Notice> cause;
    if (icmp && icmp->time >= dialogue.lastProgress && (!outcome || icmp->aboutSize)) {
        cause = icmp->notice();
    } else if (!status.info.recordedBy && (!outcome || dialogue.serverPackets > 0)) {
        cause = likelyCause(status, dialogue);
    }
    const std::optional<Notice> seen = outcome ? outcome->error : status.whyIncomplete();
    return cause && seen ? Outcome::failure({cause->kind, seen->text + "; " + cause->text}) : outcome;
}

std::optional<Notice> missingAckWarning(const TransferLog& log, Progress& progress) {
    const TransferStatus status = log.status();
    const std::string receiver(sideName(otherSide(status.info.kind.dataSender())));
    if (status.state.stream) {
        return closeOf(log, progress) ? std::nullopt
                                      : std::optional<Notice>("no CLOSE was seen, so the " + receiver +
                                                              " may not have the file");
    }
    const Dialogue dialogue = dialogueOf(log, progress);
    if (dialogue.highestAck >= status.state.lastBlock) {
        return std::nullopt;
    }
    return (dialogue.highestAck == 0
                ? "no ACK of any block was seen"
                : "no ACK was seen after that of block " + grouped(dialogue.highestAck)) +
           ", so the " + receiver + " may not have the file" +
           (dialogue.error ? "; " + sentText(dialogue.error->from(), errorIn(log, *dialogue.error)) : "");
}

} // namespace bitmend
