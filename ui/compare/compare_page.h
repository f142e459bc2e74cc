#pragma once

#include "core/channel/simulation.h"
#include "ui/common/save_job.h"

#include <QWidget>

class QPushButton;

namespace bitmend {

class Banner;
class CodePicker;
class CodeTable;
class PlanForm;
class RateChart;

/// Codes side by side on a noisy channel. It runs when first shown, and again when the codes change.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    explicit ComparePage(QWidget* parent = nullptr);

    /// The last run to finish, or null.
    const Simulation* simulation() const { return m_simulation.get(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void layOut();
    void run();
    void addCode();
    void removeCode();
    void setSimulation(std::shared_ptr<const Simulation> simulation);
    void showCodes();
    void exportCsv();

    BackgroundJob m_running;
    std::vector<CodePtr> m_codes;
    std::shared_ptr<const Simulation> m_simulation;
    bool m_shownBefore = false;
    PlanForm* m_form;
    Banner* m_notice;
    SaveJob m_saving;
    RateChart* m_chart;
    CodeTable* m_table;
    CodePicker* m_picker;
    QPushButton* m_remove;
    QPushButton* m_csv;
    QPushButton* m_figure;
    QPushButton* m_copy;
};

} // namespace bitmend
