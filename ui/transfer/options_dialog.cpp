#include "ui/transfer/options_dialog.h"

#include "core/system/typed_hash.h"
#include "core/system/typed_number.h"
#include "ui/common/banner.h"
#include "ui/common/flat_style.h"
#include "ui/common/typed_fields.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QMetaProperty>
#include <QPushButton>
#include <QRandomGenerator>

namespace bitmend {
namespace {

std::optional<Duration> timeoutFrom(const QString& text) {
    if (text.isEmpty()) {
        return std::nullopt;
    }
    const std::optional<double> seconds = typedSeconds(text);
    if (!seconds || *seconds < 0.001 || *seconds > 3600) {
        throw Error("type seconds from 0.001 to 3600");
    }
    return fromSeconds(*seconds);
}

std::string hashFrom(const QString& text) {
    const std::optional<std::string> hash = typedSha256(text);
    if (!hash && !text.isEmpty()) {
        throw Error("type 64 hex digits");
    }
    return hash.value_or("");
}

} // namespace

OptionsDialog::OptionsDialog(QWidget* parent) : QDialog(parent), m_problem(new Banner) {
    setWindowTitle(tr("Transfer options"));
    m_problem->setObjectName("optionsProblem");
    auto* form = new QFormLayout;
    addHeading(form, tr("Protocol"));
    m_blockSize = addField(form, tr("&Block size"), "blockSize", tr("512 wire bytes"));
    m_windowSize = addField(form, tr("&Window"), "windowSize", tr("1 block to each ACK"));
    m_timeout = addField(form, tr("&Time-out"), "timeout", tr("follows the round trip"));
    m_retries = addField(form, tr("&Retries"), "retries", QString::number(Patience{}.retries));
    m_classic = addSwitch(form, tr("&Classic: send no options"), "classic");
    addHeading(form, tr("File"));
    m_size = addField(form, tr("&Size"), "size", tr("as the server says"));
    m_sha256 = addField(form, tr("S&HA-256"), "sha256", tr("not checked"));
    m_keepNuls = addSwitch(form, tr("&Keep NULs at the end if the size is unknown"), "keepNuls");
    m_netascii = addSwitch(form, tr("&Netascii: convert line ends (plain TFTP)"), "netascii");
    addHeading(form, tr("Built-in server"));
    m_seed = addField(form, tr("S&eed"), "seed", tr("new flips each time"));
    for (QWidget* needsOptions : {m_blockSize, m_windowSize}) {
        connect(m_classic, &QCheckBox::toggled, needsOptions, &QWidget::setDisabled);
    }

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel |
                                         QDialogButtonBox::RestoreDefaults);
    makePrimary(buttons->button(QDialogButtonBox::Ok));
    connect(buttons, &QDialogButtonBox::accepted, this, &OptionsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &OptionsDialog::reject);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
            [this] { setValues(m_defaults); });

    auto* column = new QVBoxLayout(this);
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->addLayout(form);
    column->addWidget(m_problem);
    column->addWidget(buttons);
    m_defaults = m_accepted = values();
}

TransferPlan OptionsDialog::plan(Mode mode, bool upload) const {
    TransferPlan plan;
    ClientRequest& request = plan.client.request;
    request.mode = mode;
    request.classic = m_classic->isChecked();
    request.options.blockSize = wholeField(m_blockSize, minBlockSize, maxBlockSize);
    request.options.windowSize = wholeField(m_windowSize, 1, maxWindowSize);
    request.patience.timeout = readField(m_timeout, timeoutFrom);
    request.patience.retries =
        static_cast<unsigned>(wholeField(m_retries, 0, 1000).value_or(request.patience.retries));
    request.netascii = m_netascii->isChecked() && mode == Mode::Plain;
    plan.client.upload = upload;
    if (!upload) {
        request.size = wholeField(m_size);
        request.keepNuls = m_keepNuls->isChecked();
        plan.client.expectedSha256 = readField(m_sha256, hashFrom);
    }
    plan.seed = wholeField(m_seed).value_or(QRandomGenerator::global()->generate());
    return plan;
}

int OptionsDialog::changedCount() const {
    return static_cast<int>(std::count_if(m_defaults.keyBegin(), m_defaults.keyEnd(), [this](QWidget* field) {
        return m_accepted[field] != m_defaults[field];
    }));
}

void OptionsDialog::accept() {
    try {
        plan(Mode::NoError, false);
    } catch (const Error& failure) {
        m_problem->showMessage(Banner::Tone::Failure, failure.what());
        return;
    }
    m_accepted = values();
    QDialog::accept();
}

void OptionsDialog::reject() {
    setValues(m_accepted);
    QDialog::reject();
}

void OptionsDialog::showEvent(QShowEvent* event) {
    m_problem->hide();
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
