#include "ui/lab/lab_page.h"

#include "core/base/error.h"
#include "core/codes/bits.h"
#include "core/lab/setups/lab_setup_file.h"
#include "ui/common/actions.h"
#include "ui/common/controls.h"
#include "ui/common/page_layout.h"
#include "ui/common/theme.h"
#include "ui/lab/lab_figure.h"
#include "ui/lab/lab_model.h"
#include "ui/lab/lesson_banner.h"
#include "ui/lab/message_card.h"
#include "ui/lab/practice_card.h"
#include "ui/lab/sheet_dialog.h"
#include "ui/lab/stage_strip.h"
#include "ui/lab/stages_card.h"
#include "ui/lab/working_card.h"
#include "ui/lab/worksheet_view.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>

namespace bitmend {

LabPage::LabPage(QWidget* parent)
    : QWidget(parent), m_model(new LabModel), m_message(new MessageCard(*m_model, this)),
      m_stages(new StagesCard(*m_model, this)), m_practice(new PracticeCard(*m_model, this)),
      m_notice(new Banner(this)), m_working(new WorkingCard(*m_model, this)),
      m_practise(actionButton(tr("Pract&ice"), this,
                              [this] { m_practice->setPractising(m_practise->isChecked()); })),
      m_halves(new QBoxLayout(QBoxLayout::TopToBottom)), m_story(new QVBoxLayout), m_saving(m_notice) {
    m_notice->setObjectName("labNotice");
    auto* lesson = new LessonBanner(*m_model, this);
    auto* lessons = new QPushButton(tr("&Lessons"));
    lessons->setMenu(lesson->menu());
    m_practise->setCheckable(true);
    m_practise->setToolTip(tr("Hide the answer, and work it out yourself"));
    m_message->addTool(lessons);
    m_message->addTool(m_practise);

    QVBoxLayout* column = pageColumn(this);
    column->addWidget(m_message);
    column->addWidget(m_notice);
    column->addWidget(lesson);
    column->addLayout(m_halves, 1);
    m_halves->addLayout(m_story);
    m_story->addWidget(m_stages);
    m_story->addWidget(m_practice);

    m_story->addStretch();
    m_halves->addWidget(m_working);
    m_model->setParent(this); // the last child, so that it outlives those that read it
    m_fileActions = {
        newAction(this, tr("&Save Lab set-up…"), QKeySequence::Save, [this] { saveSetup(); }),
        newAction(this, tr("Save Lab &figure…"), {},
                  [this] {
                      withFigure(
                          [this](const Figure& figure) { m_saving.askAndWriteFigure("lab.png", figure); });
                  }),
        newAction(this, tr("&Copy Lab figure"), Qt::CTRL | Qt::SHIFT | Qt::Key_C,
                  [this] { withFigure([this](const Figure& figure) { m_saving.copyFigure(figure); }); }),
        newAction(this, tr("Make a question s&heet…"), {}, [this] { makeSheet(); })};

    for (const BitArea* area : std::initializer_list<BitArea*>{m_stages->strip(), m_working->view()}) {
        connect(area, &BitArea::pointed, m_stages->strip(), &BitArea::setLitBit);
        connect(area, &BitArea::pointed, m_working->view(), &BitArea::setLitBit);
        connect(area, &BitArea::bitPicked, this, &LabPage::pickBit);
    }
    connect(m_working, &WorkingCard::enlarged, this, [this](bool enlarged) {
        m_message->setHidden(enlarged);
        m_stages->setHidden(enlarged);
        followModel();
    });
    connect(m_working, &WorkingCard::stepped, this, [this] { bringIntoView(m_working); });
    connect(lesson, &LessonBanner::opened, this, [this] { bringIntoView(m_message); });
    connect(m_model, &LabModel::changed, this, &LabPage::followModel);
    connect(m_model, &LabModel::refused, m_notice, &Banner::showFailure);
    connect(&m_reading, &BackgroundJob::failed, m_notice, &Banner::showFailure);
    connect(&m_reading, &BackgroundJob::failed, this, &LabPage::openFailed);
    // A code's fields are made anew with each code, so each is set up when it takes the focus.
    connect(qApp, &QApplication::focusChanged, this,
            [page = static_cast<QWidget*>(this)](QWidget*, QWidget* now) {
                if (qobject_cast<QLineEdit*>(now) != nullptr && page->isAncestorOf(now)) {
                    now->installEventFilter(page);
                }
            });
    followModel();
}

void LabPage::openWord(const std::string& codeName, const Bits& received) {
    m_model->change(tr("opening a word"), [&](LabSetup& setup) {
        setup = {.code = codeName, .form = MessageForm::Received, .message = "0b" + bitText(received)};
    });
}

void LabPage::askForWord() {
    m_model->change(tr("starting a word"),
                    [](LabSetup& setup) { setup = {.code = setup.code, .form = MessageForm::Received}; });
    m_message->focusMessage();
}

void LabPage::openSetup(const QString& path) {
    m_reading.start([path](Progress& /*progress*/) { return readLabSetup(path); },
                    [this, path](const LabSetup& read) {
                        m_model->open(tr("opening a set-up"), read);
                        emit opened(path);
                    });
}

void LabPage::saveSetup() {
    m_saving.askAndWrite(
        tr("Save the Lab set-up"), "setup.lab.json",
        [setup = m_model->setup()](const QString& path, Progress&) { writeLabSetup(setup, path); });
}

QList<QAction*> LabPage::editActions() const {
    return m_message->historyActions() + QList<QAction*>{nullptr} + m_stages->noiseActions();
}

// A text field claims Undo and Redo even when it has no typing to take back. Then they are the Lab's.
bool LabPage::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride) {
        return false;
    }
    const auto* field = static_cast<QLineEdit*>(watched);
    const auto* key = static_cast<QKeyEvent*>(event);
    return (key->matches(QKeySequence::Undo) && !field->isUndoAvailable()) ||
           (key->matches(QKeySequence::Redo) && !field->isRedoAvailable());
}

