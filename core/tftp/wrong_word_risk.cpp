#include "core/tftp/wrong_word_risk.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace bitmend {
namespace {

constexpr double chanceWorthAWarning = 0.01;

} // namespace

void WrongWordRisk::add(const BlockReading& reading, bool resent) {
    m_all += reading.words;
    if (reading.usable()) {
        m_kept += reading.words;
    }
    m_damagedResend = m_damagedResend || (resent && reading.words.clean < reading.words.total());
}

double WrongWordRisk::chance() const {
    if (m_kept.corrected == 0) { // a wrong word passes for a corrected one
        return 0;
    }
    // Of 32 bits that each flip with odds x, three do so 155 x² times as often as one. The odds show in the
    // ratio of single flips to clean words; under bursts, in the far higher one of double flips to single.
    const auto singles = static_cast<double>(m_all.corrected);
    const auto doubles = static_cast<double>(m_all.uncorrectable);
    const double bySingles = singles / (32 * std::max(1.0, static_cast<double>(m_all.clean)));
    // One double flip is put down to chance, unless the single ones make even that unlikely.
    const double byChance = std::min(1.0, 50 * (15.5 * bySingles * singles));
    const double byDoubles = std::sqrt(doubles * std::max(0.0, doubles - byChance)) / (15.5 * singles);
    const double odds = std::max(bySingles, byDoubles);
    const double triplesToSingles = 155 * odds * odds;
    return -std::expm1(-static_cast<double>(m_kept.corrected) * triplesToSingles / (1 + triplesToSingles));
}

std::optional<Notice> WrongWordRisk::warning(const BlockCodec& codec, const TransferKind& kind) const {
    if (codec.extensions().blockCheck || m_all.clean == m_all.total()) {
        return std::nullopt;
    }
    if (codec.extensions().code) {
        return Notice(NoticeKind::MayBeWrong,
                      "the file may be wrong: " + counted(m_all.total() - m_all.clean, "word") +
                          " arrived damaged, and there was no block check to catch any that fooled the code");
    }
    // Error mode's own flips are never three to a word, and they spare every resend.
    if ((kind.injectsErrors && !m_damagedResend) || chance() < chanceWorthAWarning) {
        return std::nullopt;
    }
    return Notice(NoticeKind::MayBeWrong, "the file may be wrong: at this error rate, and with no block "
                                          "check, the chance that a word was corrected wrongly is about " +
                                              std::to_string(std::min(99L, std::lround(100 * chance()))) +
                                              '%');
}

} // namespace bitmend
