#include "ui/compare/compare_page.h"

#include "core/channel/simulation_text.h"
#include "core/codes/catalogue.h"
#include "core/system/output_file.h"
#include "ui/common/banner.h"
#include "ui/common/card.h"
#include "ui/common/code_picker.h"
#include "ui/common/controls.h"
#include "ui/common/job_progress.h"
#include "ui/common/page_layout.h"
#include "ui/common/wrapping_row.h"
#include "ui/compare/code_table.h"
#include "ui/compare/plan_form.h"
#include "ui/compare/rate_chart.h"
#include "ui/compare/series_look.h"

#include <QBoxLayout>
#include <QPushButton>

namespace bitmend {

ComparePage::ComparePage(QWidget* parent)
    : QWidget(parent), m_codes{makeCode("hamming32"), makeCode("hamming:11:left"), makeCode("hamming84"),
                               makeCode("crc8:frame=3")},
      m_form(new PlanForm), m_notice(new Banner), m_saving(m_notice), m_chart(new RateChart),
      m_table(new CodeTable), m_picker(new CodePicker),
      m_remove(actionButton(tr("Remove"), this, [this] { removeCode(); })),
      m_csv(actionButton(tr("Export CSV…"), this, [this] { exportCsv(); })),
      m_figure(actionButton(tr("Save figure…"), this,
                            [this] { m_saving.askAndWriteFigure("compare.png", m_chart->figure()); })),
      m_copy(actionButton(tr("Copy figure"), this, [this] { m_saving.copyFigure(m_chart->figure()); })) {
    m_notice->setObjectName("compareNotice");
    m_picker->setCodeName("parity9x9");
    m_remove->setToolTip(tr("Remove the selected code, or else the last"));
    layOut();
    connect(m_form, &PlanForm::submitted, this, &ComparePage::run);
    connect(m_chart, &RateChart::markedPointChanged, this, &ComparePage::showCodes);
    connect(&m_running, &BackgroundJob::failed, m_notice, &Banner::showFailure);
    setSimulation(nullptr);
}

void ComparePage::layOut() {
    auto* progress = new JobProgress(&m_running);
    connect(progress, &JobProgress::cancelled, this, [this] {
        m_notice->showMessage(Banner::Tone::Neutral,
                              m_simulation ? tr("Cancelled. The curves are those of the run before")
                                           : tr("Cancelled"));
    });
    auto* planCard = new Card;
    planCard->body()->addWidget(m_form);
    planCard->body()->addWidget(progress);
    planCard->body()->addWidget(m_notice);
    m_notice->hide();

    auto* chartCard = new Card;
    chartCard->body()->addWidget(m_chart);

    QHBoxLayout* codeRow = controlRow();
    addLabelled(codeRow, tr("&Code"), m_picker);
    codeRow->addWidget(actionButton(tr("&Add"), this, [this] { addCode(); }));
    codeRow->addWidget(m_remove);
    codeRow->addStretch();
    QHBoxLayout* exports = controlRow();
    exports->addWidget(m_csv);
    exports->addWidget(m_figure);
    exports->addWidget(m_copy);
    auto* codeCard = new Card;
    codeCard->body()->addWidget(m_table);
    codeCard->body()->addWidget(sideBySide(codeRow, exports));

    QVBoxLayout* column = pageColumn(this);
    column->addWidget(planCard);
    column->addWidget(chartCard, 1);
    column->addWidget(codeCard);
}

void ComparePage::showEvent(QShowEvent* /*event*/) {
    if (!std::exchange(m_shownBefore, true)) {
        run();
    }
}

void ComparePage::run() {
    try {
        SimulationPlan plan = m_form->plan();
        plan.codes = m_codes;
        if (m_codes.empty()) {
            throw Error("add a code to compare");
        }
        m_notice->hide();
        m_running.start(
            [plan](Progress& progress) {
                return std::make_shared<const Simulation>(simulate(
                    plan, [&](std::uint64_t done, std::uint64_t total) { progress.report(done, total); }));
            },
            [this](std::shared_ptr<const Simulation> result) { setSimulation(std::move(result)); });
    } catch (const Error& failure) {
        m_notice->showFailure(failure.what());
    }
}

void ComparePage::addCode() {
    try {
        CodePtr code = makeCode(m_picker->codeName());
        if (std::any_of(m_codes.begin(), m_codes.end(),
                        [&](const CodePtr& other) { return other->name() == code->name(); })) {
            throw Error("the list already has " + code->title());
        }
        if (m_codes.size() == maxComparedCodes) {
            throw Error("the chart has room for " + std::to_string(maxComparedCodes) +
                        " codes: remove one first");
        }
        m_codes.push_back(std::move(code));
        showCodes();
        run();
    } catch (const Error& failure) {
        m_notice->showFailure(failure.what());
    }
}

void ComparePage::removeCode() {
    const QModelIndexList selected = m_table->selectionModel()->selectedRows();
    m_codes.erase(selected.isEmpty() ? m_codes.end() - 1 : m_codes.begin() + selected[0].row());
    showCodes();
    if (m_codes.empty()) {
        m_running.cancel();
        setSimulation(nullptr);
    } else {
        run();
    }
}

void ComparePage::setSimulation(std::shared_ptr<const Simulation> simulation) {
    m_simulation = std::move(simulation);
    for (QPushButton* button : {m_csv, m_figure, m_copy}) {
        button->setEnabled(m_simulation != nullptr);
    }
    m_chart->setSimulation(m_simulation);
}

void ComparePage::showCodes() {
    m_table->showCodes(m_codes, m_simulation.get(), m_chart->markedPoint());
    m_remove->setEnabled(!m_codes.empty());
}

void ComparePage::exportCsv() {
    m_saving.askAndWrite(tr("Export the figures"), "compare.csv",
                         [shown = m_simulation](const QString& path, Progress&) {
                             saveFile(path, asBytes(simulationCsv(*shown)));
                         });
}

} // namespace bitmend
