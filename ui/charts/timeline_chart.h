#pragma once

#include "core/log/queries/time_slices.h"

#include <QWidget>

namespace bitmend {

class Selection;

/// Errors as bars and goodput as a line, over a transfer's time.
class TimelineChart : public QWidget {
    Q_OBJECT

public:
    explicit TimelineChart(const Selection& selection);

    /// Slices from `shownRecords` on are dimmed, as the part of a replay still to come.
    void setSlices(std::vector<TimeSlice> slices, double seconds, std::uint64_t shownRecords);
    QSize minimumSizeHint() const override;

signals:
    void sliceChosen(const bitmend::TimeSlice& slice);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF plotArea() const;
    QRectF sliceArea(std::size_t slice) const;
    std::optional<std::size_t> sliceAt(double x) const;
    std::optional<std::size_t> selectedSlice() const;
    void paintErrors(QPainter& painter) const;
    void paintGoodput(QPainter& painter, double peak) const;
    void paintLegend(QPainter& painter, double peak) const;

    std::vector<TimeSlice> m_slices;
    double m_seconds = 0;
    std::uint64_t m_shownRecords = 0;
    const Selection& m_selection;
};

} // namespace bitmend
