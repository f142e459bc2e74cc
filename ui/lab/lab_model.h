#pragma once

#include "ui/lab/lab_scene.h"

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

    const LabScene& scene() const { return m_scene; }
    const LabSetup& setup() const { return m_scene.setup; }
    /// It has no words while the message is empty or there is a problem.
    const Experiment& experiment() const { return m_scene.experiment; }
    /// Why the code or the message cannot be read; otherwise empty.
    const QString& problem() const { return m_problem; }
    /// Practice is on and the answer is not out yet: nothing may give it away.
    bool concealed() const { return m_scene.concealed(); }
    QUndoStack& history() { return m_history; }

    /// A change that can be undone, called `what` in the menu. If `edit` throws Error, refused() says why.
    void change(const QString& what, const Edit& edit);
    /// As change(), but a run of these with the same `what` is undone as one.
    void type(const QString& what, const Edit& edit);
    /// Puts another set-up, with its note, in the place of this one. That too can be undone.
    void open(const QString& what, const LabSetup& setup);
    /// A change of view, which the history leaves out.
    void adjust(const Edit& edit);

    void flip(std::size_t bit);
    void selectWord(std::size_t word);
    void setRevealed(bool revealed);
    /// The step of the working that is on show; nothing for its last.
    void setStep(std::optional<std::size_t> step);
    /// The Hamming code that the user chose last, in this run or an earlier one.
    const std::string& convention() const { return m_convention; }
    /// Takes the present code for that, if it has conventions.
    void rememberConvention();

signals:
    void changed();
    /// After changed(), and after each step.
    void sceneChanged();
    void refused(const QString& message);

private:
    class Change;

    void record(const QString& what, const Edit& edit, bool typing);
    void adopt(LabSetup setup);

    LabScene m_scene;
    std::string m_convention;
    QString m_problem;

    QUndoStack m_history;
};

} // namespace bitmend
