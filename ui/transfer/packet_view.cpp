#include "ui/transfer/packet_view.h"

#include "ui/common/labels.h"
#include "ui/common/painting.h"
#include "ui/common/selection.h"
#include "ui/common/stepping.h"
#include "ui/common/theme.h"

#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>

namespace bitmend {

PacketView::PacketView(Selection& selection) : m_selection(selection) {
    setAccessibleName(tr("Packets"));
    connect(&selection, &Selection::followingChanged, this, &PacketView::settle);
    connect(&selection, &Selection::recordChanged, this, &PacketView::revealSelected);
}

void PacketView::setLog(const TransferLog* log) {
    m_log = log;
    setRecordCount(0);
}

void PacketView::setRecordCount(std::uint64_t count) {
    m_count = count;
    settle();
}

void PacketView::setLook(Look look) {
    m_look = look;
    revealSelected();
}

void PacketView::revealSelected() {
    if (const std::optional<std::uint64_t> record = m_selection.record(); record && *record < m_count) {
        setAccessibleDescription(describeRow(packetRowOf(*m_log, *record)));
        if (*record + 1 < m_top || *record > m_top + pageRows()) {
            m_top = *record - std::min<std::uint64_t>(*record, pageRows() / 2);
        }
        m_top = std::clamp(m_top, *record - std::min<std::uint64_t>(*record, pageRows() - 1), *record);
    }
    settle();
}

std::vector<PacketRow> PacketView::rowsFromTop(std::size_t count) const {
    std::vector<PacketRow> rows;
    for (std::uint64_t record = std::min(m_top, m_count - std::min<std::uint64_t>(m_count, count));
         record < m_count && rows.size() < count; ++record) {
        rows.push_back(packetRowOf(*m_log, record));
    }
    return rows;
}

QRect PacketView::rowRect(std::uint64_t record) const {
    const auto line = std::clamp<std::int64_t>(static_cast<std::int64_t>(record - m_top), -2,
                                               static_cast<std::int64_t>(pageRows()) + 1);
    return {0, headingHeight() + static_cast<int>(line) * rowHeight(), viewport()->width(), rowHeight()};
}

QSize PacketView::minimumSizeHint() const {
    return {lineHeight(this) * 11, lineHeight(this) * 4};
}

QSize PacketView::sizeHint() const {
    return {lineHeight(this) * 13, lineHeight(this) * 10};
}

void PacketView::scrollToRow(std::uint64_t row) {
    if (m_selection.following() && row < lastTop()) {
        m_selection.stopFollowing();
    }
    m_top = row;
    settle();
}

void PacketView::scrollByRows(std::int64_t rows) {
    scrollToRow(steppedWithin(m_top, rows, lastTop()));
}

void PacketView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.setFont(font());
    if (m_count == 0) {
        paintHint(painter, viewport()->rect(), tr("Each packet will be listed here."));
        return;
    }
    if (m_look == Look::Ladder) {
        paintLadderHeading(painter, QRect(0, 0, viewport()->width(), headingHeight()));
    }
    for (std::uint64_t record = m_top; record < std::min(m_count, m_top + pageRows()); ++record) {
        if (record == m_selection.record()) {
            drawRoundedBox(painter, rowRect(record), colors().accentTint,
                           hasFocus() ? colors().accent : colors().accentTint);
        }
        (m_look == Look::List ? paintListRow : paintLadderRow)(painter, rowRect(record),
                                                               packetRowOf(*m_log, record));
    }
}

void PacketView::resizeEvent(QResizeEvent* /*event*/) {
    settle();
}

void PacketView::keyPressEvent(QKeyEvent* event) {
    if (const std::int64_t rows = rowsForKey(event->key()); rows != 0 && m_count > 0) {
        emit recordChosen(steppedWithin(m_selection.record().value_or(m_top), rows, m_count - 1));
    } else {
        event->ignore();
    }
}

void PacketView::mousePressEvent(QMouseEvent* event) {
    if (const auto record = recordAt(event->pos().y())) {
        emit recordChosen(*record);
    }
}

bool PacketView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return LongScrollArea::viewportEvent(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto record = recordAt(help->pos().y());
    QToolTip::showText(help->globalPos(),
                       record ? plainToolTip(describeRow(packetRowOf(*m_log, *record))) : QString(), this);
    return true;
}

int PacketView::headingHeight() const {
    return m_look == Look::Ladder ? lineHeight(this) : 0;
}

int PacketView::rowHeight() const {
    return lineHeight(this) * (m_look == Look::Ladder ? 7 : 5) / 4;
}

std::size_t PacketView::pageRows() const {
    return static_cast<std::size_t>(std::max(1, (viewport()->height() - headingHeight()) / rowHeight()));
}

std::optional<std::uint64_t> PacketView::recordAt(int y) const {
    const std::uint64_t record = m_top + static_cast<std::uint64_t>((y - headingHeight()) / rowHeight());
    return y >= headingHeight() && record < m_count ? std::optional(record) : std::nullopt;
}

void PacketView::settle() {
    m_top = m_selection.following() ? lastTop() : std::min(m_top, lastTop());
    showPosition(m_top, lastTop(), pageRows());
    viewport()->update();
}

} // namespace bitmend
