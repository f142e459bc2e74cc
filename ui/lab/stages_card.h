#pragma once

#include "ui/common/card.h"
#include "ui/lab/lab_model.h"

class QAction;
class QLabel;
class QLineEdit;

namespace bitmend {

class Remark;
class StageStrip;

/// The channel: the words at their three stages, the tools that damage them, and the message that comes out.
class StagesCard : public Card {
    Q_OBJECT

public:
    explicit StagesCard(LabModel& model, QWidget* parent = nullptr);

    StageStrip* strip() const { return m_strip; }
    QList<QAction*> noiseActions() const { return {m_noise, m_clear}; }

private:
    void followModel();

    LabModel& m_model;
    QLineEdit* m_rate;
    QLineEdit* m_seed;
    QLabel* m_key;
    StageStrip* m_strip;
    Remark* m_output;
    QLabel* m_tally;
    QAction* m_noise;
    QAction* m_clear;
};

} // namespace bitmend
