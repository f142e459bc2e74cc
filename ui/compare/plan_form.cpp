#include "ui/compare/plan_form.h"

#include "core/channel/bit_noise.h"
#include "core/system/qt_bytes.h"
#include "ui/common/controls.h"
#include "ui/common/flat_style.h"
#include "ui/common/typed_fields.h"
#include "ui/common/wrapping_row.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>

namespace bitmend {

constexpr std::uint64_t usualComparedBurst = 8;

PlanForm::PlanForm(QWidget* parent)
    : QWidget(parent), m_from(textField(tr("Lowest bit error rate"), "1e-4", 6)),
      m_to(textField(tr("Highest bit error rate"), "0.1", 6)),
      m_points(textField(tr("Points"), QString::number(SimulationPlan().points), 3)),
      m_frames(textField(tr("Frames at each rate"), qtText(grouped(SimulationPlan().frames)), 10)),
      m_errors(choiceField(tr("Errors"), {tr("independent"), tr("in bursts of")})),
      m_burst(textField(tr("Bits in a burst"), QString::number(usualComparedBurst), 4)),
      m_seed(textField(tr("Seed"), "1", 4)) {
    QHBoxLayout* row = controlRow();
    addLabelled(row, tr("&Bit error rate"), m_from);
    addLabelled(row, tr("to"), m_to);
    addLabelled(row, tr("&Points"), m_points);
    addLabelled(row, tr("Fra&mes"), m_frames);
    row->addStretch();
    QHBoxLayout* rest = controlRow();
    addLabelled(rest, tr("Err&ors"), m_errors);
    rest->addWidget(m_burst);
    addLabelled(rest, tr("&Seed"), m_seed);
    QPushButton* start = actionButton(tr("&Run"), this, [this] { emit submitted(); });
    makePrimary(start);
    rest->addStretch();
    rest->addWidget(start);
    auto* whole = new QHBoxLayout(this);
    whole->setContentsMargins({});
    whole->addWidget(sideBySide(row, rest));
    m_burst->hide();
    connect(m_errors, &QComboBox::currentIndexChanged, m_burst,
            [this](int kind) { m_burst->setVisible(kind == 1); });
    for (QLineEdit* field : findChildren<QLineEdit*>()) {
        field->setPlaceholderText(field == m_from || field == m_to ? QString() : field->text());
        connect(field, &QLineEdit::returnPressed, this, &PlanForm::submitted);
    }
}

SimulationPlan PlanForm::plan() const {
    SimulationPlan plan{.fromRate = rateField(m_from), .toRate = rateField(m_to)};
    plan.points = wholeField(m_points, 1, mostSimulatedPoints).value_or(plan.points);
    plan.frames = wholeField(m_frames, 1, mostSimulatedFrames).value_or(plan.frames);
    plan.burstBits = m_errors->currentIndex() == 0
                         ? 1
                         : wholeField(m_burst, 1, mostBurstBits).value_or(usualComparedBurst);
    plan.seed = wholeField(m_seed).value_or(plan.seed);
    plan.rates(); // refuses a wrong range now, rather than in the background
    return plan;
}

} // namespace bitmend
