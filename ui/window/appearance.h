#pragma once

#include "ui/common/theme.h"

#include <QObject>

class QAction;
class QActionGroup;

namespace bitmend {

/// The colour scheme and the size of text: applied, remembered, and offered for the View menu.
class Appearance : public QObject {
    Q_OBJECT

public:
    static constexpr int leastZoom = 80;
    static constexpr int mostZoom = 300;

    /// Applies what was saved. The text never grows past what lets the window fit its screen.
    explicit Appearance(QWidget* window);

    /// For this run only: what the user has not chosen in the menu is not remembered.
    void setScheme(Scheme scheme);
    void setZoom(int percent);

    /// Null stands for a separator.
    QList<QAction*> menuActions() const;

    /// "system", "light" or "dark".
    static std::optional<Scheme> schemeNamed(const QString& name);

private:
    void chooseZoom(int percent);
    int largestFittingZoom() const;
    void apply();

    QWidget* m_window;
    Scheme m_scheme;
    int m_zoom;
    int m_normalLine; ///< the height of a line of text at 100%
    QActionGroup* m_schemes;
    QAction* m_larger;
    QAction* m_smaller;
    QAction* m_normal;
};

} // namespace bitmend
