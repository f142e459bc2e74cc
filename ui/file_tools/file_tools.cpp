#include "ui/file_tools/file_tools.h"

#include "ui/common/actions.h"
#include "ui/common/file_dialogs.h"
#include "ui/file_tools/encoded_file_window.h"
#include "ui/file_tools/stream_tool_kinds.h"

namespace bitmend {
namespace {

void showToolWindow(QDialog* window) {
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->show();
}

} // namespace

FileTools::FileTools(QWidget* parent) : QObject(parent), m_window(parent) {
    m_actions << newAction(this, tr("E&ncode a file…"), {}, [this] { openStreamTool(encodeToolKind()); });
    m_actions << newAction(this, tr("&Decode a file…"), {}, [this] { openStreamTool(decodeToolKind()); });
    m_actions << newAction(this, tr("Corr&upt an encoded file…"), {},
                           [this] { openStreamTool(corruptToolKind()); });
    m_actions << newAction(this, tr("Explain a &word in the Lab"), {}, [this] { emit wordWanted(); });
    m_actions << newAction(this, tr("Open an encoded file in the &grid…"), {}, [this] {
        askFileToOpen(m_window, tr("Open an encoded file"), {},
                      [this](const QString& path) { openInGrid(m_codeName, path); });
    });
}

void FileTools::openStreamTool(const StreamToolKind& kind) {
    auto* dialog = new StreamDialog(kind, m_codeName, m_window);
    connect(dialog, &StreamDialog::codeUsed, this, [this](const std::string& name) { m_codeName = name; });
    connect(dialog, &StreamDialog::gridRequested, this, &FileTools::openInGrid);
    showToolWindow(dialog);
}

void FileTools::openInGrid(const std::string& codeName, const QString& path) {
    auto* window = new EncodedFileWindow(codeName, path, m_window);
    connect(window, &EncodedFileWindow::wordChosen, this, &FileTools::wordChosen);
    showToolWindow(window);
}

} // namespace bitmend
