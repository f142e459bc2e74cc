#include "ui/transfer/options_dialog.h"

#include "core/codes/catalogue.h"
#include "core/session/typed_settings.h"
#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/flat_style.h"
#include "ui/common/form_rows.h"
#include "ui/common/labels.h"
#include "ui/common/page_layout.h"
#include "ui/common/typed_fields.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QMetaProperty>
#include <QPushButton>
#include <QRandomGenerator>

namespace bitmend {
namespace {

constexpr const char* linkPrefix = "link";

} // namespace

OptionsDialog::OptionsDialog(QWidget* parent) : QDialog(parent), m_problem(new Banner) {
    setWindowTitle(tr("Transfer options"));
    m_problem->setObjectName("optionsProblem");
    auto* columns = new QHBoxLayout;
    columns->addLayout(buildProtocolColumn());
    columns->addSpacing(2 * pageSpacing);
    columns->addLayout(buildFileAndLinkColumn());

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel |
                                         QDialogButtonBox::RestoreDefaults);
    makePrimary(buttons->button(QDialogButtonBox::Ok));
    connect(buttons, &QDialogButtonBox::accepted, this, &OptionsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &OptionsDialog::reject);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
            [this] { setValues(m_defaults); });

    auto* column = new QVBoxLayout(this);
    column->addLayout(columns);
    column->addSpacing(pageSpacing);
    column->addWidget(m_problem);
    column->addWidget(buttons);
    m_defaults = values();
}

QFormLayout* OptionsDialog::buildProtocolColumn() {
    auto* form = new QFormLayout;
    addHeading(form, tr("Protocol"));
    m_blockSize = addField(form, tr("&Block size"), "blockSize", tr("512 wire bytes"));
    m_windowSize = addField(form, tr("&Window"), "windowSize", tr("1 block to each ACK"));
    m_timeout = addField(form, tr("&Time-out"), "timeout", tr("follows the round trip"));
    m_retries = addField(form, tr("&Retries"), "retries", QString::number(Patience{}.retries));
    m_classic = addSwitch(form, tr("&Classic: send no options"), "classic");
    m_netascii = addSwitch(form, tr("&Netascii line ends (plain TFTP)"), "netascii");

    addHeading(form, tr("With a Bitmend server"));
    m_code = addChoice(
        form, tr("Co&de"), "transferCode",
        {"hamming32", "hamming84", "hamming:4", "hamming:11", "secded:64", "parity9x9", "crc16-xmodem"});
    m_code->setEditable(true);
    m_code->setCompleter(nullptr);
    m_code->setInsertPolicy(QComboBox::NoInsert);
    m_code->lineEdit()->setAccessibleName(m_code->accessibleName());
    m_code->setToolTip(plainToolTip(tr("Or type any of: %1").arg(qtText(codeNameList()))));
    m_blockCheck = addSwitch(form, tr("Chec&k blocks and combine copies"), "blockCheck");
    m_blockCheck->setChecked(true);
    m_blockCheck->setToolTip(tr("A CRC-32 in each block catches wrong corrections, and vouches for a block "
                                "pieced together from damaged copies"));
    m_interleave = addSwitch(form, tr("&Interleave, against bursts"), "interleave");
    for (QWidget* needsOptions :
         std::array<QWidget*, 5>{m_blockSize, m_windowSize, m_code, m_blockCheck, m_interleave}) {
        connect(m_classic, &QCheckBox::toggled, needsOptions, &QWidget::setDisabled);
    }
    return form;
}

QFormLayout* OptionsDialog::buildFileAndLinkColumn() {
    auto* form = new QFormLayout;
    addHeading(form, tr("File"));
    m_size = addField(form, tr("&Size"), "size", tr("as the server says"));
    m_sha256 = addField(form, tr("S&HA-256"), "sha256", tr("not checked"));
    m_keepNuls = addSwitch(form, tr("Keep N&ULs if the size is unknown"), "keepNuls");
    addHeading(form, tr("Built-in server"));
    m_link.addTo(form, linkPrefix);
    m_seed = addField(form, tr("S&eed"), "seed", tr("new flips each time"));
    return form;
}

TransferPlan OptionsDialog::plan(const TransferKind& kind) const {
    TransferPlan plan;
    ClientRequest& request = plan.client.request;
    request.kind = kind;
    request.classic = m_classic->isChecked();
    request.options.blockSize = wholeField(m_blockSize, minBlockSize, maxBlockSize);
    request.options.windowSize = wholeField(m_windowSize, 1, maxWindowSize);
    request.patience.timeout = readFilledField(m_timeout, typedTimeout);
    request.patience.retries =
        static_cast<unsigned>(wholeField(m_retries, 0, mostRetries).value_or(request.patience.retries));
    request.kind.netascii = m_netascii->isChecked() && !kind.isCoded();
    if (kind.isCoded() && !request.classic) {
        request.extensions = {m_blockCheck->isChecked(), m_interleave->isChecked()};
        request.extensions.setCode(
            readField(m_code->lineEdit(), [](const QString& name) { return makeCode(name.toStdString()); }));
    }
    plan.link = m_link.settings();

    if (!kind.isUpload()) {
        request.size = wholeField(m_size);
        request.keepNuls = m_keepNuls->isChecked();
        plan.client.expectedSha256 = readFilledField(m_sha256, typedSha256).value_or("");
    }
    plan.seed = wholeField(m_seed).value_or(QRandomGenerator::global()->generate());
    return plan;
}

int OptionsDialog::changedCount() const {
    const QHash<QWidget*, QVariant> now = values();
    return static_cast<int>(std::count_if(now.keyBegin(), now.keyEnd(), [&](QWidget* field) {
        return now[field] != m_defaults[field] && !field->objectName().startsWith(linkPrefix);
    }));
}

void OptionsDialog::accept() {
    try {
        plan(classicDownload);
    } catch (const Error& failure) {
        m_problem->showFailure(failure.what());
        return;
    }
    QDialog::accept();
}

void OptionsDialog::reject() {
    setValues(m_before);
    QDialog::reject();
}

void OptionsDialog::showEvent(QShowEvent* event) {
    if (!event->spontaneous()) {
        m_before = values();
        m_problem->hide();
        layout()->activate();
        resizeInLines(this, {46, 0}); // the layout gives the height
    }
    QDialog::showEvent(event);
}

QHash<QWidget*, QVariant> OptionsDialog::values() const {
    QHash<QWidget*, QVariant> found;
    for (QWidget* field : findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        if (const QMetaProperty value = field->metaObject()->userProperty(); value.isValid()) {
            found[field] = value.read(field);
        }
    }
    return found;
}

void OptionsDialog::setValues(const QHash<QWidget*, QVariant>& values) {
    for (auto field = values.begin(); field != values.end(); ++field) {
        field.key()->metaObject()->userProperty().write(field.key(), field.value());
    }
}

} // namespace bitmend
