#include "ui/common/file_dialogs.h"

#include "ui/common/page_layout.h"

#include <QFileDialog>

namespace bitmend {
namespace {

QFileDialog* newFileDialog(QWidget* parent, const QString& title, const PathHandler& chosen) {
    auto* dialog = new QFileDialog(parent, title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    resizeInLines(dialog, {48, 30});
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, chosen);
    return dialog;
}

} // namespace

void askFileToOpen(QWidget* parent, const QString& title, const QString& filter, const PathHandler& chosen) {
    QFileDialog* dialog = newFileDialog(parent, title, chosen);
    dialog->setFileMode(QFileDialog::ExistingFile);
    if (!filter.isEmpty()) {
        dialog->setNameFilters({filter, QFileDialog::tr("All files (*)")});
    }
    dialog->open();
}

void askFileToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                   const PathHandler& chosen) {
    QFileDialog* dialog = newFileDialog(parent, title, chosen);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestedName).suffix());
    dialog->selectFile(suggestedName);
    dialog->open();
}

void askFolder(QWidget* parent, const QString& title, const PathHandler& chosen) {
    QFileDialog* dialog = newFileDialog(parent, title, chosen);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    dialog->open();
}

} // namespace bitmend
