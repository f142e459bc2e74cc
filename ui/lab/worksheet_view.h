#pragma once

#include "ui/lab/bit_area.h"
#include "ui/lab/worksheet_painter.h"

namespace bitmend {

/// Any code's working, as large as there is room for. What cannot fit scrolls, and follows the steps.
class WorksheetView : public BitArea {
    Q_OBJECT

public:
    explicit WorksheetView(QWidget* parent = nullptr);

    /// Shows its last step.
    void setSheet(Worksheet sheet, Flips wrong);
    /// Shows the step, and scrolls to what it works on.
    void setStep(std::size_t step);
    void scrollToPanel(std::size_t panel);

    const Worksheet& sheet() const { return m_sheet; }
    std::size_t step() const { return m_moment.step; }
    /// In the viewport, of the first cell that shows the bit, from this panel on.
    QPoint bitCentre(std::size_t bit, std::size_t firstPanel = 0) const;
    QSize minimumSizeHint() const override;
    QSize sizeHint() const override { return minimumSizeHint(); }

protected:
    std::optional<std::size_t> bitUnder(const QPointF& point) const override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void fit();
    QTransform toViewport() const;
    void scrollTo(const QRectF& box);

    Worksheet m_sheet;
    WorksheetMoment m_moment;
    WorksheetLayout m_layout;
    double m_scale = 1;
};

} // namespace bitmend
