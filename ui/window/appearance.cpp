#include "ui/window/appearance.h"

#include "ui/common/actions.h"
#include "ui/common/settings.h"

#include <QActionGroup>
#include <QApplication>
#include <QScreen>
#include <QWidget>

namespace bitmend {
namespace {

const QStringList schemeNames{"system", "light", "dark"}; // in the order of Scheme
constexpr std::array zoomSteps{Appearance::leastZoom, 90, 100, 110, 125, 150, 175, 200, 250,
                               Appearance::mostZoom};

/// The least that the pages need, in lines of text.
constexpr QSize leastWindowLines(42, 23);

int normalLineHeight() {
    applyTheme(Scheme::System, 100);
    return QFontMetrics(QApplication::font()).height();
}

} // namespace

Appearance::Appearance(QWidget* window)
    : m_window(window),
      m_scheme(schemeNamed(savedSetting("view/scheme").toString()).value_or(Scheme::System)),
      m_zoom(std::clamp(savedSetting("view/zoom", 100).toInt(), leastZoom, mostZoom)),
      m_normalLine(normalLineHeight()), m_schemes(new QActionGroup(this)),
      m_larger(newAction(this, tr("&Larger text"))),
      m_smaller(newAction(this, tr("&Smaller text"), QKeySequence::ZoomOut)),
      m_normal(newAction(this, tr("&Normal size"), Qt::CTRL | Qt::Key_0)) {
    m_larger->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    connect(m_larger, &QAction::triggered, this,
            [this] { chooseZoom(*std::upper_bound(zoomSteps.begin(), zoomSteps.end() - 1, m_zoom)); });
    connect(m_smaller, &QAction::triggered, this,
            [this] { chooseZoom(*(std::lower_bound(zoomSteps.begin() + 1, zoomSteps.end(), m_zoom) - 1)); });
    connect(m_normal, &QAction::triggered, this, [this] { chooseZoom(100); });

    for (const QString& text : {tr("Desktop's c&olours"), tr("L&ight"), tr("&Dark")}) {
        const qsizetype index = m_schemes->actions().size();
        QAction* action = m_schemes->addAction(text);
        action->setCheckable(true);
        connect(action, &QAction::triggered, this, [this, index] {
            saveSetting("view/scheme", schemeNames[index]);
            setScheme(static_cast<Scheme>(index));
        });
    }
    apply();
}

void Appearance::setScheme(Scheme scheme) {
    m_scheme = scheme;
    apply();
}

void Appearance::setZoom(int percent) {
    m_zoom = percent;
    apply();
}

QList<QAction*> Appearance::menuActions() const {
    return QList<QAction*>{m_larger, m_smaller, m_normal, nullptr} + m_schemes->actions();
}

std::optional<Scheme> Appearance::schemeNamed(const QString& name) {
    const qsizetype index = schemeNames.indexOf(name.trimmed().toLower());
    return index < 0 ? std::nullopt : std::optional(static_cast<Scheme>(index));
}

void Appearance::chooseZoom(int percent) {
    saveSetting("view/zoom", percent);
    setZoom(percent);
}

int Appearance::largestFittingZoom() const {
    const QSize room = m_window->screen()->size().expandedTo(m_window->size());
    const int zoom =
        100 * std::min(room.width() / leastWindowLines.width(), room.height() / leastWindowLines.height()) /
        m_normalLine;
    return *(std::upper_bound(zoomSteps.begin() + 1, zoomSteps.end(), zoom) - 1);
}

void Appearance::apply() {
    m_zoom = std::min(m_zoom, std::max(100, largestFittingZoom()));
    m_schemes->actions().at(static_cast<int>(m_scheme))->setChecked(true);

    m_smaller->setEnabled(m_zoom > leastZoom);
    applyTheme(m_scheme, m_zoom);
    // A window not yet shown would learn of it too late, and open at the size that the old text needed.
    QCoreApplication::sendPostedEvents(m_window, QEvent::ApplicationFontChange);
}

} // namespace bitmend
