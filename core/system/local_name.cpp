#include "core/system/local_name.h"

#include "core/system/qt_bytes.h"

#include <QRegularExpression>

namespace bitmend {

QString safeLocalName(std::string_view wireName) {
    constexpr qsizetype longestNameBytes = 200;
    static const QRegularExpression unsafe(R"([\p{C}\x{fffd}:*?"<>|]|^[.\-])");
    QString name = qtText(wireName)
                       .replace('\\', '/')
                       .section('/', -1, -1, QString::SectionSkipEmpty)
                       .right(longestNameBytes);
    while (name.toUtf8().size() > longestNameBytes || (!name.isEmpty() && name[0].isLowSurrogate())) {
        name.remove(0, 1);
    }
    return name.isEmpty() ? "unnamed" : name.replace(unsafe, "_");
}

} // namespace bitmend
