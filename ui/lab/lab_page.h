#pragma once

#include "core/codes/explanation.h"
#include "ui/common/save_job.h"

#include <QWidget>

class QBoxLayout;
class QPushButton;

namespace bitmend {

class Banner;
class LabModel;
class MessageCard;
class PracticeCard;
class SheetDialog;
class StagesCard;
class WorkingCard;

/// The Lab: one message's way through any code, with bits to flip and the working step by step.
class LabPage : public QWidget {
    Q_OBJECT

public:
    explicit LabPage(QWidget* parent = nullptr);

    /// Shows one or more words as they arrived. What was sent is then unknown, and the page says so.
    void openWord(const std::string& codeName, const Bits& received);
    /// Gets ready for a received word to be typed, in the code that is chosen.
    void askForWord();
    /// Reads a saved set-up in the background. On a failure the page stays as it is and says why.
    void openSetup(const QString& path);

    /// Saving the set-up, its figure and a sheet of questions.
    QList<QAction*> fileActions() const { return m_fileActions; }
    /// Undo, redo and the noise. Null stands for a separator.
    QList<QAction*> editActions() const;

    const LabModel& model() const { return *m_model; }

signals:
    void opened(const QString& path);
    void openFailed(const QString& cause);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void arrange();
    void saveSetup();
    void makeSheet();
    /// Says so instead while there is nothing to draw.
    void withFigure(const std::function<void(const Figure&)>& use);
    void pickBit(std::size_t bit);
    void followModel();

    LabModel* m_model;
    MessageCard* m_message;
    StagesCard* m_stages;
    PracticeCard* m_practice;
    Banner* m_notice;
    WorkingCard* m_working;
    QPushButton* m_practise;
    QBoxLayout* m_halves;
    QBoxLayout* m_story;             ///< the stages and the question: the half that is not the working
    SheetDialog* m_sheets = nullptr; ///< made when it is first asked for
    bool m_narrowWorking = false;
    QList<QAction*> m_fileActions;
    BackgroundJob m_reading;
    SaveJob m_saving;
};

} // namespace bitmend
