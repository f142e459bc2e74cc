#include "ui/common/theme.h"

#include "ui/common/flat_style.h"

#include <QApplication>
#include <QFontDatabase>
#include <QToolTip>
#include <QWidget>

namespace bitmend {
namespace {

const Colors lightColors{
    .window = 0xf1f3f6,
    .surface = 0xffffff,
    .border = 0xd3d9e2,
    .text = 0x1a2230,
    .muted = 0x5f6b7c,
    .accent = 0x1f62d6,
    .accentTint = 0xdce8fd,
    .checkTint = 0xe4f1f6,
    .parityTint = 0xeeeafb,
    .highlight = 0xa9cbff,
    .clean = 0x15774a,
    .cleanTint = 0xe0f4e9,
    .corrected = 0xa85400,
    .correctedTint = 0xfff2d9,
    .uncorrectable = 0xc22437,
    .uncorrectableTint = 0xfde4e6,
    .unusual = 0x7a3bc4,
    .unusualTint = 0xf0e6fc,
};

const Colors darkColors{
    .window = 0x12161d,
    .surface = 0x1b212b,
    .border = 0x343e4d,
    .text = 0xe6ebf2,
    .muted = 0x94a1b3,
    .accent = 0x6aa6ff,
    .accentTint = 0x233a5e,
    .checkTint = 0x1e323d,
    .parityTint = 0x2c2947,
    .highlight = 0x2f5da3,
    .clean = 0x55cf94,
    .cleanTint = 0x18362b,
    .corrected = 0xffb648,
    .correctedTint = 0x3a2f1a,
    .uncorrectable = 0xff7b88,
    .uncorrectableTint = 0x45222a,
    .unusual = 0xc79bff,
    .unusualTint = 0x35284d,
};

const Colors* currentColors = &lightColors;
thread_local int paperColorsInUse = 0;

QPalette paletteOf(const Colors& scheme) {
    QPalette palette(scheme.surface, scheme.window);
    QColor faded = scheme.muted;
    faded.setAlphaF(0.6F);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, scheme.text);
        palette.setColor(QPalette::Disabled, role, faded);
    }
    palette.setColor(QPalette::Base, scheme.surface);
    palette.setColor(QPalette::Disabled, QPalette::Base, scheme.window);
    palette.setColor(QPalette::AlternateBase, scheme.window);
    palette.setColor(QPalette::ToolTipBase, scheme.surface);
    palette.setColor(QPalette::PlaceholderText, scheme.muted);
    palette.setColor(QPalette::Disabled, QPalette::PlaceholderText, faded);
    palette.setColor(QPalette::Highlight, scheme.highlight);
    palette.setColor(QPalette::Link, scheme.accent);
    palette.setColor(failureRole, scheme.uncorrectable);
    palette.setColor(QPalette::Mid, scheme.border);
    return palette;
}

} // namespace

const Colors& colors() {
    return paperColorsInUse > 0 ? lightColors : *currentColors;
}

PaperColors::PaperColors() {
    ++paperColorsInUse;
}

PaperColors::~PaperColors() {
    --paperColorsInUse;
}

void applyTheme(Scheme scheme, int zoomPercent) {
    // Both are read before the first change hides them.
    static const bool desktopIsDark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    static const QFont desktopFont = QApplication::font();

    const bool dark = scheme == Scheme::Dark || (scheme == Scheme::System && desktopIsDark);
    currentColors = dark ? &darkColors : &lightColors;
    if (qobject_cast<FlatStyle*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new FlatStyle);
    }
    QApplication::setPalette(paletteOf(colors()));
    QToolTip::setPalette(QApplication::palette());

    QFont font = desktopFont;
    font.setPixelSize(std::max(QFontInfo(desktopFont).pixelSize(), 13) * zoomPercent / 100);
    QApplication::setFont(font);
    QToolTip::setFont(font);
}

QFont scaledFont(QFont font, double factor, QFont::Weight weight) {
    font.setPixelSize(std::max(1, qRound(QFontInfo(font).pixelSize() * factor)));
    font.setWeight(weight);
    return font;
}

QFont monoFont(const QFont& font, QFont::Weight weight) {
    QFont mono = scaledFont(font, 1, weight);
    mono.setFamilies({"DejaVu Sans Mono", QFontDatabase::systemFont(QFontDatabase::FixedFont).family()});
    mono.setStyleHint(QFont::Monospace);
    return mono;
}

int lineHeight(const QWidget* widget) {
    return widget->fontMetrics().height();
}

QColor verdictColor(Verdict verdict) {
    const std::array byVerdict{colors().clean, colors().corrected, colors().uncorrectable};
    return byVerdict[static_cast<std::size_t>(verdict)];
}

QColor verdictTint(Verdict verdict) {
    const std::array byVerdict{colors().cleanTint, colors().correctedTint, colors().uncorrectableTint};
    return byVerdict[static_cast<std::size_t>(verdict)];
}

QString verdictMark(Verdict verdict) {
    constexpr std::array byVerdict{"✓", "◆", "✕"};
    return byVerdict[static_cast<std::size_t>(verdict)];
}

QColor roleTint(BitRole role) {
    const std::array byRole{QColor(Qt::transparent), colors().checkTint, colors().parityTint};
    return byRole[static_cast<std::size_t>(role)];
}

} // namespace bitmend
