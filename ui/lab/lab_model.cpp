#include "ui/lab/lab_model.h"

#include "core/base/error.h"

namespace bitmend {

class LabModel::Change : public QUndoCommand {
public:
    Change(LabModel& model, const QString& what, LabSetup after, bool typing)
        : QUndoCommand(what), m_model(model), m_before(model.setup()), m_after(std::move(after)),
          m_typing(typing) {}

    void undo() override { m_model.adopt(m_before); }
    void redo() override { m_model.adopt(m_after); }
    int id() const override { return m_typing ? 0 : -1; }

    bool mergeWith(const QUndoCommand* later) override {
        if (later->text() != text()) {
            return false;
        }
        m_after = static_cast<const Change*>(later)->m_after;
        setObsolete(m_after == m_before); // or one Undo would seem to do nothing
        return true;
    }

private:
    LabModel& m_model;
    LabSetup m_before;
    LabSetup m_after;
    bool m_typing;
};

LabModel::LabModel(QObject* parent) : QObject(parent) {
    constexpr int maxUndoSteps = 500;
    m_history.setUndoLimit(maxUndoSteps);
    adopt({.message = "Hello", .flips = {20}});
}

void LabModel::change(const QString& what, const Edit& edit) {
    record(what, edit, false);
}

void LabModel::type(const QString& what, const Edit& edit) {
    record(what, edit, true);
}

void LabModel::adjust(const Edit& edit) {
    LabSetup next = m_setup;
    edit(next);
    if (next != m_setup) {
        adopt(std::move(next));
    }
}

void LabModel::flip(std::size_t bit) {
    change(tr("flip"), [&](LabSetup& setup) {
        if (setup.flips.erase(bit) == 0) {
            setup.flips.insert(bit);
        }
        setup.word = m_experiment.wordOfBit(bit);
    });
}

void LabModel::selectWord(std::size_t word) {
    adjust([word](LabSetup& setup) { setup.word = word; });
}

void LabModel::setRevealed(bool revealed) {
    if (std::exchange(m_revealed, revealed) != revealed) {
        emit changed();
    }
}

void LabModel::record(const QString& what, const Edit& edit, bool typing) {
    LabSetup next = m_setup;
    try {
        edit(next);
    } catch (const Error& failure) {
        emit changed(); // resets the control that asked for the refused change
        emit refused(failure.what());
        return;
    }
    if (next != m_setup) {
        m_history.push(new Change(*this, what, std::move(next), typing));
    }
}

void LabModel::adopt(LabSetup setup) {
    m_setup = std::move(setup);
    m_problem.clear();
    try {
        m_experiment = m_setup.run();
        m_setup.fitTo(m_experiment);
    } catch (const Error& failure) {
        m_experiment = {};
        m_problem = failure.what();
    }
    emit changed();
}

} // namespace bitmend
