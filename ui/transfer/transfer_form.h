#pragma once

#include "ui/transfer/recent_hosts.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace bitmend {

class FileChooser;
class LinkChooser;
class OptionsDialog;
class Remark;
class SerialPortList;

/// Edits the TransferChoices for the next transfer. While a log is on show, it only names that log.
///
/// A size or a hash belongs to one file. It goes to the transfer that the form names, or to the log, and is
/// dropped once the form names another file.
class TransferForm : public QWidget {
    Q_OBJECT

public:
    explicit TransferForm(QWidget* parent = nullptr);

    const TransferChoices& choices() const { return m_choices; }
    /// Goes back to the demo, with the options that the built-in server has been given.
    void chooseDemo();
    /// Names the same stream as those choices do.
    void chooseStream(const TransferChoices& named);
    /// The file to upload if that is the direction, or else the one for the built-in server to offer.
    void chooseLocalFile(const QString& path);
    /// Lists the Server page's server. An empty address takes it off the list.
    void offerOwnServer(const QString& address, Coding coding);

    /// The choices have been started, and their server and file name become recent ones.
    void noteStarted();
    /// What to tell a log that is about to be opened: a hash, if one was given in advance.
    CaptureOverrides factsForLog() const;
    /// Makes way for a line that says which log is on show, and was read with these facts.
    void showLog(const QString& description, const CaptureOverrides& facts);
    bool showsLog() const { return m_subject == Subject::Log; }

    QList<QAction*> menuActions() const { return {m_newTransfer, m_showOptions}; }

signals:
    void changed();
    /// Enter in one of the fields.
    void submitted();
    /// The options now say this of the file that is on show: its size, its NULs and its hash.
    void fileDescribed(const bitmend::CaptureOverrides& stated);

private:
    /// Which file the size and the hash in the choices describe.
    enum class Subject { NextTransfer, LastTransfer, Log };

    QWidget* buildFields();
    void connectFields();
    void setServer(const QString& typed);
    void setDialect(Dialect dialect);
    void editOptions();
    void nameAnotherFile();
    void listServers();
    void showChoices();

    TransferChoices m_choices;
    Subject m_subject = Subject::NextTransfer;
    RecentHosts m_hosts;
    QString m_ownServer;
    QComboBox* m_direction;
    QLabel* m_preposition;
    QComboBox* m_server;
    SerialPortList* m_ports;
    FileChooser* m_file;
    QComboBox* m_dialect;
    LinkChooser* m_link;
    QWidget* m_fields;
    Remark* m_logName;
    QAction* m_newTransfer;
    QWidget* m_newTransferButton;
    QAction* m_showOptions;
    OptionsDialog* m_options;
};

} // namespace bitmend
