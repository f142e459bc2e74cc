#include "ui/transfer/interrupted_stream.h"

#include "core/system/qt_bytes.h"
#include "ui/common/settings.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace bitmend {
namespace {

constexpr const char* interruptedKey = "transfer/interrupted";

QJsonObject identityOf(const TransferChoices& choices) {
    const bool upload = choices.direction == Direction::Upload;
    return {{"server", choices.server},
            {"name", upload ? choices.uploadName : choices.downloadName},
            {"upload", upload ? choices.uploadPath : ""}};
}

void saveInterrupted(const std::optional<TransferChoices>& choices) {
    QJsonObject saved;
    if (choices) {
        saved = identityOf(*choices);
        saved["sha256"] = qtText(choices->file.sha256);
    }
    saveSetting(interruptedKey, QString::fromUtf8(QJsonDocument(saved).toJson(QJsonDocument::Compact)));
}

} // namespace

InterruptedStream::InterruptedStream() {
    const QJsonObject saved =
        QJsonDocument::fromJson(savedSetting(interruptedKey).toString().toUtf8()).object();
    if (saved["server"].toString().isEmpty()) {
        return;
    }
    TransferChoices& choices = m_choices.emplace();
    choices.server = saved["server"].toString();
    choices.uploadPath = saved["upload"].toString();
    choices.direction = choices.uploadPath.isEmpty() ? Direction::Download : Direction::Upload;
    (choices.uploadPath.isEmpty() ? choices.downloadName : choices.uploadName) = saved["name"].toString();
    choices.file.sha256 = saved["sha256"].toString().toStdString();
}

QString InterruptedStream::description() const {
    const bool upload = m_choices->direction == Direction::Upload;
    return (upload ? QObject::tr("The upload of %1 to %2 was interrupted")
                   : QObject::tr("The download of %1 from %2 was interrupted"))
        .arg(qtText(quotedName(upload ? m_choices->uploadPath.section('/', -1) : m_choices->downloadName)),
             qtText(printable(m_choices->server.toStdString())));
}

void InterruptedStream::noteStarted(const TransferChoices& started) {
    m_running = started.canResume() ? std::optional(started) : std::nullopt;
    saveInterrupted(m_running ? m_running : m_choices);
}

bool InterruptedStream::noteEnded(const Outcome& outcome) {
    const std::optional<TransferChoices> ended = std::exchange(m_running, std::nullopt);
    if (!ended) {
        return false;
    }
    const auto keptPart = [](const Notice& notice) { return notice.kind == NoticeKind::PartKept; };
    // An attempt that fails before it starts, as when the server is still down, changes nothing.
    if (keptPart(outcome.error) || std::any_of(outcome.warnings.begin(), outcome.warnings.end(), keptPart)) {
        m_choices = ended;
    } else if (outcome.ok() && m_choices && identityOf(*m_choices) == identityOf(*ended)) {
        m_choices.reset();
    }
    saveInterrupted(m_choices);
    return m_choices && identityOf(*m_choices) == identityOf(*ended);
}

} // namespace bitmend
