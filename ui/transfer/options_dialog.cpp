#include "ui/transfer/options_dialog.h"

#include "core/codes/catalogue.h"
#include "core/session/typed_settings.h"
#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/flat_style.h"
#include "ui/common/labels.h"
#include "ui/common/page_layout.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace bitmend {
namespace {

QLineEdit* addCodeRow(BoundForm& form, const BoundForm::Row& row, QString& code,
                      const QStringList& suggestions) {
    QLineEdit* field = form.addText(
        row, [&code] { return code; },
        [&code](const QString& name) {
            code = name.isEmpty() ? name : qtText(makeCode(name.toStdString())->name());
        },
        suggestions);
    field->setToolTip(plainToolTip(OptionsDialog::tr("Or type any of: %1").arg(qtText(codeNameList()))));
    return field;
}

} // namespace

OptionsDialog::OptionsDialog(QWidget* parent) : QDialog(parent), m_problem(new Banner) {
    m_problem->setObjectName("optionsProblem");
    auto* left = new QFormLayout;
    auto* right = new QFormLayout;
    auto* columns = new QHBoxLayout;
    columns->setSpacing(3 * pageSpacing);
    for (QFormLayout* side : {left, right}) {
        side->setHorizontalSpacing(pageSpacing);
        side->setVerticalSpacing(pageSpacing * 3 / 4);
        columns->addLayout(side);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel |
                                         QDialogButtonBox::RestoreDefaults);
    auto* column = new QVBoxLayout(this);
    column->addLayout(columns);
    column->addSpacing(pageSpacing);
    column->addWidget(m_problem);

    m_form.startColumn(left);
    addProtocolRows();
    addCodingRows();
    m_form.startColumn(right);
    addFileRows();
    addLinkSection();
    column->addWidget(buttons);

    makePrimary(buttons->button(QDialogButtonBox::Ok));
    connect(buttons, &QDialogButtonBox::accepted, this, &OptionsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &OptionsDialog::reject);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
            &OptionsDialog::restoreDefaults);
}

void OptionsDialog::addProtocolRows() {
    HostChoices& host = m_draft.host;
    m_form.addHeading(tr("Protocol"));
    m_form.addOptional(
        {tr("&Time-out"), "timeout", tr("follows the round trip"), when(ClientOption::Timeout)}, host.timeout,
        typedTimeout, [](Duration timeout) { return QString("%1 s").arg(inSeconds(timeout), 0, 'g', 10); });
    m_form.addWhole({tr("&Retries"), "retries", tr("the default"), when(ClientOption::Retries)}, host.retries,
                    0, maxRetries);
    m_form.addOptional({tr("Rate, if &known"), "rate", tr("as measured"), when(ClientOption::Rate)},
                       host.rate, typedBitRate, bitRateField);
    m_form.addSwitch({tr("Send no UDP checksu&m"), "noUdpChecksum",
                      tr("Lets damage from a real link reach the server's decoder (IPv4)"),
                      when(ClientOption::NoUdpChecksum)},
                     host.noUdpChecksum);
    m_form.addSwitch(
        {tr("Send no &options"), "classic", tr("As the first clients did"), when(ClientOption::Classic)},
        host.sendsNoOptions);
    m_form.addSwitch({tr("&Netascii line ends"), "netascii", {}, when(ClientOption::Netascii)},
                     host.netascii);
    m_form.addWhole({tr("&Block size"), "blockSize", tr("512 wire bytes"), when(ClientOption::BlockSize)},
                    host.blockSize, minBlockSize, maxBlockSize);
    m_form.addWhole(
        {tr("&Window size"), "windowSize", tr("1 block to each ACK"), when(ClientOption::WindowSize)},
        host.windowSize, 1, maxWindowSize);
}

void OptionsDialog::addCodingRows() {
    HostChoices& host = m_draft.host;
    m_form.addHeading(tr("With a Bitmend server"));
    m_code = addCodeRow(m_form, {tr("Co&de"), "transferCode", {}, when(ClientOption::Code)}, host.code,
                        {"hamming32", "hamming84", "hamming:4", "hamming:11", "secded:64", "rs:255:223",
                         "parity9x9", "crc16-xmodem"});
    m_form.addSwitch({tr("Chec&k blocks and combine copies"), "blockCheck",
                      tr("A CRC-32 in each block catches wrong corrections, and vouches for a block pieced "
                         "together from damaged copies"),
                      when(ClientOption::BlockCheck)},
                     host.blockCheck);
    m_form.addSwitch({tr("&Interleave, against bursts"), "interleave", {}, when(ClientOption::Interleave)},
                     host.interleave);
}

void OptionsDialog::addFileRows() {
    const auto ofFile = [this](ClientOption option) {
        return [this, option] { return m_subject == Subject::Log || m_draft.applies(option); };
    };
    CaptureOverrides& file = m_draft.file;
    m_form.addHeading(tr("This file"));
    m_form.addWhole({tr("&Size"), "size", tr("as the server says"), ofFile(ClientOption::Size)}, file.size, 0,
                    std::numeric_limits<std::int64_t>::max());
    m_form.addText(
        {tr("S&HA-256"), "sha256", tr("not checked"), ofFile(ClientOption::Sha256)},
        [&file] { return qtText(file.sha256); },
        [&file](const QString& text) { file.sha256 = text.isEmpty() ? "" : typedSha256(text); });
    m_form.addSwitch(
        {tr("Keep N&ULs if the size is unknown"), "keepNuls", {}, ofFile(ClientOption::KeepNuls)},
        file.keepNuls);
}

void OptionsDialog::addLinkSection() {
    m_form.addHeading(tr("Link"));
    m_form.addSwitch(
        {tr("Have the server in&ject errors"), "injectErrors", tr("The command line's error mode"),
         [this] { return m_subject == Subject::Transfer && m_draft.kind().dialect == Dialect::Classic; }},
        m_draft.host.injectsErrors);
    addLinkRows(m_form, m_draft.link, m_draft.seed, "link",
                [this] { return m_subject == Subject::Transfer && m_draft.usesBuiltInServer(); });
}

BoundForm::Condition OptionsDialog::when(ClientOption option) const {
    return [this, option] { return m_subject == Subject::Transfer && m_draft.applies(option); };
}

void OptionsDialog::edit(const TransferChoices& choices, Subject subject) {
    m_draft = choices;
    m_subject = subject;
    m_code->setPlaceholderText(choices.kind().isStream() ? tr("follows the noise") : "hamming32");
    setWindowTitle(subject == Subject::Log ? tr("What you know of the file") : tr("Transfer options"));
    m_form.show();
    m_problem->hide();
    layout()->invalidate();
    layout()->activate();
    const bool oneColumn = subject == Subject::Log || choices.direction == Direction::Upload;
    resizeInLines(this, {oneColumn ? 28 : 46, 0}); // the layout gives the height
    open();
}

void OptionsDialog::restoreDefaults() {
    m_draft.file = {};
    if (m_subject == Subject::Transfer) {
        m_draft.host = {.dialect = m_draft.host.dialect, .injectsErrors = m_draft.usesBuiltInServer()};
        m_draft.link = {};
        m_draft.seed.reset();
    }
    m_form.show();
}

void OptionsDialog::accept() {
    try {
        m_form.read();
        m_draft.link.settings();
    } catch (const Error& failure) {
        m_problem->showFailure(failure.what());
        return;
    }
    QDialog::accept();
    emit edited(m_draft);
}

} // namespace bitmend
