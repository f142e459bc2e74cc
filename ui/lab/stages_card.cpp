#include "ui/lab/stages_card.h"

#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/wrapping_row.h"
#include "ui/lab/stage_strip.h"

#include <QBoxLayout>
#include <QPushButton>

namespace bitmend {

StagesCard::StagesCard(LabModel& model, QWidget* parent)
    : Card(parent), m_model(model), m_rate(textField(tr("Noise rate"), {}, 6)),
      m_seed(textField(tr("Noise seed"), {}, 5)), m_key(plainLabel({}, LabelStyle::Muted)),
      m_strip(new StageStrip(model)), m_output(new Remark(LabelStyle::Heading)),
      m_tally(plainLabel({}, LabelStyle::Muted)),
      m_noise(newAction(this, tr("Add &noise"), Qt::CTRL | Qt::Key_R)),
      m_clear(newAction(this, tr("&Clear flips"), Qt::CTRL | Qt::SHIFT | Qt::Key_R)) {
    m_output->setObjectName("output");
    m_tally->setObjectName("tally");
    QHBoxLayout* key = controlRow();
    key->addWidget(m_key, 1);
    QHBoxLayout* tools = controlRow();
    addLabelled(tools, tr("&Rate"), m_rate);
    addLabelled(tools, tr("See&d"), m_seed);
    tools->addWidget(buttonFor(m_noise));
    tools->addWidget(buttonFor(m_clear));
    tools->addStretch();
    auto* result = new QHBoxLayout;
    result->addWidget(m_output, 1);
    result->addWidget(m_tally);
    body()->addWidget(sideBySide(key, tools));
    body()->addWidget(m_strip);
    body()->addLayout(result);

    for (QLineEdit* field : {m_rate, m_seed}) {
        connect(field, &QLineEdit::returnPressed, m_noise, &QAction::trigger);
        connect(field, &QLineEdit::textEdited, this, [this] {
            m_model.adjust([this](LabSetup& setup) {
                setup.noiseRate = m_rate->text().toStdString();
                setup.noiseSeed = m_seed->text().toStdString();
            });
        });
    }
    connect(m_noise, &QAction::triggered, this,
            [this] { m_model.change(tr("noise"), [](LabSetup& setup) { setup = withNoise(setup); }); });
    connect(m_clear, &QAction::triggered, this,
            [this] { m_model.change(tr("clearing"), [](LabSetup& setup) { setup.flips.clear(); }); });
    connect(&model, &LabModel::sceneChanged, this, &StagesCard::followModel);
    followModel();
}

void StagesCard::followModel() {
    const Experiment& experiment = m_model.experiment();
    for (const auto& [field, text] :
         {std::pair(m_rate, m_model.setup().noiseRate), std::pair(m_seed, m_model.setup().noiseSeed)}) {
        if (field->text() != qtText(text)) {
            field->setText(qtText(text));
        }
    }
    const bool open = !experiment.words.empty() && !m_model.concealed();
    const bool told = open && m_model.scene().withheld() == Withheld::Nothing;
    QString key =
        tr("Click a bit to flip it.   ■ %1").arg(experiment.sentKnown ? tr("not as sent") : tr("your flip")) +
        (experiment.repairs ? tr("   ◯ decoder's flip") : QString());
    if (m_model.concealed()) {
        key = m_model.setup().task == Task::Decode && experiment.repairs
                  ? tr("Click a bit to give it as your answer.")
                  : QString();
    }
    m_key->setText(key);
    QString output = tr("Comes out: %1").arg(qtText(experiment.output));
    if (experiment.sentKnown) {
        output = (experiment.outputMatches ? tr("✓ Comes out as sent: %1") : tr("✕ Comes out changed: %1"))
                     .arg(qtText(experiment.output));
    }
    m_output->setRemark(told ? output : QString());
    m_tally->setText(told ? qtText(experiment.tally()) : QString());
    m_tally->setVisible(experiment.words.size() > 1);
    m_noise->setEnabled(open);
    m_clear->setEnabled(open && !m_model.setup().flips.empty());
}

} // namespace bitmend
