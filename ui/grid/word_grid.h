#pragma once

#include "ui/common/long_scroll_area.h"
#include "ui/grid/grid_painter.h"
#include "ui/grid/word_pager.h"

namespace bitmend {

/// The bit grid: one row for each word of the pager's page, one column for each bit.
/// Words that are long, of several codes, or made of larger symbols get a cell for each symbol or byte
/// instead.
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
    /// The columns that each show one bit of the sample; 0 while words are shown as symbols.
    std::size_t bitColumns() const { return m_symbolCells > 0 ? 0 : m_sample.places.size(); }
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
    void chooseCells(const WordPage& page);
    void fitToViewport();
    const WordRow* rowAt(int y) const;

    WordPager& m_pager;
    WordExplanation m_sample;
    QString m_hint;
    Spotlight m_spotlight;
    std::size_t m_symbolCells = 0;   ///< that each row has room for; 0 while words are shown as bits
    std::uint64_t m_tallPageTop = 0; ///< of the last page that needed so many
    int m_labelLetters = 0;          ///< only grows, so that the columns stand still while scrolling
};

} // namespace bitmend
