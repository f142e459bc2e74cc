#pragma once

#include <QRegularExpression>

#include <optional>

namespace bitmend {

/// A SHA-256 in lower-case hex, from the hash alone or from a line of sha256sum's.
inline std::optional<std::string> typedSha256(const QString& text) {
    const auto match = QRegularExpression(R"(^\s*(?:sha256:|0x)?([0-9a-f]{64})(\s|$))").match(text.toLower());
    return match.hasMatch() ? std::optional(match.captured(1).toStdString()) : std::nullopt;
}

} // namespace bitmend
