#pragma once

#include "core/log/index/transfer_log.h"
#include "ui/common/long_scroll_area.h"
#include "ui/transfer/packet_rows.h"

namespace bitmend {

class Selection;

/// A transfer's packets and time-outs, as a list or as a ladder diagram. It reads only the index, and only
/// the rows in view: Qt's item views do work for every row, and there may be millions.
class PacketView : public LongScrollArea {
    Q_OBJECT

public:
    enum class Look { List, Ladder };

    explicit PacketView(Selection& selection);

    /// The log may be null, and must stay alive until the next call.
    void setLog(const TransferLog* log);
    void setRecordCount(std::uint64_t count);
    void setLook(Look look);

    /// Up to `count` records, from the first in view or as near to it as that allows.
    std::vector<PacketRow> rowsFromTop(std::size_t count) const;
    /// Where a record is painted; outside the viewport if it is not in view.
    QRect rowRect(std::uint64_t record) const;
    QSize minimumSizeHint() const override;
    QSize sizeHint() const override;

signals:
    void recordChosen(std::uint64_t record);

protected:
    void scrollToRow(std::uint64_t row) override;
    void scrollByRows(std::int64_t rows) override;

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    int headingHeight() const;
    int rowHeight() const;
    std::size_t pageRows() const;
    std::uint64_t lastTop() const { return m_count - std::min<std::uint64_t>(m_count, pageRows()); }
    std::optional<std::uint64_t> recordAt(int y) const;
    void revealSelected();
    void settle();

    Selection& m_selection;
    const TransferLog* m_log = nullptr;
    Look m_look = Look::List;
    std::uint64_t m_count = 0;
    std::uint64_t m_top = 0;
};

} // namespace bitmend
