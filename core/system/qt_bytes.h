#pragma once

#include "core/base/bytes.h"
#include "core/base/text.h"

#include <QByteArray>
#include <QString>

// Conversions between the core's standard types and Qt's.
namespace bitmend {

inline ByteView viewOf(const QByteArray& bytes) {
    return asBytes({bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

inline QByteArrayView qtView(ByteView bytes) {
    return {bytes.data(), static_cast<qsizetype>(bytes.size())};
}

/// UTF-8 text of our own as a QString. Foreign text goes through printable() first.
inline QString qtText(std::string_view text) {
    return QString::fromUtf8(qtView(asBytes(text)));
}

/// A path or a name, quoted and safe for a message.
inline std::string quotedName(const QString& name) {
    return inQuotes(name.toStdString());
}

} // namespace bitmend
