#include "core/log/log_notes.h"

#include "core/base/text.h"
#include "core/system/qt_bytes.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace bitmend {
namespace {

constexpr std::string_view notePrefix = "bitmend ";
constexpr std::array outcomeKindNames{"complete", "failed", "cancelled", "withdrawn"};

constexpr std::size_t maxNotedText = 2000; // a comment holds 64 KiB

QString notedText(const std::string& text) {
    return qtText(std::string_view(text).substr(0, maxNotedText));
}

std::string noteOf(const QJsonObject& object) {
    return std::string(notePrefix) + QJsonDocument(object).toJson(QJsonDocument::Compact).toStdString();
}

/// Empty for a comment that is no note.
QJsonObject objectIn(std::string_view comment) {
    if (!comment.starts_with(notePrefix)) {
        return {};
    }
    return QJsonDocument::fromJson(qtView(asBytes(comment.substr(notePrefix.size()))).toByteArray()).object();
}

std::string safeText(const QJsonValue& value) {
    return printable(value.toString().toStdString());
}

std::uint64_t countFrom(const QJsonValue& value) {
    return static_cast<std::uint64_t>(std::max<qint64>(value.toInteger(), 0));
}

QJsonObject noted(const Notice& notice) {
    return {{"kind", qtText(nameOf(notice.kind))}, {"text", notedText(notice.text)}};
}

Notice noticeFrom(const QJsonValue& value) {
    if (value.isObject()) {
        return {noticeKindNamed(value["kind"].toString().toStdString()), safeText(value["text"])};
    }
    // Versions 1 and 2 kept a finished message. These are the ones whose remedy names a flag.
    constexpr std::array<std::pair<std::string_view, NoticeKind>, 2> endings{{
        {". Check it with --sha256", NoticeKind::MayBeWrong},
        {": give its size with --size, or keep them all with --keep-nuls", NoticeKind::NulsDropped},
    }};
    const std::string text = safeText(value);
    for (const auto& [ending, kind] : endings) {
        if (text.ends_with(ending)) {
            return {kind, text.substr(0, text.size() - ending.size())};
        }
    }
    return text;
}

TransferInfo infoFrom(const QJsonObject& note) {
    TransferKind kind = modeNamed(note["mode"].toString().toStdString()).value_or(plainDownload);
    kind.direction = note["upload"].toBool() ? Direction::Upload : Direction::Download;
    kind.netascii = note["netascii"].toBool();
    if (note["stream"].toBool()) {
        kind = {Dialect::Stream, kind.direction};
    }
    return {
        .name = note["name"].toString().toStdString(),
        .kind = kind,
        .client = safeText(note["client"]),
        .server = safeText(note["server"]),
        .recordedBy = note["recordedBy"] == "server" ? Side::Server : Side::Client,
        .size = note.contains("size") ? std::optional(countFrom(note["size"])) : std::nullopt,
        .keepNuls = note["keepNuls"].toBool(),
    };
}

Outcome outcomeFrom(const QJsonObject& note) {
    Outcome outcome{.error = noticeFrom(note["error"]),
                    .bytes = countFrom(note["bytes"]),
                    .nulsDropped = countFrom(note["nulsDropped"]),
                    .sha256 = safeText(note["sha256"])};
    for (std::size_t kind = 0; kind < outcomeKindNames.size(); ++kind) {
        if (note["result"] == outcomeKindNames[kind]) {
            outcome.kind = static_cast<Outcome::Kind>(kind);
        }
    }
    if (!outcome.ok() && outcome.error.empty()) {
        outcome.error = "the transfer failed, and the log gives no cause";
    }
    for (const auto& warning : note["warnings"].toArray()) {
        outcome.warnings.push_back(noticeFrom(warning));
    }
    return outcome;
}

} // namespace

std::string versionNote() {
    return noteOf({{"note", "log"}, {"version", logFormatVersion}});
}

std::string transferNote(std::string_view id, const TransferInfo& info, const QJsonObject& settings) {
    QJsonObject note{
        {"note", "transfer"},
        {"id", qtText(id)},
        {"version", logFormatVersion},
        {"name", notedText(info.name)},
        {"mode", qtText(modeName(info.kind))},
        {"stream", info.kind.isStream()},
        {"upload", info.kind.isUpload()},
        {"netascii", info.kind.netascii},
        {"client", qtText(info.client)},
        {"server", qtText(info.server)},
        {"recordedBy", qtText(sideName(info.recordedBy.value_or(Side::Client)))},
        {"keepNuls", info.keepNuls},
        {"settings", settings},
    };
    if (info.size) {
        note["size"] = static_cast<qint64>(*info.size);
    }
    return noteOf(note);
}

std::string timeoutNote(std::string_view id, Timestamp time) {
    // The time is text, because many readers of JSON would round a number of this size.
    return noteOf({{"note", "timeout"}, {"id", qtText(id)}, {"time", QString::number(time.count())}});
}

std::string outcomeNote(std::string_view id, const Outcome& outcome) {
    QJsonArray warnings;
    for (const Notice& warning : outcome.warnings) {
        warnings.append(noted(warning));
    }
    return noteOf({
        {"note", "outcome"},
        {"id", qtText(id)},
        {"result", outcomeKindNames[static_cast<std::size_t>(outcome.kind)]},
        {"error", noted(outcome.error)},
        {"warnings", warnings},
        {"bytes", static_cast<qint64>(outcome.bytes)},
        {"nulsDropped", static_cast<qint64>(outcome.nulsDropped)},
        {"sha256", qtText(outcome.sha256)},
    });
}

std::optional<LogNote> readNote(std::string_view comment) {
    const QJsonObject note = objectIn(comment);
    if (note.isEmpty()) {
        return std::nullopt;
    }
    if (const qint64 version = note["version"].toInteger(); version > logFormatVersion) {
        throw Error("this log has format version " + std::to_string(version) +
                    ", and this Bitmend reads up to version " + std::to_string(logFormatVersion) +
                    ": a newer release is needed");
    }
    const QString kind = note["note"].toString();
    if (kind == "log") {
        return VersionNote{};
    }
    if (kind == "transfer") {
        return infoFrom(note);
    }
    if (kind == "timeout") {
        const Timestamp time(note["time"].toString().toLongLong());
        return TimeoutNote{time.count() > 0 ? std::optional(time) : std::nullopt};
    }
    return kind == "outcome" ? std::optional<LogNote>(outcomeFrom(note)) : std::nullopt;
}

std::string transferIdIn(std::string_view comment) {
    return objectIn(comment).value("id").toString().toStdString();
}

} // namespace bitmend
