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

std::optional<std::uint64_t> wholeField(QLineEdit* field, std::uint64_t least, std::uint64_t most) {
    if (!field->isEnabled() || field->text().trimmed().isEmpty()) {
        return std::nullopt;
    }
    const std::optional<std::uint64_t> number = typedWholeNumber(field->text());
    if (!number) {
        refuseField(field, quotedName(field->text()) + " is not a whole number");
    }
    if (*number < least || *number > most) {
        refuseField(field, "type a number from " + grouped(least) + " to " + grouped(most));
    }
    return number;
}

double rateField(QLineEdit* field) {
    return readField(field, [](const QString& text) { return typedRate(text.toStdString()); });
}

std::optional<double> filledRateField(QLineEdit* field) {
    return field->text().trimmed().isEmpty() ? std::nullopt : std::optional(rateField(field));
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
