#include "ui/lab/lab_model.h"

#include "core/base/error.h"
#include "core/codes/conventions.h"
#include "core/system/qt_bytes.h"
#include "ui/common/settings.h"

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
    connect(this, &LabModel::changed, this, &LabModel::sceneChanged);
    m_convention = savedSetting("lab/convention").toString().toStdString();
    m_convention = hasConventions(m_convention) ? m_convention : "hamming74";
    adopt({.code = inConventionOf("hamming74", m_convention),
           .form = MessageForm::Bits,
           .message = "1011",
           .flips = {5}});
}

void LabModel::change(const QString& what, const Edit& edit) {
    record(what, edit, false);
}

void LabModel::type(const QString& what, const Edit& edit) {
    record(what, edit, true);
}

void LabModel::adjust(const Edit& edit) {
    LabSetup next = m_scene.setup;
    edit(next);
    if (next != m_scene.setup) {
        adopt(std::move(next));
    }
}

void LabModel::flip(std::size_t bit) {
    change(tr("flip"), [&](LabSetup& setup) {
        if (setup.flips.erase(bit) == 0) {
            setup.flips.insert(bit);
        }
        setup.word = m_scene.experiment.wordOfBit(bit);
        setup.side = Viewpoint::Receiver; // where the flip shows
    });
}

void LabModel::selectWord(std::size_t word) {
    adjust([word](LabSetup& setup) { setup.word = word; });
}

void LabModel::setRevealed(bool revealed) {
    if (std::exchange(m_scene.revealed, revealed) != revealed) {
        adopt(m_scene.setup);
    }
}

void LabModel::setStep(std::optional<std::size_t> step) {
    m_scene.step = step;
    emit sceneChanged();
}

void LabModel::rememberConvention() {
    if (m_scene.experiment.code && hasConventions(m_scene.setup.code)) {
        m_convention = m_scene.setup.code;
        saveSetting("lab/convention", qtText(m_convention));
    }
}

void LabModel::open(const QString& what, const LabSetup& setup) {
    setRevealed(false);
    if (setup != m_scene.setup) {
        m_history.push(new Change(*this, what, setup, false));
    }
}

void LabModel::record(const QString& what, const Edit& edit, bool typing) {
    LabSetup next = m_scene.setup;
    try {
        edit(next);
    } catch (const Error& failure) {
        adopt(m_scene.setup); // resets the control that asked for the refused change
        emit refused(failure.what());
        return;
    }
    // A note speaks of one experiment, and may be false of any other.
    if (!next.sameExperiment(m_scene.setup) && !next.practice) {
        next.note.clear();
    }
    if (next != m_scene.setup) {
        m_history.push(new Change(*this, what, std::move(next), typing));
    }
}

void LabModel::adopt(LabSetup setup) {
    m_scene.setup = std::move(setup);
    m_scene.step.reset();
    m_problem.clear();
    try {
        m_scene.experiment = m_scene.setup.run();
        m_scene.setup.fitTo(m_scene.experiment);
    } catch (const Error& failure) {
        m_scene.experiment = {};
        m_problem = failure.what();
    }
    emit changed();
}

} // namespace bitmend
