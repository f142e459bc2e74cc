#include "ui/transfer/transfer_form.h"

#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/controls.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/labels.h"
#include "ui/common/settings.h"
#include "ui/transfer/options_dialog.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDir>
#include <QPushButton>

namespace bitmend {
namespace {

constexpr const char* builtInServer = "built-in";
constexpr const char* demoFolder = ":/demo/";
constexpr std::array demoFiles{"demo.txt", "planet.bmp", "firmware.bin"};

enum ModeItem { ErrorItem, NoErrorItem, PlainItem, UploadItem };

QComboBox* addChooser(QBoxLayout* row, const QString& name, const QString& objectName, int letters) {
    QComboBox* box = choiceField(name, {});
    box->setObjectName(objectName);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(letters);
    box->setInsertPolicy(QComboBox::NoInsert);
    addLabelled(row, name, box, letters > 6 ? letters : 0);
    return box;
}

void setTypeable(QComboBox* box, const QString& placeholder) {
    box->setEditable(true);
    box->setCompleter(nullptr); // it would turn "fw" into an earlier "fw.old"
    box->lineEdit()->setPlaceholderText(placeholder);
}

} // namespace

TransferForm::TransferForm(QWidget* parent)
    : QWidget(parent), m_browse(new QPushButton(tr("Pick…"))),
      m_showOptions(newAction(this, tr("&Options…"), Qt::CTRL | Qt::Key_Comma)),
      m_options(new OptionsDialog(this)), m_recentHosts(savedSetting("recent/hosts").toStringList()),
      m_recentNames(savedSetting("recent/names").toStringList()) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    m_server = addChooser(row, tr("Server"), "server", 9);
    m_file = addChooser(row, tr("File"), "file", 10);
    row->addWidget(m_browse);
    m_mode = addChooser(row, tr("Mode"), "mode", 6);
    addLinkChooser(row);
    row->addWidget(buttonFor(m_showOptions));

    setTypeable(m_server, tr("host or host:port"));
    m_server->setToolTip(
        tr("The built-in server, or any host: a name or an address, with an optional :port"));
    m_server->addItems(QStringList(builtInServer) + m_recentHosts);
    const auto addMode = [this](const QString& name, const QString& meaning) {
        m_mode->addItem(name);
        m_mode->setItemData(m_mode->count() - 1, meaning, Qt::ToolTipRole);
    };
    addMode("error", tr("Hamming-coded, and the server flips bits on purpose"));
    addMode("noerror", tr("Hamming-coded"));
    addMode("plain", tr("Ordinary TFTP"));
    addMode("upload", tr("Ordinary TFTP, to the server"));
    m_browse->setAccessibleName(tr("Pick a file"));
    m_browse->setToolTip(tr("Pick a file of your own to send"));
    listFiles();
    showOptionCount();

    connect(m_server, &QComboBox::currentTextChanged, this, &TransferForm::followSource);
    connect(m_server->lineEdit(), &QLineEdit::returnPressed, m_file, qOverload<>(&QWidget::setFocus));
    connect(m_mode, &QComboBox::currentIndexChanged, this, [this] {
        m_errorModeSetAside = false;
        followSource();
    });
    connect(m_file, &QComboBox::currentIndexChanged, this, &TransferForm::noteDemo);
    connect(m_browse, &QPushButton::clicked, this, [this] {
        askFileToOpen(this, tr("File to send"), {}, [this](const QString& path) { chooseLocalFile(path); });
    });
    connect(m_showOptions, &QAction::triggered, m_options, &QDialog::open);
    connect(m_options, &QDialog::accepted, this, [this] {
        showOptionCount();
        const ClientSettings client = m_options->plan(classicDownload).client;
        emit fileDescribed({.size = client.request.size,
                            .keepNuls = client.request.keepNuls,
                            .sha256 = client.expectedSha256});
    });
}

// It mirrors the dialog's own list, which holds the choice.
void TransferForm::addLinkChooser(QBoxLayout* row) {
    m_link = new QWidget;
    auto* inside = new QHBoxLayout(m_link);
    inside->setContentsMargins({});
    row->addWidget(m_link);
    QComboBox* presets = m_options->linkPresets();
    QComboBox* mirror = addChooser(inside, tr("Link"), "link", 0);
    mirror->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    mirror->setModel(presets->model());
    connect(presets, &QComboBox::currentIndexChanged, mirror, &QComboBox::setCurrentIndex);
    connect(mirror, &QComboBox::activated, this, [this, presets](int index) {
        if (index == presets->count() - 1) {
            m_options->open();
        }
        presets->setCurrentIndex(index);
    });
}

