#pragma once

#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QSlider;

namespace bitmend {

/// Back, Play, Step, a slider and a speed, for a row of steps. Stepping on from the end starts again.
/// Page Up and Page Down step too, since those are the keys that a presenter's remote sends.
class StepPlayer : public QWidget {
    Q_OBJECT

public:
    explicit StepPlayer(QWidget* parent = nullptr);

    /// Stops, and stands at the last of steps 0 to `last`, without a signal.
    void reset(std::size_t last);
    QSize sizeHint() const override;

signals:
    void stepChanged(std::size_t step);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void stepBy(int steps);
    void setPlaying(bool playing);
    void showCount();

    QPushButton* m_play;
    QSlider* m_slider;
    QLabel* m_count;
    QComboBox* m_speed;
    QTimer m_timer;
};

} // namespace bitmend
