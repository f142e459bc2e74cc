#include "ui/transfer/file_chooser.h"

#include "core/system/qt_bytes.h"
#include "ui/common/controls.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/labels.h"
#include "ui/common/settings.h"
#include "ui/common/typed_fields.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDir>
#include <QPushButton>

namespace bitmend {
namespace {

constexpr std::array demoFiles{"demo.txt", "planet.bmp", "firmware.bin"};
constexpr const char* recentNamesKey = "recent/names";

} // namespace

FileChooser::FileChooser(TransferChoices& choices)
    : m_choices(choices), m_builtInFile(stretchingChoice(tr("File"), "file", 9)),
      m_downloadName(stretchingChoice(tr("File"), "file", 9)), m_uploadPath(textField(tr("File to upload"))),
      m_pick(actionButton(tr("Pick…"), this,
                          [this] {
                              askFileToOpen(this, tr("File to send"), {},
                                            [this](const QString& path) { emit picked(path); });
                          })),
      m_as(plainLabel(tr("as"), LabelStyle::Muted)), m_uploadName(textField(tr("Name on the server"))),
      m_recentNames(savedSetting(recentNamesKey).toStringList()) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(plainLabel(tr("File"), LabelStyle::Muted));
    row->addWidget(m_builtInFile, 1);
    row->addWidget(m_downloadName, 1);
    row->addWidget(m_uploadPath, 3);
    row->addWidget(m_pick);
    row->addWidget(m_as);
    row->addWidget(m_uploadName, 2);

    for (const char* name : demoFiles) {
        m_builtInFile->addItem(name, QString(demoFolder) + name);
    }
    m_downloadName->addItems(m_recentNames);
    m_choices.downloadName = m_recentNames.value(0);
    m_uploadPath->setObjectName("file");
    m_uploadPath->setPlaceholderText(tr("type, pick or drop one"));
    m_uploadPath->setAcceptDrops(false); // the window takes the drop, as a path and not as text to insert
    m_uploadName->setObjectName("uploadName");
    m_pick->setAccessibleName(tr("Pick a file"));
    m_pick->setToolTip(tr("Pick a file of your own to send"));

    const auto bind = [this](QLineEdit* field, QString& value) {
        connect(field, &QLineEdit::textChanged, this, [this, &value](const QString& text) {
            if (std::exchange(value, text.trimmed()) != text.trimmed()) {
                emit edited();
            }
        });
        connect(field, &QLineEdit::returnPressed, this, &FileChooser::submitted, Qt::QueuedConnection);
    };
    bind(makeTypeable(m_downloadName, tr("its name on the server")), m_choices.downloadName);
    bind(m_uploadPath, m_choices.uploadPath);
    bind(m_uploadName, m_choices.uploadName);
    connect(m_builtInFile, &QComboBox::activated, this, [this](int index) {
        m_choices.builtInFile = m_builtInFile->itemData(index).toString();
        emit edited();
    });
}

void FileChooser::showChoices() {
    const bool upload = m_choices.direction == Direction::Upload;
    const bool builtIn = m_choices.usesBuiltInServer();
    m_builtInFile->setVisible(builtIn);
    m_downloadName->setVisible(!upload && !builtIn);
    m_pick->setVisible(upload || builtIn);
    for (QWidget* forUpload : std::initializer_list<QWidget*>{m_uploadPath, m_as, m_uploadName}) {
        forUpload->setVisible(upload);
    }

    // Text that is being typed stays as it is, with its spaces and its cursor.
    const auto fill = [](QLineEdit* field, const QString& value) {
        if (field->text().trimmed() != value) {
            field->setText(value);
        }
    };
    fill(m_downloadName->lineEdit(), m_choices.downloadName);
    fill(m_uploadPath, m_choices.uploadPath);
    fill(m_uploadName, m_choices.uploadName);
    const QString ownName = typedFilePath(m_choices.uploadPath).section('/', -1);
    m_uploadName->setPlaceholderText(ownName.isEmpty() ? tr("its own name") : ownName);
    listBuiltInFiles();
}

void FileChooser::focusFile() {
    for (QWidget* field : std::initializer_list<QWidget*>{m_builtInFile, m_downloadName, m_uploadPath}) {
        if (!field->isHidden()) {
            field->setFocus();
        }
    }
}

void FileChooser::rememberName() {
    m_recentNames = withMostRecent(m_recentNames, m_choices.downloadName);
    saveSetting(recentNamesKey, m_recentNames);
    const QSignalBlocker quiet(m_downloadName->lineEdit());
    m_downloadName->clear();
    m_downloadName->addItems(m_recentNames);
}

void FileChooser::listBuiltInFiles() {
    const QString& path = m_choices.builtInFile;
    if (m_builtInFile->findData(path) < 0) {
        m_builtInFile->insertItem(0, qtText(printable(path.section('/', -1).toStdString())), path);
        m_builtInFile->setItemData(0, plainToolTip(QDir::toNativeSeparators(path)), Qt::ToolTipRole);
    }
    m_builtInFile->setCurrentIndex(m_builtInFile->findData(path));
}

} // namespace bitmend
