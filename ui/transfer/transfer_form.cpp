#include "ui/transfer/transfer_form.h"

#include "ui/common/actions.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/serial_port_list.h"
#include "ui/common/wrapping_row.h"
#include "ui/transfer/file_chooser.h"
#include "ui/transfer/link_chooser.h"
#include "ui/transfer/options_dialog.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>
#include <QStandardItemModel>

namespace bitmend {

TransferForm::TransferForm(QWidget* parent)
    : QWidget(parent), m_direction(choiceField(tr("Direction"), {tr("Download"), tr("Upload")})),
      m_preposition(plainLabel({}, LabelStyle::Muted)), m_server(stretchingChoice(tr("Server"), "server", 8)),
      m_ports(new SerialPortList(m_server)), m_file(new FileChooser(m_choices)),
      m_dialect(choiceField(tr("Protocol"), {})), m_link(new LinkChooser), m_fields(buildFields()),
      m_logName(new Remark(LabelStyle::Heading)),
      m_newTransfer(newAction(this, tr("&New transfer"), QKeySequence::New, [this] { nameAnotherFile(); })),
      m_newTransferButton(buttonFor(m_newTransfer)),
      m_showOptions(newAction(this, tr("&Options…"), Qt::CTRL | Qt::Key_Comma, [this] { editOptions(); })),
      m_options(new OptionsDialog(this)) {
    m_logName->setObjectName("logName");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(m_fields, 1);
    row->addWidget(m_logName, 1);
    row->addWidget(m_newTransferButton);
    row->addWidget(buttonFor(m_showOptions));
    listServers();
    connectFields();
    showChoices();
}

QWidget* TransferForm::buildFields() {
    m_direction->setObjectName("direction");
    makeTypeable(m_server, tr("host or host:port"));
    m_server->setToolTip(
        tr("The built-in server; a host's name or address, with an optional :port; or serial:DEVICE:BAUD"));
    m_dialect->setObjectName("dialect");
    const auto addDialect = [this](Dialect dialect, const QString& meaning) {
        m_dialect->addItem(dialectName(dialect), static_cast<int>(dialect));
        m_dialect->setItemData(m_dialect->count() - 1, meaning, Qt::ToolTipRole);
    };
    addDialect(Dialect::Stream, tr("A stream that tunes itself to the link, and can be resumed. A download "
                                   "from a server without streams is Classic Hamming"));
    addDialect(Dialect::Classic, tr("TFTP with Hamming-coded blocks, for downloads"));
    addDialect(Dialect::Plain, tr("For ordinary servers and devices"));

    QHBoxLayout* what = controlRow();
    what->addWidget(m_direction);
    what->addWidget(m_preposition);
    what->addWidget(m_server, 2);
    what->addWidget(m_file, 5);
    QHBoxLayout* how = controlRow();
    how->addWidget(m_dialect);
    how->addWidget(m_link);
    how->addStretch();
    return sideBySide(what, how);
}

void TransferForm::connectFields() {
    connect(m_direction, &QComboBox::activated, this, [this](int index) {
        m_choices.direction = static_cast<Direction>(index);
        nameAnotherFile();
    });
    connect(m_server, &QComboBox::currentTextChanged, this, &TransferForm::setServer);
    connect(m_server->lineEdit(), &QLineEdit::returnPressed, m_file, &FileChooser::focusFile);
    connect(m_file, &FileChooser::edited, this, &TransferForm::nameAnotherFile);
    connect(m_file, &FileChooser::picked, this, &TransferForm::chooseLocalFile);
    connect(m_file, &FileChooser::submitted, this, &TransferForm::submitted);
    connect(m_dialect, &QComboBox::activated, this,
            [this](int index) { setDialect(static_cast<Dialect>(m_dialect->itemData(index).toInt())); });
    connect(m_link, &LinkChooser::chosen, this, [this](bool injectsErrors, const LinkFigures& link) {
        m_choices.host.injectsErrors = injectsErrors;
        m_choices.link = m_choices.usesBuiltInServer() ? link : m_choices.link;
        showChoices();
    });
    connect(m_link, &LinkChooser::customChosen, this, &TransferForm::editOptions);
    connect(m_options, &QDialog::rejected, this, &TransferForm::showChoices);
    connect(m_options, &OptionsDialog::edited, this, [this](const TransferChoices& edited) {
        m_choices = edited;
        showChoices();
        if (m_subject != Subject::NextTransfer) {
            emit fileDescribed(m_choices.file);
        }
    });
}

void TransferForm::chooseDemo() {
    setServer(builtInServer);
    m_choices.direction = Direction::Download;
    m_choices.builtInFile = TransferChoices{}.builtInFile;
    m_choices.host.dialect = Dialect::Classic;
    m_choices.host.injectsErrors = true;
    nameAnotherFile();
}

void TransferForm::chooseStream(const TransferChoices& named) {
    setServer(named.server);
    m_subject = Subject::NextTransfer;
    m_choices.direction = named.direction;
    m_choices.downloadName = named.downloadName;
    m_choices.uploadPath = named.uploadPath;
    m_choices.uploadName = named.uploadName;
    m_choices.file = named.file;
    m_choices.host.dialect = Dialect::Stream;
    showChoices();
}

void TransferForm::chooseLocalFile(const QString& path) {
    if (m_choices.direction == Direction::Upload) {
        m_choices.uploadPath = path;
        m_choices.uploadName.clear();
    } else {
        setServer(builtInServer);
        m_choices.builtInFile = path;
    }
    nameAnotherFile();
}

void TransferForm::offerOwnServer(const QString& address, Coding coding) {
    m_ownServer = address;
    if (!address.isEmpty()) {
        m_hosts.introduce(address, coding);
        if (m_choices.server == address) {
            m_choices.host = m_hosts.choicesFor(address);
        }
    }
    listServers();
    showChoices();
}

void TransferForm::noteStarted() {
    m_subject = Subject::LastTransfer;
    if (!m_choices.usesBuiltInServer()) {
        m_hosts.remember(m_choices.server, m_choices.host);
        listServers();
        if (m_choices.direction == Direction::Download) {
            m_file->rememberName();
        }
    }
    showChoices();
}

CaptureOverrides TransferForm::factsForLog() const {
    return {.sha256 = m_subject == Subject::NextTransfer ? m_choices.file.sha256 : ""};
}

void TransferForm::showLog(const QString& description, const CaptureOverrides& facts) {
    m_subject = Subject::Log;
    m_choices.file = {.size = facts.size, .keepNuls = facts.keepNuls, .sha256 = facts.sha256};
    m_logName->setRemark(description);
    showChoices();
}

void TransferForm::setServer(const QString& typed) {
    if (typed.trimmed() != m_choices.server) {
        m_choices.server = typed.trimmed();
        m_choices.host = m_hosts.choicesFor(m_choices.server);
        nameAnotherFile();
    }
}

void TransferForm::setDialect(Dialect dialect) {
    m_choices.host.dialect = dialect;
    HostChoices forNewHost = m_hosts.choicesFor({}); // the address may be typed after the protocol is chosen
    forNewHost.dialect = dialect;
    m_hosts.setChoices({}, forNewHost);
    showChoices();
}

void TransferForm::editOptions() {
    m_options->edit(m_choices, showsLog() ? OptionsDialog::Subject::Log : OptionsDialog::Subject::Transfer);
}

void TransferForm::nameAnotherFile() {
    if (std::exchange(m_subject, Subject::NextTransfer) != Subject::NextTransfer) {
        m_choices.file = {};
    }
    showChoices();
}

void TransferForm::listServers() {
    const QSignalBlocker quiet(m_server);
    QStringList servers = QStringList{builtInServer, m_ownServer} + m_hosts.names();
    servers.removeAll(QString());
    servers.removeDuplicates();
    m_server->clear();
    m_server->addItems(servers);
    m_ports->addPorts();
    if (!m_ownServer.isEmpty()) {
        m_server->setItemData(1, tr("The server that the Server page is running"), Qt::ToolTipRole);
    }
}

void TransferForm::showChoices() {
    m_hosts.setChoices(m_choices.server, m_choices.host);
    const TransferKind kind = m_choices.kind();
    m_direction->setCurrentIndex(static_cast<int>(kind.direction));
    m_preposition->setText(kind.isUpload() ? tr("to") : tr("from"));
    if (m_server->currentText().trimmed() != m_choices.server) {
        const QSignalBlocker quiet(m_server);
        m_server->setCurrentIndex(m_server->findText(m_choices.server));
        m_server->setEditText(m_choices.server);
    }
    m_file->showChoices();
    m_dialect->setCurrentIndex(m_dialect->findData(static_cast<int>(kind.dialect)));
    for (int row = 0; row < m_dialect->count(); ++row) {
        qobject_cast<QStandardItemModel*>(m_dialect->model())
            ->item(row)
            ->setEnabled(m_choices.offers(static_cast<Dialect>(m_dialect->itemData(row).toInt())));
    }
    m_link->showChoices(m_choices);

    m_fields->setVisible(!showsLog());
    m_logName->setVisible(showsLog());
    m_newTransfer->setEnabled(showsLog());
    m_newTransferButton->setVisible(showsLog());
    const int count = showsLog() ? 0 : m_choices.changedOptions();
    m_showOptions->setIconText(count == 0 ? tr("Options…") : tr("Options (%1)…").arg(count));
    emit changed();
}

} // namespace bitmend