TransferPlan TransferForm::plan() const {
    TransferPlan plan = m_options->plan(kind());
    ClientSettings& client = plan.client;
    if (source() == Source::Remote) {
        client.request.name = m_file->currentText().trimmed().toStdString();
        if (client.request.name.empty()) {
            m_file->setFocus();
            throw Error("type the name of a file on the server");
        }
    } else {
        const QString path = m_file->currentData().toString();
        if (path.isEmpty()) {
            throw Error("pick a file to upload, or drop one here");
        }
        client.request.name = path.section('/', -1).toStdString();
        (client.request.kind.isUpload() ? client.path : plan.builtInFile) = path;
    }
    if (!isBuiltIn()) {
        client.server = parseHostAndPort(m_server->currentText(), defaultPort(kind().coding()));
    } else if (client.request.kind.isUpload()) {
        m_server->setFocus();
        throw Error("the built-in server takes no uploads. Type another server's address, or start one on "
                    "the Server page");
    }
    return plan;
}

void TransferForm::rememberChoice() {
    if (isBuiltIn()) {
        return;
    }
    const QSignalBlocker quiet(m_server);
    m_recentHosts = withMostRecent(m_recentHosts, m_server->currentText().trimmed());
    saveSetting("recent/hosts", m_recentHosts);
    m_server->clear();
    m_server->addItems(QStringList(builtInServer) + m_recentHosts);
    m_server->setCurrentIndex(1);
    if (source() == Source::Remote) {
        m_recentNames = withMostRecent(m_recentNames, m_file->currentText().trimmed());
        saveSetting("recent/names", m_recentNames);
        listFiles();
    }
}

void TransferForm::chooseDemo() {
    m_server->setCurrentIndex(0);
    m_mode->setCurrentIndex(ErrorItem);
    m_file->setCurrentIndex(m_file->findData(QString(demoFolder) + demoFiles[0]));
}

void TransferForm::chooseLocalFile(const QString& path) {
    m_localFiles = withMostRecent(m_localFiles, path);
    if (source() == Source::Remote) {
        m_server->setCurrentIndex(0);
        m_server->setEditText(builtInServer);
    }
    listFiles();
    noteDemo();
}

bool TransferForm::isDemo() const {
    return source() == Source::BuiltIn && m_file->currentData().toString().startsWith(demoFolder);
}

bool TransferForm::isBuiltIn() const {
    const QString typed = m_server->currentText().trimmed().toLower();
    return typed == builtInServer || typed == "builtin";
}

TransferForm::Source TransferForm::source() const {
    if (m_mode->currentIndex() == UploadItem) {
        return Source::Upload;
    }
    return isBuiltIn() ? Source::BuiltIn : Source::Remote;
}

TransferKind TransferForm::kind() const {
    constexpr std::array kindOfItem{errorModeDownload, classicDownload, plainDownload, plainUpload};
    return kindOfItem.at(m_mode->currentIndex());
}

void TransferForm::followSource() {
    if (source() == m_listed) {
        return;
    }
    // Error mode is the demo's. On a real server it must be a choice, since a plain one takes it for an
    // upload.
    if (std::exchange(m_listed, source()) == Source::BuiltIn && kind().injectsErrors) {
        m_mode->setCurrentIndex(NoErrorItem);
        m_errorModeSetAside = true;
    } else if (m_listed == Source::BuiltIn && m_errorModeSetAside) {
        m_mode->setCurrentIndex(ErrorItem);
    }
    listFiles();
    noteDemo();
}

void TransferForm::listFiles() {
    const QSignalBlocker quiet(m_file);
    m_file->clear();
    m_browse->setVisible(m_listed != Source::Remote);
    m_link->setVisible(m_listed == Source::BuiltIn);
    if (m_listed == Source::Remote) {
        if (!m_file->isEditable()) {
            setTypeable(m_file, tr("its name on the server"));
            connect(m_file->lineEdit(), &QLineEdit::returnPressed, this, &TransferForm::submitted,
                    Qt::QueuedConnection);
        }
        m_file->addItems(m_recentNames);
        return;
    }
    m_file->setEditable(false);
    for (const QString& path : std::as_const(m_localFiles)) {
        m_file->addItem(qtText(printable(path.section('/', -1).toStdString())), path);
        m_file->setItemData(m_file->count() - 1, plainToolTip(QDir::toNativeSeparators(path)),
                            Qt::ToolTipRole);
    }
    if (m_listed == Source::BuiltIn) {
        for (const char* name : demoFiles) {
            m_file->addItem(name, QString(demoFolder) + name);
        }
    }
}

void TransferForm::noteDemo() {
    if (m_demo != isDemo()) {
        m_demo = !m_demo;
        emit demoChanged(m_demo);
    }
}

void TransferForm::showOptionCount() {
    const int count = m_options->changedCount();
    m_showOptions->setIconText(count == 0 ? tr("Options…") : tr("Options (%1)…").arg(count));
}

} // namespace bitmend
