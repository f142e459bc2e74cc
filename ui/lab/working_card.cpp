#include "ui/lab/working_card.h"

#include "core/system/qt_bytes.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/wrapping_row.h"
#include "ui/lab/step_caption.h"
#include "ui/lab/step_player.h"
#include "ui/lab/worksheet_view.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace bitmend {
WorkingCard::WorkingCard(LabModel& model, QWidget* parent)
    : Card(parent), m_model(model), m_title(plainLabel({}, LabelStyle::Heading)),
      m_side(choiceField(tr("Whose working"), {tr("at the sender"), tr("at the receiver")})),
      m_player(new StepPlayer), m_view(new WorksheetView), m_sentence(new StepCaption) {
    m_side->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_sentence->setObjectName("stepSentence");
    auto* enlarge = new QPushButton(tr("Enlar&ge"));
    enlarge->setCheckable(true);
    enlarge->setToolTip(tr("Give the whole page to the working"));
    QHBoxLayout* header = controlRow();
    header->addWidget(m_title);
    header->addWidget(m_side);
    header->addWidget(enlarge);
    header->addStretch();
    body()->addWidget(new WrappingRow(header->parentWidget(), m_player));
    body()->addWidget(m_view, 1);
    body()->addWidget(m_sentence);

    connect(enlarge, &QPushButton::toggled, this, &WorkingCard::enlarged);
    connect(m_side, &QComboBox::activated, this, [this](int side) {
        m_model.adjust([side](LabSetup& setup) { setup.side = static_cast<Viewpoint>(side); });
    });
    connect(m_player, &StepPlayer::stepChanged, this, [this](std::size_t step) {
        m_model.setStep(step + 1 < m_view->sheet().steps.size() ? std::optional(step) : std::nullopt);
        m_view->setStep(step);
        showSentence();
        emit stepped();
    });
    connect(&model, &LabModel::changed, this, &WorkingCard::followModel);
    followModel();
}

void WorkingCard::followModel() {
    const Experiment& experiment = m_model.experiment();
    const LabSetup& setup = m_model.setup();
    const bool empty = experiment.words.empty();
    const bool open = !empty && !m_model.concealed();
    const Viewpoint side = m_model.scene().side();
    Worksheet sheet = m_model.scene().worksheet();
    m_player->reset(sheet.steps.size() - 1);
    m_player->setEnabled(open);
    m_side->setCurrentIndex(static_cast<int>(side));
    m_side->setEnabled(open && experiment.sentKnown);
    m_title->setText(experiment.words.size() < 2 ? tr("Working") : qtText(experiment.wordTitle(setup.word)));
    m_view->setSheet(std::move(sheet), open ? setup.flips : Flips());
    if (open && experiment.code->shape().rowBits != 0) {
        m_view->scrollToPanel(setup.word);
    }
    showSentence();
}

void WorkingCard::showSentence() {
    const LabScene& scene = m_model.scene();
    m_sentence->setCaption(qtText(scene.caption(m_view->sheet())),
                           scene.concludes() ? std::optional(scene.experiment.words[scene.setup.word].outcome)
                                             : std::nullopt);
    m_view->setAccessibleDescription(m_sentence->text());
}

} // namespace bitmend
