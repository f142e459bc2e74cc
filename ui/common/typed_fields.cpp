#include "ui/common/typed_fields.h"

#include "core/codes/typed_text.h"
#include "core/system/file_access.h"
#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"

#include <QDir>
#include <QUrl>

namespace bitmend {

void refuseField(QLineEdit* field, const std::string& cause) {
    field->setFocus();
    field->selectAll();
    throw Error(field->accessibleName().toStdString() + ": " + cause);
}

std::uint64_t wholeNumberWithin(const QString& text, std::uint64_t min, std::uint64_t max) {
    const std::optional<std::uint64_t> number = typedWholeNumber(text);
    if (!number) {
        throw Error(quotedName(text) + " is not a whole number");
    }
    if (*number < min || *number > max) {
        throw Error("type a number from " + grouped(min) + " to " + grouped(max));
    }
    return *number;
}

std::optional<std::uint64_t> wholeField(QLineEdit* field, std::uint64_t min, std::uint64_t max) {
    if (!field->isEnabled() || field->text().trimmed().isEmpty()) {
        return std::nullopt;
    }
    return readField(field, [&](const QString& text) { return wholeNumberWithin(text, min, max); });
}

double rateField(QLineEdit* field) {
    return readField(field, [](const QString& text) { return typedRate(text.toStdString()); });
}

QString typedFilePath(const QString& text) {
    QString path = text.trimmed();
    if (path.size() > 1 && path.front() == path.back() && QStringView(u"'\"").contains(path.front())) {
        path = path.mid(1).chopped(1);
    }
    if (path.startsWith("file://")) {
        return QUrl(path).toLocalFile();
    }
    return path == "~" || path.startsWith("~/") ? QDir::homePath() + path.mid(1) : diskPath(path);
}

QString pathField(QLineEdit* field, const std::string& advice) {
    QString path = typedFilePath(field->text());
    if (path.isEmpty()) {
        refuseField(field, advice);
    }
    return path;
}

} // namespace bitmend
