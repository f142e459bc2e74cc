#pragma once

#include "core/log/reading/capture.h"
#include "core/session/watched_transfer.h"

#include <QWidget>

class QBoxLayout;
class QComboBox;
class QPushButton;

namespace bitmend {

class OptionsDialog;

/// What to transfer: the server, the file, the mode and the options.
class TransferForm : public QWidget {
    Q_OBJECT

public:
    explicit TransferForm(QWidget* parent = nullptr);

    /// Throws Error if something is missing or cannot be read.
    TransferPlan plan() const;
    /// Puts the server and the name among the recent ones.
    void rememberChoice();

    /// The built-in server with the demo's text, in error mode.
    void chooseDemo();
    /// The file to upload if that is the mode, or else the one for the built-in server to offer.
    void chooseLocalFile(const QString& path);
    bool isDemo() const;
    QAction* optionsAction() const { return m_showOptions; }

signals:
    void demoChanged(bool demo);
    /// Enter in one of the fields.
    void submitted();
    /// The options have been accepted, and say this of the file: its size, its NULs and its hash.
    void fileDescribed(const bitmend::CaptureOverrides& stated);

private:
    /// Where the File field's choices come from.
    enum class Source { BuiltIn, Remote, Upload };

    void addLinkChooser(QBoxLayout* row);
    bool isBuiltIn() const;
    Source source() const;
    TransferKind kind() const;
    void followSource();
    void listFiles();
    void noteDemo();
    void showOptionCount();

    QComboBox* m_server;
    QComboBox* m_file;
    QPushButton* m_browse;
    QComboBox* m_mode;
    QWidget* m_link = nullptr;
    QAction* m_showOptions;
    OptionsDialog* m_options;
    Source m_listed = Source::BuiltIn;
    bool m_demo = true;
    bool m_errorModeSetAside = false; ///< by the form, and not by the user
    QStringList m_recentHosts;
    QStringList m_recentNames;
    QStringList m_localFiles;
};

} // namespace bitmend
