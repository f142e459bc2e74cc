#pragma once

#include "core/codes/explanation.h"

#include <QObject>

class QAction;

namespace bitmend {

struct StreamToolKind;

/// The File menu's ways to use a code on files. Each opens a window of its own, which starts with the code
/// that was last used.
class FileTools : public QObject {
    Q_OBJECT

public:
    explicit FileTools(QWidget* parent);

    /// Encode, decode, corrupt, explain, and open an encoded file in the grid.
    QList<QAction*> actions() const { return m_actions; }

signals:
    /// The user has a received word to type.
    void wordWanted();
    /// The user wants this word in the Lab.
    void wordChosen(const std::string& codeName, const bitmend::Bits& received);

private:
    void openStreamTool(const StreamToolKind& kind);

    void openInGrid(const std::string& codeName, const QString& path);

    QWidget* m_window;
    QList<QAction*> m_actions;
    std::string m_codeName = "hamming32";
};

} // namespace bitmend
