#include "ui/transfer/playback_bar.h"

#include "ui/common/actions.h"
#include "ui/common/flat_style.h"
#include "ui/common/labels.h"
#include "ui/common/settings.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

namespace bitmend {
namespace {

/// Packets a second at each notch of the slider; the last has no limit.
constexpr std::array notchRates{0.5, 1.0, 2.0, 4.0, 10.0, 25.0, 100.0, 500.0, 0.0};
constexpr int fullSpeedNotch = notchRates.size() - 1;
constexpr int demoNotch = 2;

} // namespace

PlaybackBar::PlaybackBar(QWidget* parent)
    : QWidget(parent), m_demoNotch(savedSetting("speed/demo", demoNotch).toInt()),
      m_workNotch(savedSetting("speed/work", fullSpeedNotch).toInt()),
      m_start(newAction(this, tr("&Start"), Qt::Key_F5)), m_pause(newAction(this, {}, Qt::Key_F6)),
      m_step(newAction(this, tr("S&tep"), Qt::Key_F7)),
      m_cancel(newAction(this, tr("&Cancel"), Qt::Key_Escape)),
      m_slower(newAction(this, tr("S&lower"), Qt::CTRL | Qt::Key_BracketLeft)),
      m_faster(newAction(this, tr("F&aster"), Qt::CTRL | Qt::Key_BracketRight)),
      m_pauseButton(buttonFor(m_pause)), m_speed(new QSlider(Qt::Horizontal)),
      m_speedText(plainLabel({}, LabelStyle::Muted)) {
    m_step->setStatusTip(tr("One packet, then pause"));
    connect(m_start, &QAction::triggered, this, &PlaybackBar::startRequested);
    connect(m_pause, &QAction::triggered, this, &PlaybackBar::pauseRequested);
    connect(m_step, &QAction::triggered, this, &PlaybackBar::stepRequested);
    connect(m_cancel, &QAction::triggered, this, &PlaybackBar::cancelRequested);
    connect(m_slower, &QAction::triggered, this,
            [this] { m_speed->triggerAction(QSlider::SliderSingleStepSub); });
    connect(m_faster, &QAction::triggered, this,
            [this] { m_speed->triggerAction(QSlider::SliderSingleStepAdd); });

    m_speed->setObjectName("speed");
    m_speed->setAccessibleName(tr("Speed"));
    m_speed->setToolTip(tr("Speed, in packets a second"));
    m_speed->setRange(0, fullSpeedNotch);
    m_speed->setPageStep(1);
    m_speed->setValue(m_demoNotch);
    showSpeed(m_speed->value());
    connect(m_speed, &QSlider::valueChanged, this, &PlaybackBar::showSpeed);

    QPushButton* start = buttonFor(m_start);
    makePrimary(start);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(start);
    row->addWidget(m_pauseButton);
    row->addWidget(buttonFor(m_step));
    row->addWidget(buttonFor(m_cancel));
    row->addWidget(m_speed);
    row->addWidget(m_speedText, 1);
    reserveRoom();
    setState(State::Empty);
}

void PlaybackBar::setState(State state) {
    const bool live = state == State::Live || state == State::LivePaused;
    const bool paused = state == State::LivePaused || state == State::ReplayPaused;
    m_state = state;
    m_start->setEnabled(m_startable && !live);
    m_pause->setEnabled(state != State::Empty && state != State::Watching);
    m_step->setEnabled(state != State::Watching);
    const bool pageDownSteps = m_presenting || paused || state == State::Empty;
    m_step->setShortcuts(QList<QKeySequence>{Qt::Key_F7, Qt::Key_PageDown}.first(pageDownSteps ? 2 : 1));
    m_cancel->setEnabled(live || paused || state == State::Replaying);
    if (state == State::Ended) {
        m_pause->setText(tr("&Replay"));
    } else {
        m_pause->setText(paused ? tr("&Resume") : tr("Pa&use"));
    }
}

void PlaybackBar::setStartable(bool startable) {
    m_startable = startable;
    setState(m_state);
}

void PlaybackBar::setPresenting(bool presenting) {
    m_presenting = presenting;
    setState(m_state);
}

void PlaybackBar::useDemoSpeed(bool demo) {
    m_demo = demo;
    m_speed->setValue(demo ? m_demoNotch : m_workNotch);
}

void PlaybackBar::setFullSpeed() {
    m_speed->setValue(fullSpeedNotch);
}

std::chrono::milliseconds PlaybackBar::interval() const {
    const double rate = notchRates.at(m_speed->value());
    return std::chrono::milliseconds(rate > 0 ? qRound(1000 / rate) : 0);
}

void PlaybackBar::saveSpeeds() const {
    saveSetting("speed/demo", m_demoNotch);
    saveSetting("speed/work", m_workNotch);
}

void PlaybackBar::showSpeed(int notch) {
    (m_demo ? m_demoNotch : m_workNotch) = notch;
    m_speedText->setText(notch == fullSpeedNotch ? tr("full speed")
                                                 : tr("%1 pkt/s").arg(notchRates.at(notch)));
    emit speedChanged();
}

// Texts that change must not move their neighbours from under the pointer.
void PlaybackBar::reserveRoom() {
    m_pauseButton->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Resume")) + lineHeight(this) * 3 / 2);
    m_speedText->setMinimumWidth(fontMetrics().horizontalAdvance(tr("full speed")) + 2);
    m_speed->setFixedWidth(lineHeight(this) * 5);
}

void PlaybackBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        reserveRoom();
    }
    QWidget::changeEvent(event);
}

} // namespace bitmend