void LabPage::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void LabPage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        arrange();
    }
}

void LabPage::arrange() {
    // Projector-sized text leaves few lines. The working of a short word or of a grid is narrow, and can then
    // have the page's whole height beside the stages.
    constexpr int minRoomyLines = 42;
    constexpr int minLinesAcross = 54;
    constexpr std::size_t maxShortWordSymbols = 16;
    const Experiment& experiment = m_model->experiment();
    if (!experiment.words.empty()) { // so that nothing moves while a message is being retyped
        m_narrowWorking =
            experiment.words[0].sent.size() <= maxShortWordSymbols * experiment.code->shape().symbolBits ||
            experiment.code->shape().rowBits != 0;
    }
    const bool beside = m_narrowWorking && !m_stages->isHidden() &&
                        height() < lineHeight(this) * minRoomyLines &&
                        width() >= lineHeight(this) * minLinesAcross;
    m_halves->setDirection(beside ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    m_halves->setStretch(0, beside ? 5 : 0);
    m_halves->setStretch(1, 8);
    // Where the page must scroll in any case, the working gets a whole screen rather than its least size.
    constexpr int minLinesForBoth = 36;
    const bool scrolls = !beside && !m_stages->isHidden() && height() < lineHeight(this) * minLinesForBoth;
    m_working->setMinimumHeight(
        scrolls ? std::max(m_working->minimumSizeHint().height(), height() - 2 * pageSpacing) : 0);
}

void LabPage::withFigure(const std::function<void(const Figure&)>& use) {
    try {
        use(labFigure(m_model->scene()));
    } catch (const Error& nothingToDraw) {
        m_notice->showFailure(nothingToDraw.what());
    }
}

void LabPage::makeSheet() {
    m_sheets = m_sheets != nullptr ? m_sheets : new SheetDialog(this);
    m_sheets->openWithCode(m_model->setup().code);
}

void LabPage::pickBit(std::size_t bit) {
    if (m_model->concealed()) {
        m_practice->answerWithBit(bit);
    } else {
        m_model->flip(bit);
    }
}

void LabPage::followModel() {
    arrange();
    m_practise->setChecked(m_model->setup().practice);
    m_notice->hide();
}

} // namespace bitmend
