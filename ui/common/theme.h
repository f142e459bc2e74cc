#pragma once

#include "core/codes/explanation.h"

#include <QColor>
#include <QFont>
#include <QPalette>

class QWidget;

namespace bitmend {

enum class Scheme { System, Light, Dark };

/// Every colour that Bitmend paints with. Each strong colour is legible on `surface` and on its own tint,
/// and `surface` is legible on each strong colour.
struct Colors {
    QColor window;
    QColor surface;
    QColor border;
    QColor text;
    QColor muted;
    QColor accent;
    QColor accentTint; ///< selections
    QColor checkTint;  ///< behind check bits
    QColor parityTint; ///< behind the overall parity bit
    QColor highlight;  ///< behind what the pointed-at bit or check relates to
    QColor clean;
    QColor cleanTint;
    QColor corrected;
    QColor correctedTint;
    QColor uncorrectable;
    QColor uncorrectableTint;
    QColor unusual; ///< time-outs, and a fooled decoder
    QColor unusualTint;
};

/// The current scheme's colours. Read them while painting: a change of scheme repaints every widget.
const Colors& colors();

/// While one of these lives, colors() gives the light scheme on this thread, since figures go on white.
class PaperColors {
public:
    PaperColors();
    ~PaperColors();
    Q_DISABLE_COPY_MOVE(PaperColors)
};

/// The palette holds the colour of a failure in this role, for widgets that paint themselves.
constexpr QPalette::ColorRole failureRole = QPalette::BrightText;

/// Sets the application's style, palette and font size. Sizes in widgets follow from their fonts.
void applyTheme(Scheme scheme, int zoomPercent);

QFont scaledFont(QFont font, double factor, QFont::Weight weight = QFont::Normal);
/// The fixed-width font of the same size.
QFont monoFont(const QFont& font, QFont::Weight weight = QFont::Normal);
/// The height of a line of the widget's text: the unit for every size that should follow the zoom.
int lineHeight(const QWidget* widget);

QColor verdictColor(Verdict verdict);
QColor verdictTint(Verdict verdict);
/// A sign that tells the verdicts apart without colour.
QString verdictMark(Verdict verdict);
/// For a decoder that was fooled and the check that caught it, and for a block pieced together from copies.
constexpr const char* caughtMark = "?";
constexpr const char* rescuedMark = "⊕";
/// Transparent for data bits.
QColor roleTint(BitRole role);

} // namespace bitmend
