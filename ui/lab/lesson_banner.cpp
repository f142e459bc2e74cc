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
      m_next(actionButton(tr("&Next lesson"), this, [this] { open(nextLesson()); })) {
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
    addWidget(m_next);
    addWidget(close);
    connect(&model, &LabModel::changed, this, &LessonBanner::followModel);
    followModel();
}

void LessonBanner::open(std::size_t lesson) {
    m_model.change(tr("lesson"), [&](LabSetup& setup) { setup = m_lessons[lesson]; });
    emit opened();
}

std::size_t LessonBanner::nextLesson() const {
    const auto current = std::find_if(m_lessons.begin(), m_lessons.end(), [this](const LabSetup& lesson) {
        return lesson.note == m_model.setup().note;
    });
    return current - m_lessons.begin() + 1;
}

void LessonBanner::followModel() {
    QStringList parts;
    for (const std::string& part : {m_model.setup().title, m_model.setup().note}) {
        parts << qtText(printable(qtText(part).simplified().toStdString()));
    }
    parts.removeAll(QString());
    m_next->setVisible(nextLesson() < m_lessons.size());
    if (parts.isEmpty()) {
        hide();
    } else {
        showMessage(Tone::Neutral, parts.join(": "));
    }
}

} // namespace bitmend
