#pragma once

#include <QAbstractScrollArea>

namespace bitmend {

/// A scroll area that paints its own rows, of which there may be more than an int can count.
/// The subclass owns the position: this class only asks for moves, and shows where things stand.
class LongScrollArea : public QAbstractScrollArea {
public:
    explicit LongScrollArea(QWidget* parent = nullptr);

protected:
    virtual void scrollToRow(std::uint64_t row) = 0;
    virtual void scrollByRows(std::int64_t rows) = 0;

    /// Sets the scroll bar, unless the user is dragging it.
    void showPosition(std::uint64_t top, std::uint64_t lastTop, std::size_t pageRows);
    /// Rows that an arrow, page, Home or End key moves by; 0 for any other key.
    std::int64_t rowsForKey(int key) const;

    void wheelEvent(QWheelEvent* event) override;

private:
    void onScrollAction(int action);

    std::uint64_t m_lastTop = 0;
    std::int64_t m_pageRows = 1;
    int m_wheelRemainder = 0;
};

} // namespace bitmend
