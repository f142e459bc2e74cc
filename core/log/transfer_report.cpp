#include "core/log/transfer_report.h"

#include "core/system/qt_bytes.h"

#include <QJsonArray>

namespace bitmend {

QJsonObject toJson(const TransferReport& report) {
    const auto number = [](std::uint64_t count) { return QJsonValue(static_cast<qint64>(count)); };
    const auto textOrNull = [](const std::string& text) {
        return text.empty() ? QJsonValue() : QJsonValue(qtText(text));
    };
    const TransferInfo& info = report.status.info;
    const TransferState& state = report.status.state;
    const Outcome& outcome = report.outcome;
    QJsonArray warnings;
    for (const std::string& warning : outcome.warnings) {
        warnings.append(qtText(warning));
    }
    return {
        {"ok", outcome.ok()},
        {"error", textOrNull(outcome.error)},
        {"warnings", warnings},
        {"name", qtText(info.name)},
        {"mode", qtText(modeName(info.mode))},
        {"upload", info.upload},
        {"client", textOrNull(info.client)},
        {"server", textOrNull(info.server)},
        {"bytes", number(outcome.bytes)},
        {"sha256", textOrNull(outcome.sha256)},
        {"nuls_dropped", number(outcome.nulsDropped)},
        {"blksize", number(report.status.codec().blockSize())},
        {"windowsize", number(state.options.windowSize.value_or(1))},
        {"blocks", number(state.tally.blocks)},
        {"resends", number(state.tally.resends)},
        {"acks", number(state.tally.acks)},
        {"nacks", number(state.tally.nacks)},
        {"timeouts", number(state.tally.timeouts)},
        {"codewords", number(state.tally.words.total())},
        {"clean", number(state.tally.words.clean)},
        {"corrected", number(state.tally.words.corrected)},
        {"uncorrectable", number(state.tally.words.uncorrectable)},
        {"seconds", report.status.seconds()},
    };
}

std::string tallySummary(const TransferStatus& status) {
    const Tally& tally = status.state.tally;
    std::string text = counted(tally.blocks, "block") + ", ";
    if (status.info.mode != Mode::Plain) {
        text += counted(tally.words.total(), "word") + " (" + grouped(tally.words.corrected) +
                " corrected, " + grouped(tally.words.uncorrectable) + " uncorrectable), ";
    }
    return text + counted(tally.acks, "ACK") + ", " + counted(tally.nacks, "NACK") + ", " +
           counted(tally.timeouts, "time-out");
}

} // namespace bitmend
