#include "ui/lab/stage_strip.h"

#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>

namespace bitmend {

StageStrip::StageStrip(LabModel& model, QWidget* parent) : BitArea(parent), m_model(model) {
    setAccessibleName(tr("Sent, received and repaired bits"));
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // so that the height never changes
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&model, &LabModel::sceneChanged, this, &StageStrip::followModel);
    followModel();
}

QPoint StageStrip::bitCentre(std::size_t bit) const {
    return stages().cell(bit, StagePainter::Received).center().toPoint() -
           QPoint(horizontalScrollBar()->value(), 0);
}

QSize StageStrip::sizeHint() const {
    return {lineHeight(this) * 16,
            qCeil(stages().size().height()) + horizontalScrollBar()->sizeHint().height()};
}

StagePainter StageStrip::stages() const {
    return {m_model.scene(), font(), viewport()->width()};
}

std::optional<std::size_t> StageStrip::bitUnder(const QPointF& point) const {
    const StagePainter at = stages();
    return point.x() < at.namesWidth() ? std::nullopt
                                       : at.bitAt(point + QPointF(horizontalScrollBar()->value(), 0));
}

void StageStrip::followModel() {
    const Experiment& experiment = m_model.experiment();
    const std::size_t selected = m_model.setup().word;
    updateGeometry();
    fitScrollBar();
    if (!experiment.words.empty() &&
        (m_cursor >= experiment.bitCount() || experiment.wordOfBit(m_cursor) != selected)) {
        m_cursor = experiment.words[selected].firstBit;
        scrollTo(stages().wordBox(selected));
    }
    describeCursor();
    viewport()->update();
}

void StageStrip::fitScrollBar() {
    horizontalScrollBar()->setRange(0, std::max(0, qCeil(stages().size().width()) - viewport()->width()));
    horizontalScrollBar()->setPageStep(viewport()->width());
    horizontalScrollBar()->setSingleStep(lineHeight(this) * 2);
}

void StageStrip::scrollTo(const QRectF& box) {
    QScrollBar* bar = horizontalScrollBar();
    bar->setValue(std::min(std::max(bar->value(), qCeil(box.right()) - viewport()->width()),
                           qFloor(box.left() - stages().namesWidth())));
}

void StageStrip::moveCursorTo(std::size_t bit) {
    m_cursor = bit;
    m_model.selectWord(m_model.experiment().wordOfBit(bit));
    const double margin = lineHeight(this);
    scrollTo(stages().cell(bit, StagePainter::Received).adjusted(-margin, 0, margin, 0));
    describeCursor();
    viewport()->update();
    emit pointed(bit);
}

void StageStrip::describeCursor() {
    const Experiment& experiment = m_model.experiment();
    if (experiment.words.empty()) {
        setAccessibleDescription({});
        return;
    }
    const std::size_t number = experiment.wordOfBit(m_cursor);
    const WordExplanation& word = experiment.words[number].received;
    const std::size_t index = m_cursor - experiment.words[number].firstBit;
    const bool flipped =
        m_model.scene().withheld() == Withheld::Nothing && m_model.setup().flips.contains(m_cursor);
    setAccessibleDescription(tr("%1, %2: received as %3%4. Arrow keys move, and Space picks the bit.")
                                 .arg(qtText(experiment.wordTitle(number)),
                                      qtText(experiment.code->placeName(word.places[index])),
                                      QString::number(word.received[index]), flipped ? tr(", flipped") : ""));
}

void StageStrip::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    if (m_model.experiment().words.empty()) {
        paintHint(painter, viewport()->rect(),
                  m_model.problem().isEmpty() ? tr("Type a message above, or pick a lesson.")
                                              : tr("The bits appear once the input above can be read."));
        return;
    }
    const StagePainter at = stages();
    const int scrolled = horizontalScrollBar()->value();
    painter.translate(-scrolled, 0);
    at.paintWords(painter, scrolled + at.namesWidth(), scrolled + viewport()->width(), litBit());
    if (hasFocus() && m_cursorShown) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(colors().accent, 2));
        painter.drawRoundedRect(at.cell(m_cursor, StagePainter::Received), 3, 3);
    }
    painter.translate(scrolled, 0);
    at.paintNames(painter);
}

void StageStrip::resizeEvent(QResizeEvent* /*event*/) {
    fitScrollBar();
}

void StageStrip::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) {
        return;
    }
    m_cursorShown = false;
    if (const std::optional<std::size_t> bit = bitUnder(event->position())) {
        m_cursor = *bit;
        emit bitPicked(*bit);
    } else if (const auto word = stages().wordAt(event->position().x() + horizontalScrollBar()->value())) {
        m_model.selectWord(*word);
    }
}

void StageStrip::focusInEvent(QFocusEvent* event) {
    m_cursorShown = event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason;
    viewport()->update();
}

void StageStrip::focusOutEvent(QFocusEvent* /*event*/) {
    emit pointed(std::nullopt);
    viewport()->update();
}

void StageStrip::wheelEvent(QWheelEvent* event) {
    if (event->modifiers() == Qt::NoModifier) {
        QCoreApplication::sendEvent(horizontalScrollBar(), event);
    } else {
        event->ignore();
    }
}

void StageStrip::keyPressEvent(QKeyEvent* event) {
    const Experiment& experiment = m_model.experiment();
    if (experiment.words.empty()) {
        event->ignore();
        return;
    }
    const std::size_t last = experiment.bitCount() - 1;
    const std::size_t stride =
        event->modifiers().testFlag(Qt::ControlModifier) ? experiment.code->shape().wordBits : 1;
    m_cursorShown = true;
    switch (event->key()) {
    case Qt::Key_Left:
        return moveCursorTo(m_cursor - std::min(m_cursor, stride));
    case Qt::Key_Right:
        return moveCursorTo(std::min(m_cursor + stride, last));
    case Qt::Key_Home:
        return moveCursorTo(0);
    case Qt::Key_End:
        return moveCursorTo(last);
    case Qt::Key_Space:
    case Qt::Key_Return:
    case Qt::Key_Enter:
        emit bitPicked(m_cursor);
        return;
    default:
        event->ignore();
    }
}

} // namespace bitmend
