#pragma once

#include "ui/common/long_scroll_area.h"
#include "ui/grid/grid_painter.h"
#include "ui/grid/word_pager.h"

namespace bitmend {

/// The bit grid: one row for each word of the pager's page, one column for each bit.
class WordGrid : public LongScrollArea {
    Q_OBJECT

public:
    explicit WordGrid(WordPager& pager, QWidget* parent = nullptr);

    /// The columns to show while there are no rows, and what to say there.
    void setEmptyState(WordExplanation sample, const QString& hint);
    void setSpotlight(const Spotlight& spotlight);

    GridGeometry gridGeometry() const;
    /// A word with the shape of those shown.
    const WordExplanation& sample() const { return m_sample; }
    QSize minimumSizeHint() const override;

signals:
    void pointed(const bitmend::Spotlight& spotlight);
    /// A double click on the selected word, or Enter.
    void activated();
    void columnsMoved();

protected:
    void scrollToRow(std::uint64_t row) override { m_pager.scrollTo(row); }
    void scrollByRows(std::int64_t rows) override { m_pager.scrollBy(rows); }

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void showPage();
    void fitToViewport();
    const WordRow* rowAt(int y) const;

    WordPager& m_pager;
    WordExplanation m_sample;
    QString m_hint;
    Spotlight m_spotlight;
    int m_labelLetters = 0; ///< only grows, so that the columns stand still while scrolling
};

} // namespace bitmend
