#pragma once

#include "ui/common/banner.h"
#include "ui/lab/lab_model.h"

class QMenu;
class QPushButton;

namespace bitmend {

/// The built-in lessons, and the title and note of whichever set-up is open. It shows itself if there are
/// any.
class LessonBanner : public Banner {
    Q_OBJECT

public:
    explicit LessonBanner(LabModel& model, QWidget* parent = nullptr);

    /// An entry for each lesson.
    QMenu* menu() const { return m_menu; }

signals:
    void opened();

private:
    void open(std::size_t lesson);
    /// The number of the lesson that is open, or one past the last if there is none.
    std::size_t openLesson() const;
    void followModel();

    LabModel& m_model;
    std::vector<LabSetup> m_lessons;
    QMenu* m_menu;
    QPushButton* m_next;
    QPushButton* m_again;
};

} // namespace bitmend
