#pragma once

#include "ui/grid/spotlight.h"

#include <QWidget>

namespace bitmend {

/// One word, check by check: a line for each check with the bits that it covers and its result, between
/// the word as received and as repaired.
class CheckMatrix : public QWidget {
    Q_OBJECT

public:
    explicit CheckMatrix(QWidget* parent = nullptr);

    /// `fooled`: the repair is known to be wrong.
    void setWord(WordExplanation word, bool fooled = false);
    void setSpotlight(const Spotlight& spotlight);

    QSize minimumSizeHint() const override;
    /// The lines spread up to this height.
    int roomyHeight() const;
    QSize sizeHint() const override { return minimumSizeHint(); }

signals:
    void pointed(const bitmend::Spotlight& spotlight);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    struct Metrics;

    int lineCount() const;
    Metrics metrics() const;
    Metrics metricsAt(double scale) const;
    double scaleForWidth() const;
    void paintPositions(QPainter& painter, const Metrics& at) const;
    void paintWord(QPainter& painter, const Metrics& at, int line, bool repaired) const;
    void paintCheck(QPainter& painter, const Metrics& at, std::size_t index) const;

    WordExplanation m_word;
    bool m_fooled = false;
    Spotlight m_spotlight;
};

} // namespace bitmend
