#pragma once

#include "ui/transfer/transfer_choices.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QPushButton;

namespace bitmend {

/// The form's fields for the file: one of the built-in server's, a name on another server, or the path of an
/// upload and its name on the server.
class FileChooser : public QWidget {
    Q_OBJECT

public:
    /// It edits the choices, which must outlive it.
    explicit FileChooser(TransferChoices& choices);

    void showChoices();
    void focusFile();
    /// Puts a download's name among the recent ones.
    void rememberName();

signals:
    /// The user has named another file.
    void edited();
    /// Enter in one of the fields.
    void submitted();
    void picked(const QString& path);

private:
    void listBuiltInFiles();

    TransferChoices& m_choices;
    QComboBox* m_builtInFile;
    QComboBox* m_downloadName;
    QLineEdit* m_uploadPath;
    QPushButton* m_pick;
    QWidget* m_as;
    QLineEdit* m_uploadName;
    QStringList m_recentNames;
};

} // namespace bitmend
