#pragma once

#include "core/channel/simulation.h"

#include <QTableWidget>

namespace bitmend {

/// The codes being compared, a row each: size, overhead, and the figures at one bit error rate.
class CodeTable : public QTableWidget {
    Q_OBJECT

public:
    explicit CodeTable(QWidget* parent = nullptr);

    /// A code that `simulation`, which may be null, has not run gets no figures.
    void showCodes(const std::vector<CodePtr>& codes, const Simulation* simulation, std::size_t point);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void setText(int row, int column, const QString& text, const QString& tip = {});
    void fitCells();
    void fitColumns();
};

} // namespace bitmend
