#include "ui/server/server_form.h"

#include "ui/common/file_dialogs.h"
#include "ui/common/form_rows.h"
#include "ui/common/settings.h"
#include "ui/common/typed_fields.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QRandomGenerator>

namespace bitmend {
namespace {

/// Fewer than the command line's, since each session here holds a log open as well.
constexpr std::size_t mostWatchedSessions = 500;

} // namespace

ServerForm::ServerForm(QWidget* parent) : QWidget(parent) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    addHeading(form, tr("Serve"));
    m_folder = addPathField(form, tr("Folder"), [this] {
        askFolder(this, tr("Folder to serve"), [this](const QString& path) { setFolder(path); });
    });
    m_folder->setPlaceholderText(tr("type, pick or drop one"));
    m_protocol = addChoice(form, tr("&Protocol"), "protocol", {tr("Hamming-coded"), tr("Plain TFTP")});
    m_listen = addField(form, tr("&Listen on"), "listen", {});
    m_listen->setToolTip(
        tr("An address, a port, or both. 127.0.0.1 is this machine only; 0.0.0.0 or [::] is every address."));
    m_allowList = addField(form, tr("&Answer only"), "allowList", tr("everybody"));
    m_allowList->setToolTip(tr("Addresses and subnets, such as 192.0.2.7, 198.51.100.0/24"));
    m_singlePort = addSwitch(form, tr("Reply from the same p&ort"), "singlePort");
    m_singlePort->setToolTip(tr("For firewalls and NAT. The coded dialect always does."));

    addHeading(form, tr("Uploads (plain TFTP)"));
    m_uploads = addSwitch(form, tr("Take &uploads"), "uploads");
    m_overwrite = addSwitch(form, tr("Let them &replace files"), "overwrite");
    m_maxUpload = addField(form, tr("Lar&gest, in MB"), "maxUpload",
                           QString::number(UploadRules{}.maxBytes / 1'000'000));

    addHeading(form, tr("Noise"));
    m_flips = addChoice(form, tr("Error &mode"), "flips",
                        {tr("Light: no resends"), tr("Normal"), tr("Heavy: every packet")});
    m_link.addTo(form, "serverLink");
    m_seed = addField(form, tr("S&eed"), "serverSeed", tr("new flips each time"));
    m_noChecksum = addSwitch(form, tr("Send &no UDP checksum"), "noChecksum");
    m_noChecksum->setToolTip(tr("Lets damage from a real link reach the client's decoder (coded, IPv4)"));

    m_folder->setText(savedSetting("server/folder").toString());
    m_protocol->setCurrentIndex(savedSetting("server/plain").toBool() ? 1 : 0);
    m_listen->setText(savedSetting("server/listen").toString());
    m_allowList->setText(savedSetting("server/allow").toString());
    m_singlePort->setChecked(savedSetting("server/singlePort").toBool());
    m_flips->setCurrentIndex(static_cast<int>(FlipStrength::Normal));
    connect(m_protocol, &QComboBox::currentIndexChanged, this, &ServerForm::enableWhatApplies);
    connect(m_uploads, &QCheckBox::toggled, this, &ServerForm::enableWhatApplies);
    enableWhatApplies();
}

QString ServerForm::folder() const {
    return pathField(m_folder, "pick the folder to serve");
}

ServerSettings ServerForm::settings() const {
    ServerSettings settings;
    settings.policy.coding = coding();
    settings.maxSessions = mostWatchedSessions;
    settings.listen = readField(
        m_listen, [this](const QString& text) { return parseListenAddress(text, defaultPort(coding())); });
    settings.allowed = readField(m_allowList, [](const QString& text) { return AllowList(text); });
    settings.singlePort = m_singlePort->isChecked();
    settings.uploads.allowed = m_uploads->isChecked() && coding() == Coding::Plain;
    settings.uploads.overwrite = m_overwrite->isChecked() ? Overwrite::Allow : Overwrite::Refuse;
    if (const std::optional<std::uint64_t> megabytes = wholeField(m_maxUpload, 1, 1'000'000'000)) {
        settings.uploads.maxBytes = *megabytes * 1'000'000;
    }
    settings.flips = static_cast<FlipStrength>(m_flips->currentIndex());
    settings.link = m_link.settings();
    settings.noUdpChecksum = m_noChecksum->isChecked() && coding() != Coding::Plain;
    settings.seed = wholeField(m_seed).value_or(QRandomGenerator::global()->generate());
    return settings;
}

void ServerForm::setFolder(const QString& path) {
    m_folder->setText(path);
}

void ServerForm::remember() const {
    saveSetting("server/folder", m_folder->text());
    saveSetting("server/plain", coding() == Coding::Plain);
    saveSetting("server/listen", m_listen->text());
    saveSetting("server/allow", m_allowList->text());
    saveSetting("server/singlePort", m_singlePort->isChecked());
}

void ServerForm::enableWhatApplies() {
    const bool plain = coding() == Coding::Plain;
    m_listen->setPlaceholderText(QString("127.0.0.1:%1").arg(defaultPort(coding())));
    m_singlePort->setEnabled(plain);
    m_uploads->setEnabled(plain);
    m_overwrite->setEnabled(plain && m_uploads->isChecked());
    m_maxUpload->setEnabled(plain && m_uploads->isChecked());
    m_flips->setEnabled(!plain);
    m_noChecksum->setEnabled(!plain);
}

Coding ServerForm::coding() const {
    return m_protocol->currentIndex() == 0 ? Coding::Hamming32 : Coding::Plain;
}

} // namespace bitmend
