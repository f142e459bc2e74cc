#pragma once

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace bitmend {

/// A message in place, as plain text, with room for buttons at its right.
class Banner : public QWidget {
    Q_OBJECT

public:
    enum class Tone { Neutral, Success, Warning, Failure, Unusual };

    explicit Banner(QWidget* parent = nullptr);

    /// Shows the banner with the text, which is given a capital and a full stop if it lacks them.
    void showMessage(Tone tone, const QString& text);
    void showFailure(const QString& cause) { showMessage(Tone::Failure, cause); }
    /// News of work on the side, such as a save. A subclass may keep its main message in view beside it.
    virtual void showAside(Tone tone, const QString& text) { showMessage(tone, text); }
    void addWidget(QWidget* widget);

    Tone tone() const { return m_tone; }
    QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void leaveRoomForMark();

    Tone m_tone = Tone::Neutral;
    QHBoxLayout* m_row;
    QLabel* m_label;
};

} // namespace bitmend
