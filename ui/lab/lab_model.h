#pragma once

#include "core/lab/setups/lab_setup.h"

#include <QObject>
#include <QUndoStack>

namespace bitmend {

/// The Lab's set-up with its history, and the experiment that follows from it. Every part of the page reads
/// this and changes this, and none knows another. The limit on a message keeps each change instant.
class LabModel : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<void(LabSetup&)>;

    explicit LabModel(QObject* parent = nullptr);

    const LabSetup& setup() const { return m_setup; }
    /// It has no words while the message is empty or there is a problem.
    const Experiment& experiment() const { return m_experiment; }
    /// Why the code or the message cannot be read; otherwise empty.
    const QString& problem() const { return m_problem; }
    /// Practice is on and the answer is not out yet: nothing may give it away.
    bool concealed() const { return m_setup.practice && !m_revealed; }
    QUndoStack& history() { return m_history; }

    /// A change that can be undone, called `what` in the menu. If `edit` throws Error, refused() says why.
    void change(const QString& what, const Edit& edit);
    /// As change(), but a run of these with the same `what` is undone as one.
    void type(const QString& what, const Edit& edit);
    /// A change of view, which the history leaves out.
    void adjust(const Edit& edit);

    void flip(std::size_t bit);
    void selectWord(std::size_t word);
    void setRevealed(bool revealed);

signals:
    void changed();
    void refused(const QString& message);

private:
    class Change;

    void record(const QString& what, const Edit& edit, bool typing);
    void adopt(LabSetup setup);

    LabSetup m_setup;
    Experiment m_experiment;
    QString m_problem;
    bool m_revealed = false;
    QUndoStack m_history;
};

} // namespace bitmend
