#include "ui/lab/working_card.h"

#include "core/system/qt_bytes.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/theme.h"
#include "ui/common/wrapping_row.h"
#include "ui/lab/step_player.h"
#include "ui/lab/worksheet_view.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace bitmend {
namespace {

/// Larger than other text, and as tall for one line as for two so that the sheet above it stays still.
class StepCaption : public QLabel {
public:
    StepCaption() {
        setTextFormat(Qt::PlainText);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override { return {1, lineHeight(this) * 9 / 4}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        constexpr int flags = Qt::AlignCenter | Qt::TextWordWrap;
        QPainter painter(this);
        for (const double size : {1.3, 1.1, 1.0, 0.85, 0.7}) {
            painter.setFont(scaledFont(font(), size));
            if (painter.boundingRect(rect(), flags, text()).height() <= height()) {
                break;
            }
        }
        painter.drawText(rect(), flags, text());
    }
};

/// Leaves only the first step, since even the room kept for later results would hint at them.
void withholdResults(Worksheet& sheet) {
    sheet.steps.resize(1);
    for (Panel& panel : sheet.panels) {
        std::erase_if(panel.cells, [](const Cell& cell) { return cell.from > 0; });
        std::erase_if(panel.bands, [](const Band& band) { return band.from > 0; });
        panel.footer = {};
    }
}

} // namespace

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
    const Viewpoint side = open ? setup.side : Viewpoint::Receiver;
    Worksheet sheet = empty ? Worksheet{.steps = {""}} : experiment.worksheet(setup.word, side, open);
    if (!open) {
        withholdResults(sheet);
    }
    m_player->reset(sheet.steps.size() - 1);
    m_player->setEnabled(open);
    m_side->setCurrentIndex(static_cast<int>(side));
    m_side->setEnabled(open && experiment.sentKnown);
    m_title->setText(empty ? tr("The working") : qtText(experiment.wordTitle(setup.word)));
    m_view->setSheet(std::move(sheet), open ? setup.flips : Flips());
    if (open && experiment.code->shape().rowBits != 0) {
        m_view->scrollToPanel(setup.word);
    }
    showSentence();
}

void WorkingCard::showSentence() {
    m_sentence->setText(qtText(m_view->sheet().steps[m_view->step()]));
    m_view->setAccessibleDescription(m_sentence->text());
}

} // namespace bitmend
