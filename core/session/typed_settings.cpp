#include "core/session/typed_settings.h"

#include "core/base/error.h"
#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"

#include <QRegularExpression>

#include <cmath>

namespace bitmend {

Duration typedTimeout(const QString& text) {
    const std::optional<double> seconds = typedSeconds(text);
    if (!seconds || *seconds < 0.001 || *seconds > 3600) {
        throw Error("takes seconds from 0.001 to 3600, not " + quotedName(text));
    }
    return fromSeconds(*seconds);
}

std::string typedSha256(const QString& text) {
    const auto match = QRegularExpression(R"(^\s*(?:sha256:|0x)?([0-9a-f]{64})(\s|$))").match(text.toLower());
    if (!match.hasMatch()) {
        throw Error("takes 64 hex digits, not " + quotedName(text));
    }
    return match.captured(1).toStdString();
}

std::chrono::milliseconds typedLinkDelay(const QString& text) {
    const QString typed = text.trimmed().toLower();
    const std::optional<double> seconds = typedSeconds(typed.endsWith('s') ? typed : typed + "ms");
    if (!seconds || *seconds > inSeconds(longestLinkDelay)) {
        throw Error("takes milliseconds from 0 to " + grouped(longestLinkDelay.count()) + ", not " +
                    quotedName(text));
    }
    return std::chrono::round<std::chrono::milliseconds>(fromSeconds(*seconds));
}

std::uint64_t typedBitRate(const QString& text) {
    constexpr double minRate = 50;
    constexpr double maxRate = 1e12;
    static const QRegularExpression form(
        R"(^([0-9.,_ ]+(?:[eE]\+?\d+)?) *([kKmMgG]?) *(?:b|(?i:bits?|baud|bd|bps))?(?:/s|ps)?$)");
    const QRegularExpressionMatch match = form.match(text.trimmed());
    const QString digits = match.captured(1).trimmed();
    const std::optional<std::uint64_t> whole = typedWholeNumber(digits);
    const double number = whole ? static_cast<double>(*whole) : QString(digits).replace(',', '.').toDouble();
    const double rate =
        number * std::pow(1000, QStringList{"", "k", "m", "g"}.indexOf(match.captured(2).toLower()));
    // A capital B is for bytes, and a guess would be wrong by a factor of eight.
    if (rate < minRate || rate > maxRate || text.contains("Bps")) {
        throw Error("takes bits a second, from 50 to 1000G, such as 9600, 9.6k or 2M, not " +
                    quotedName(text));
    }
    return std::llround(rate);
}

std::optional<NoiseModel> linkNoise(std::optional<double> rate, std::optional<std::uint64_t> burstBits) {
    if (!rate && burstBits.value_or(1) == 1) {
        return std::nullopt;
    }
    const NoiseModel noise = rate == 0.0 ? NoiseModel{} : NoiseModel{rate.value_or(0), burstBits.value_or(1)};
    noise.requireReachable();
    return noise;
}

} // namespace bitmend
