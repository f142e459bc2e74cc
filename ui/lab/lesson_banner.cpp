#include "ui/lab/lesson_banner.h"

#include "core/lab/setups/lab_setup_file.h"
#include "core/system/qt_bytes.h"
#include "ui/common/controls.h"

#include <QDir>
#include <QMenu>
#include <QPushButton>

namespace bitmend {

LessonBanner::LessonBanner(LabModel& model, QWidget* parent)
    : Banner(parent), m_model(model), m_menu(new QMenu(this)),
      m_next(actionButton(tr("&Next lesson"), this, [this] { open(openLesson() + 1); })),
      m_again(actionButton(tr("Start again"), this, [this] { open(openLesson()); })) {
    setAccessibleName(tr("Lesson"));
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name)) {
        const std::size_t lesson = m_lessons.size();
        m_lessons.push_back(readLabSetup(file.filePath()));
        m_menu->addAction(QString("&%1  %2").arg(lesson + 1).arg(qtText(m_lessons.back().title)), this,
                          [this, lesson] { open(lesson); });
    }
    QPushButton* close = actionButton("✕", this, [this] {
        m_model.change(tr("closing the lesson"), [](LabSetup& setup) { setup.dropLesson(); });
    });
    close->setAccessibleName(tr("Close the lesson"));
    close->setToolTip(close->accessibleName());
    addWidget(m_again);
    addWidget(m_next);
    addWidget(close);
    connect(&model, &LabModel::sceneChanged, this, &LessonBanner::followModel);
    followModel();
}

void LessonBanner::open(std::size_t lesson) {
    m_model.open(tr("lesson"), m_lessons[lesson]);
    emit opened();
}

std::size_t LessonBanner::openLesson() const {
    return std::ranges::find(m_lessons, m_model.setup().title, &LabSetup::title) - m_lessons.begin();
}

void LessonBanner::followModel() {
    const LabSetup& setup = m_model.setup();
    const bool changed = openLesson() < m_lessons.size() && setup.note.empty();
    QStringList parts;
    for (const std::string& part :
         {setup.title, m_model.scene().step ? "" : setup.note}) { // a note tells the end
        parts << qtText(printable(qtText(part).simplified().toStdString()));
    }
    parts << (changed ? tr("now with your own changes") : QString());
    if (!setup.questions.empty()) {
        parts << tr("question %1 of %2").arg(setup.question + 1).arg(setup.questions.size());
    }
    parts.removeAll(QString());
    // It keeps its height when the note goes, or the bits would move from under the pointer.
    setMinimumHeight(isVisible() && (changed || m_model.scene().step) ? height() : 0);
    m_again->setVisible(changed);
    m_next->setVisible(openLesson() + 1 < m_lessons.size());
    if (parts.isEmpty()) {
        hide();
    } else {
        showMessage(Tone::Neutral, parts.join(": "));
    }
}

} // namespace bitmend
