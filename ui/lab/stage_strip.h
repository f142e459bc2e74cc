#pragma once

#include "ui/lab/stage_painter.h"

#include <QAbstractScrollArea>

namespace bitmend {

/// The three stages of every word. A click, or the arrow keys and Space, picks a bit.
class StageStrip : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit StageStrip(LabModel& model, QWidget* parent = nullptr);

    /// Lights a bit that is pointed at elsewhere.
    void setLitBit(std::optional<std::size_t> bit);
    /// In the viewport, of the bit as received.
    QPoint bitCentre(std::size_t bit) const;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

signals:
    void bitPicked(std::size_t bit);
    void pointed(std::optional<std::size_t> bit);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }
    void leaveEvent(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    StagePainter stages() const;
    std::optional<std::size_t> bitUnder(const QPointF& point) const;
    void followModel();
    void fitScrollBar();
    void scrollTo(const QRectF& box);
    void moveCursorTo(std::size_t bit);
    void describeCursor();

    LabModel& m_model;
    std::size_t m_cursor = 0;
    bool m_cursorShown = false; ///< not to those who use the mouse
    std::optional<std::size_t> m_lit;
};

} // namespace bitmend
