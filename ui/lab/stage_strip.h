#pragma once

#include "ui/lab/bit_area.h"
#include "ui/lab/lab_model.h"
#include "ui/lab/stage_painter.h"

namespace bitmend {

/// The three stages of every word. A click, or the arrow keys and Space, picks a bit.
class StageStrip : public BitArea {
    Q_OBJECT

public:
    explicit StageStrip(LabModel& model, QWidget* parent = nullptr);

    /// In the viewport, of the bit as received.
    QPoint bitCentre(std::size_t bit) const;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    std::optional<std::size_t> bitUnder(const QPointF& point) const override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    StagePainter stages() const;
    void followModel();
    void fitScrollBar();
    void scrollTo(const QRectF& box);
    void moveCursorTo(std::size_t bit);
    void describeCursor();

    LabModel& m_model;
    std::size_t m_cursor = 0;
    bool m_cursorShown = false; ///< hidden until the keyboard is used
};

} // namespace bitmend
