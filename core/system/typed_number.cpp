#include "core/system/typed_number.h"

#include <QRegularExpression>

namespace bitmend {

std::optional<std::uint64_t> typedWholeNumber(const QString& text) {
    static const QRegularExpression decimal(R"(^([0-9]+|[0-9]{1,3}([,_ '][0-9]{3})+)$)");
    static const QRegularExpression separators("[,_ ']");
    QString digits = text.trimmed();
    bool valid = false;
    std::uint64_t value = 0;
    if (digits.startsWith("0x", Qt::CaseInsensitive)) {
        value = digits.toULongLong(&valid, 16);
    } else if (decimal.match(digits).hasMatch()) {
        value = digits.remove(separators).toULongLong(&valid, 10);
    }
    return valid ? std::optional(value) : std::nullopt;
}

std::optional<double> typedSeconds(const QString& text) {
    static const QRegularExpression form(R"(^([0-9]*[.,]?[0-9]+)\s*(ms|s)?$)");
    const QRegularExpressionMatch match = form.match(text.trimmed().toLower());
    if (!match.hasMatch()) {
        return std::nullopt;
    }
    return match.captured(1).replace(',', '.').toDouble() / (match.captured(2) == "ms" ? 1000 : 1);
}

} // namespace bitmend
