#include "ui/lab/step_player.h"

#include "ui/common/controls.h"
#include "ui/common/flat_style.h"
#include "ui/common/labels.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QShortcut>
#include <QSlider>

namespace bitmend {

StepPlayer::StepPlayer(QWidget* parent)
    : QWidget(parent), m_play(actionButton({}, this, [this] { setPlaying(!m_timer.isActive()); })),
      m_slider(new QSlider(Qt::Horizontal)), m_count(plainLabel({}, LabelStyle::Muted)),
      m_speed(choiceField(tr("Step speed"), {tr("Slow"), tr("Steady"), tr("Fast"), tr("Very fast")})) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    const auto addStepButton = [&](const QString& text, const QString& name, Qt::Key key, int steps) {
        QPushButton* button = actionButton(text, this, [this, steps] {
            setPlaying(false);
            stepBy(steps);
        });
        button->setAccessibleName(name);
        new QShortcut(key, button, button, &QPushButton::click); // a button's own would merge quick presses
        button->setToolTip(name + " (" + QKeySequence(key).toString(QKeySequence::NativeText) + ')');
        row->addWidget(button);
    };
    makePrimary(m_play);
    row->addWidget(m_play);
    row->addWidget(m_speed);
    addStepButton(tr("‹ Back"), tr("Previous step"), Qt::Key_PageUp, -1);
    addStepButton(tr("Step ›"), tr("Next step"), Qt::Key_PageDown, 1);
    m_slider->setAccessibleName(tr("Step"));
    m_slider->setObjectName("step");
    m_slider->setPageStep(1);
    row->addWidget(m_slider, 1);
    row->addWidget(m_count);

    connect(m_speed, &QComboBox::currentIndexChanged, this, [this](int speed) {
        constexpr std::array millisecondsForStep{4000, 1800, 600, 100};
        m_timer.setInterval(millisecondsForStep[speed]);
    });
    m_speed->setCurrentIndex(1);
    connect(&m_timer, &QTimer::timeout, this, [this] { stepBy(1); });
    connect(m_slider, &QSlider::valueChanged, this, [this](int step) {
        if (step == m_slider->maximum()) {
            setPlaying(false);
        }
        showCount();
        emit stepChanged(step);
    });
    reset(0);
}

void StepPlayer::reset(std::size_t last) {
    const QSignalBlocker quiet(m_slider);
    m_slider->setRange(0, static_cast<int>(last));
    m_slider->setValue(m_slider->maximum());
    setPlaying(false);
    showCount();
}

QSize StepPlayer::sizeHint() const {
    return QWidget::sizeHint() + QSize(lineHeight(this) * 10, 0); // for the slider
}

void StepPlayer::hideEvent(QHideEvent* /*event*/) {
    setPlaying(false);
}

void StepPlayer::stepBy(int steps) {
    const int count = m_slider->maximum() + 1;
    m_slider->setValue((m_slider->value() + steps + count) % count);
}

void StepPlayer::setPlaying(bool playing) {
    m_play->setText(playing ? tr("&Pause") : tr("▶ &Play"));
    m_play->setAccessibleName(playing ? tr("Pause") : tr("Play"));
    if (!playing) {
        m_timer.stop();
        return;
    }
    if (m_slider->value() == m_slider->maximum()) {
        m_slider->setValue(0);
    }
    m_timer.start();
}

void StepPlayer::showCount() {
    // Padding with figure spaces keeps the label's width, so that the slider does not move.
    const QString last = QString::number(m_slider->maximum());
    m_count->setText(
        tr("%1 of %2").arg(QString::number(m_slider->value()).rightJustified(last.size(), u'\u2007'), last));
}

} // namespace bitmend
