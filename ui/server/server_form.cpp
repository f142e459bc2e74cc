#include "ui/server/server_form.h"

#include "core/session/typed_settings.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/form_rows.h"
#include "ui/common/serial_port_list.h"
#include "ui/common/typed_fields.h"

#include <QComboBox>
#include <QFormLayout>

namespace bitmend {

ServerForm::ServerForm(QWidget* parent) : QWidget(parent) {
    auto* rows = new QFormLayout(this);
    rows->setContentsMargins({});
    m_form.startColumn(rows);
    m_form.addHeading(tr("Serve"));
    m_folder = addPathField(rows, tr("Folder"), [this] {
        askFolder(this, tr("Folder to serve"), [this](const QString& path) { setFolder(path); });
    });
    m_folder->setPlaceholderText(tr("type, pick or drop one"));
    m_folder->setAcceptDrops(false); // the window takes the drop, as a path and not as text to insert
    setFolder(m_choices.folder);
    addServingRows();
    addUploadRows();
    addLinkSection();
    m_form.show();
    showDefaultAddress();
}

void ServerForm::addServingRows() {
    m_form.addChoice(
        {tr("&Protocol"), "protocol"}, {tr("Coded"), tr("Plain TFTP")},
        [this] { return m_choices.isPlain() ? 1 : 0; },
        [this](int index) {
            m_choices.coding = index == 1 ? Coding::Plain : Coding::Hamming32;
            showDefaultAddress();
        });
    m_listen = m_form.addText(
        {tr("&Listen on"), "listen"}, [this] { return m_choices.listen; },
        [](const QString& text) { ServerSettings().setListen(text); }, {"127.0.0.1", "0.0.0.0"});
    m_listen->setToolTip(tr("An address, a port, or both; or serial:DEVICE:BAUD. 127.0.0.1 is this machine "
                            "only, and 0.0.0.0 or [::] is every address."));
    new SerialPortList(qobject_cast<QComboBox*>(m_listen->parentWidget()));
    connect(m_listen, &QLineEdit::textChanged, this, [this](const QString& text) {
        m_choices.listen = text.trimmed();
        m_form.hideWhatDoesNotApply();
    });
    QLineEdit* allowList = m_form.addText(
        {tr("&Answer only"), "allowList", tr("everybody"), when(ServerOption::AllowList)},
        [this] { return m_choices.allowList; },
        [this](const QString& text) {
            m_choices.allowList = AllowList(text).admitsAll() ? QString() : text;
        });
    allowList->setToolTip(tr("Addresses and subnets, such as 192.0.2.7, 198.51.100.0/24"));
    m_form.addWhole({tr("Largest &block"), "maxBlockSize", tr("what the route holds")},
                    m_choices.maxBlockSize, minBlockSize, maxBlockSize);
    m_form.addOptional({tr("Send at mos&t"), "serverRate", tr("no limit")}, m_choices.rate, typedBitRate,
                       bitRateField);
    m_form.addSwitch({tr("&Ignore case in names"), "ignoreCase",
                      tr("For Windows loaders and phones. An exact match wins.")},
                     m_choices.folderRules.ignoreCase);
    m_form.addSwitch({tr("Reply from the same p&ort"), "singlePort", tr("For firewalls and NAT"),
                      [this] { return m_choices.isPlain(); }},
                     m_choices.singlePort);
}

void ServerForm::addUploadRows() {
    m_form.addHeading(tr("Uploads"));
    m_form.addSwitch({tr("Take &uploads"), "uploads"}, m_choices.takesUploads);
    m_form.addSwitch({tr("Let them &replace files"), "overwrite", {}, when(ServerOption::Overwrite)},
                     m_choices.overwrites);
    m_form.addSwitch({tr("Let them &make folders"), "makeFolders", {}, when(ServerOption::MakeFolders)},
                     m_choices.folderRules.makeFolders);
    m_form.addWhole({tr("Lar&gest, in MB"), "maxUpload", QString::number(UploadRules{}.maxBytes / 1'000'000),
                     when(ServerOption::MaxUpload)},
                    m_choices.maxUploadMegabytes, 1, 1'000'000'000);
}

void ServerForm::addLinkSection() {
    m_form.addHeading(tr("Link emulator"));
    addLinkRows(m_form, m_choices.link, m_choices.seed, "serverLink");
    m_form.addChoice({tr("In&jected errors"), "flips", tr("For a classic client that asks for them"),
                      when(ServerOption::Flips)},
                     {tr("Light: no resends"), tr("Normal"), tr("Heavy: every packet")}, m_choices.flips);
    m_form.addSwitch({tr("Send &no UDP checksum"), "noChecksum",
                      tr("Lets damage from a real link reach the client's decoder (IPv4)"),
                      when(ServerOption::NoUdpChecksum)},
                     m_choices.noUdpChecksum);
}

BoundForm::Condition ServerForm::when(ServerOption option) const {
    return [this, option] { return m_choices.applies(option); };
}

const ServerChoices& ServerForm::read() {
    m_choices.folder = pathField(m_folder, "pick the folder to serve");
    m_form.read();
    return m_choices;
}

void ServerForm::setFolder(const QString& path) {
    m_folder->setText(path);
}

void ServerForm::showDefaultAddress() {
    m_listen->setPlaceholderText(QString("127.0.0.1:%1").arg(defaultPort(m_choices.coding)));
}

} // namespace bitmend
