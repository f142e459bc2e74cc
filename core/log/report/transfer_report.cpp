#include "core/log/report/transfer_report.h"

#include "core/log/queries/link_summary.h"
#include "core/log/report/link_text.h"
#include "core/system/qt_bytes.h"

#include <QJsonArray>

#include <algorithm>

namespace bitmend {
namespace {

QJsonValue textOrNull(const std::string& text) {
    return text.empty() ? QJsonValue() : QJsonValue(qtText(text));
}

template <typename Notices>
QJsonArray textArray(const Notices& notices) {
    QJsonArray array;
    for (const auto& notice : notices) {
        array.append(qtText(Notice(notice).worded()));
    }
    return array;
}

QJsonValue numberOrNull(std::optional<double> number) {
    return number ? QJsonValue(*number) : QJsonValue();
}

/// In a stream, the code that carried the most.
QJsonValue mainCode(const TransferStatus& status) {
    if (!status.state.stream) {
        return status.info.kind.isCoded() ? QJsonValue(qtText(status.codec().code().name())) : QJsonValue();
    }
    const std::vector<CodeUse>& codes = status.state.codes;
    const auto most =
        std::max_element(codes.begin(), codes.end(), [](const CodeUse& one, const CodeUse& other) {
            return one.dataBytes < other.dataBytes;
        });
    return qtText((most == codes.end() ? CodeUse{} : *most).name());
}

QJsonArray codeNames(const PacketSummary& state) {
    QJsonArray names;
    for (const CodeUse& use : state.codes) {
        names.append(qtText(use.name()));
    }
    return names;
}

std::string wordsSummary(const VerdictCounts& words) {
    return counted(words.total(), "word") + " (" + grouped(words.corrected) + " corrected, " +
           grouped(words.uncorrectable) + " uncorrectable), ";
}

std::string streamTallySummary(const PacketSummary& state) {
    const Tally& tally = state.tally;
    std::string text = counted(state.link.dataPackets, "packet") + " (" + grouped(tally.resends) +
                       " resent, " + grouped(tally.ruined) + " ruined), ";
    text += tally.words.total() > 0 ? wordsSummary(tally.words) : "";
    text += counted(tally.answers(), "report");
    return state.stream->resumedBytes > 0
               ? text + ", " + counted(state.stream->resumedBytes, "byte") + " resumed"
               : text;
}

} // namespace

QJsonObject toJson(const TransferReport& report) {
    const auto number = [](std::uint64_t count) { return QJsonValue(static_cast<qint64>(count)); };
    const TransferInfo& info = report.status.info;
    const PacketSummary& state = report.status.state;
    const Outcome& outcome = report.outcome;
    const BlockCodec codec = report.status.codec();
    const LinkSummary link = linkSummaryOf(report.status);
    return {
        {"ok", !outcome.failed()},
        {"withdrawn", outcome.kind == Outcome::Kind::Withdrawn},
        {"error", textOrNull(outcome.failed() ? outcome.error.worded() : "")},
        {"warnings", textArray(outcome.warnings)},
        {"name", qtText(info.name)},
        {"mode", qtText(modeName(info.kind))},
        {"upload", info.kind.isUpload()},
        {"client", textOrNull(info.client)},
        {"server", textOrNull(info.server)},
        {"bytes", number(outcome.bytes)},
        {"sha256", textOrNull(outcome.sha256)},
        {"nuls_dropped", number(outcome.nulsDropped)},
        {"blksize", number(state.stream ? state.link.largestData : codec.blockSize())},
        {"windowsize", number(state.stream ? 0 : state.options.windowSize.value_or(1))},
        {"blocks", number(state.tally.blocks)},
        {"resends", number(state.tally.resends)},
        {"acks", number(state.tally.acks)},
        {"nacks", number(state.tally.nacks)},
        {"timeouts", number(state.tally.timeouts)},
        {"codewords", number(state.tally.words.total())},
        {"clean", number(state.tally.words.clean)},
        {"corrected", number(state.tally.words.corrected)},
        {"uncorrectable", number(state.tally.words.uncorrectable)},
        {"code", mainCode(report.status)},
        {"block_check", state.stream || codec.extensions().blockCheck},
        {"interleave", codec.extensions().interleave},
        {"caught", number(state.tally.caught)},
        {"rescued", number(state.tally.rescued)},
        {"seconds", report.status.seconds()},
        {"stream", state.stream.has_value()},
        {"round_trip", link.roundTrip ? QJsonValue(inSeconds(*link.roundTrip)) : QJsonValue()},
        {"loss", numberOrNull(link.loss)},
        {"bit_error_rate", numberOrNull(link.bitErrorRate)},
        {"wire_bytes", number(state.link.wireBytes)},
        {"codes", codeNames(state)},
        {"resumed_bytes", number(state.stream ? state.stream->resumedBytes : 0)},
        {"goodput", link.goodput},
        {"wire_rate", link.wireRate},
        {"limit", textOrNull(limitSentence(report.status))},
    };
}

QJsonObject toJson(const std::vector<TransferReport>& reports, std::string error,
                   const std::vector<std::string>& warnings) {
    QJsonArray transfers;
    for (const TransferReport& report : reports) {
        transfers.append(toJson(report));
        if (error.empty() && report.outcome.failed()) {
            error = shownName(report.status.info) + " is not whole: " + report.outcome.error.worded();
        }
    }
    return {{"ok", error.empty()},
            {"error", textOrNull(error)},
            {"warnings", textArray(warnings)},
            {"transfers", transfers}};
}

std::string asciiJson(const QJsonObject& object, QJsonDocument::JsonFormat format) {
    constexpr char16_t firstToEscape = 0x7f;
    std::string text;
    for (const QChar unit : QString::fromUtf8(QJsonDocument(object).toJson(format))) {
        if (unit.unicode() < firstToEscape) {
            text += unit.toLatin1();
        } else {
            text += "\\u" + toHex(std::array{unit.row(), unit.cell()});
        }
    }
    return text;
}

std::string shownName(const TransferInfo& info) {
    return info.name.empty() ? "(no name)" : inQuotes(info.name);
}

std::string transferKind(const TransferInfo& info) {
    return std::string(!info.kind.isCoded() ? "plain" : "coded") +
           (info.kind.isUpload() ? " upload" : " download") + (info.kind.isStream() ? " as a stream" : "") +
           (info.kind.injectsErrors ? " with errors injected" : "") +
           (info.kind.netascii ? " in netascii" : "");
}

std::string tallySummary(const TransferStatus& status) {
    if (status.state.stream) {
        return streamTallySummary(status.state);
    }
    const Tally& tally = status.state.tally;
    std::string text = counted(tally.blocks, "block") + ", ";
    if (status.info.kind.isCoded()) {
        text += wordsSummary(tally.words);
    }
    if (tally.caught > 0) {
        text += counted(tally.caught, "wrong correction") + " caught, ";
    }
    if (tally.rescued > 0) {
        text += counted(tally.rescued, "block") + " rescued by combining, ";
    }
    return text + counted(tally.acks, "ACK") + ", " + counted(tally.nacks, "NACK") + ", " +
           counted(tally.timeouts, "time-out");
}

} // namespace bitmend
