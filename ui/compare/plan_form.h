#pragma once

#include "core/channel/simulation.h"

#include <QWidget>

class QComboBox;
class QLineEdit;

namespace bitmend {

/// The numbers of a simulation, in one row.
class PlanForm : public QWidget {
    Q_OBJECT

public:
    explicit PlanForm(QWidget* parent = nullptr);

    /// Without codes. Throws Error, which names the field.
    SimulationPlan plan() const;

signals:
    /// Run was pressed, or Enter in a field.
    void submitted();

private:
    QLineEdit* m_from;
    QLineEdit* m_to;
    QLineEdit* m_points;
    QLineEdit* m_frames;
    QComboBox* m_errors;
    QLineEdit* m_burst;
    QLineEdit* m_seed;
};

} // namespace bitmend
