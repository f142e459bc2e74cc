#pragma once

#include "core/codes/code.h"
#include "core/files/tools/byte_stream.h"
#include "ui/common/background_job.h"
#include "ui/common/banner.h"

#include <QDialog>

class QCheckBox;
class QFormLayout;
class QLineEdit;

namespace bitmend {

class CodePicker;

/// What a tool has to say once it has run.
struct ToolReport {
    Banner::Tone tone = Banner::Tone::Success;
    std::string text;
};

/// Runs off the GUI thread, so it must own all that it touches. It may throw Error.
using StreamTool = std::function<ToolReport(const ByteStream&)>;

/// What sets one tool from a file to a file apart from the others.
struct StreamToolKind {
    QString title;
    QString verb;                ///< on the button
    QString suffix;              ///< of the output's suggested name
    bool gridShowsInput = false; ///< rather than the output
    /// Adds the tool's own fields, and returns what reads them. That throws Error for a wrong one.
    std::function<std::function<StreamTool(const CodePtr&)>(QFormLayout&)> addFields;
};

/// Runs a tool from one file to another in the background. It stays open with the result.
class StreamDialog : public QDialog {
    Q_OBJECT

public:
    StreamDialog(const StreamToolKind& kind, const std::string& codeName, QWidget* parent);

    /// Also cancels the work, which then leaves no output.
    void reject() override;

signals:
    void codeUsed(const std::string& codeName);
    /// The user wants the last run's encoded file in the grid.
    void gridRequested(const std::string& codeName, const QString& path);

private:
    void suggestOutput();
    StreamPaths chosenPaths() const;
    void run();

    QString m_suffix;
    bool m_gridShowsInput;
    BackgroundJob m_job;
    CodePicker* m_code;
    QLineEdit* m_input;
    QLineEdit* m_output;
    QString m_suggested;
    QCheckBox* m_replace;
    Banner* m_notice;
    QPushButton* m_grid;
    std::function<StreamTool(const CodePtr&)> m_readTool;
    std::string m_ranCode;
    QString m_encodedPath;
};

} // namespace bitmend
