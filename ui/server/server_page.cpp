#include "ui/server/server_page.h"

#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/banner.h"
#include "ui/common/card.h"
#include "ui/common/confirm.h"
#include "ui/common/flat_style.h"
#include "ui/common/labels.h"
#include "ui/common/page_layout.h"
#include "ui/common/remedies.h"
#include "ui/common/theme.h"
#include "ui/common/wrapping_row.h"
#include "ui/server/server_form.h"

#include <QBoxLayout>
#include <QEvent>
#include <QPushButton>
#include <QScrollArea>
#include <QTreeView>

namespace bitmend {

ServerPage::ServerPage(QWidget* parent)
    : QWidget(parent), m_form(new ServerForm), m_scroller(scrollerFor(m_form)), m_status(new Banner),
      m_table(new QTreeView),
      m_hint(plainLabel(
          tr("Each request appears here as it comes. Double-click one to see its packets and words."),
          LabelStyle::Muted)),
      m_counts(new Remark), m_start(newAction(this, tr("&Start serving"), Qt::Key_F5)),
      m_stop(newAction(this, tr("S&top"), Qt::SHIFT | Qt::Key_F5)),
      m_show(newAction(this, tr("S&how session"))), m_clear(newAction(this, tr("&Clear ended"))) {
    m_status->setObjectName("serverStatus");
    m_stopBesideStatus = buttonFor(m_stop);
    m_status->addWidget(m_stopBesideStatus);
    auto* right = new QVBoxLayout;
    right->addWidget(m_status);
    right->addWidget(buildSessionCard(), 1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(pageSpacing, pageSpacing / 2, pageSpacing, pageSpacing);
    row->setSpacing(pageSpacing);
    m_settingsCard = buildSettingsCard();
    row->addWidget(m_settingsCard);
    row->addLayout(right, 1);

    connect(m_start, &QAction::triggered, this, &ServerPage::start);
    connect(m_stop, &QAction::triggered, this, [this] { confirmStop([this] { m_server.stop(); }); });
    connect(m_clear, &QAction::triggered, &m_sessions, &SessionTable::removeEnded);
    connect(m_table, &QTreeView::activated, m_show, &QAction::trigger);
    connect(m_show, &QAction::triggered, this, [this] {
        const SessionTable::Session& session = m_sessions.session(m_table->currentIndex().row());
        emit sessionChosen(session.log, session.file);
    });
    connect(&m_server, &WatchedServer::started, this, &ServerPage::showServing);
    connect(&m_server, &WatchedServer::stopped, this, &ServerPage::showStopped);
    connect(&m_server, &WatchedServer::sessionStarted, &m_sessions, &SessionTable::add);
    connect(&m_server, &WatchedServer::recordingFailed, this, [this](const QString& cause) {
        m_status->showMessage(Banner::Tone::Warning,
                              tr("Still serving, but a session is missing from the table: %1").arg(cause));
    });
    connect(&m_sessions, &SessionTable::dataChanged, this, &ServerPage::showSessionState);
    connect(&m_sessions, &SessionTable::rowsInserted, this, &ServerPage::showSessionState);
    connect(&m_sessions, &SessionTable::rowsRemoved, this, &ServerPage::showSessionState);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &ServerPage::showSessionState);
    showStopped({});
    showSessionState();
}

QWidget* ServerPage::buildSettingsCard() {
    QPushButton* start = buttonFor(m_start);
    makePrimary(start);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(start, 2);
    buttons->addWidget(buttonFor(m_stop), 1);
    auto* card = new Card;
    card->body()->setContentsMargins(10, 8, 10, 10);
    card->body()->addWidget(m_scroller, 1);
    card->body()->addLayout(buttons);
    return card;
}

QWidget* ServerPage::buildSessionCard() {
    m_table->setObjectName("sessions");
    m_table->setAccessibleName(tr("Sessions"));
    m_table->setModel(&m_sessions);
    m_table->setRootIsDecorated(false);
    m_table->setUniformRowHeights(true);
    m_table->setAllColumnsShowFocus(true);
    m_table->setFrameShape(QFrame::NoFrame);
    m_hint->setWordWrap(true);
    m_hint->setAlignment(Qt::AlignCenter);

    QHBoxLayout* heading = controlRow();
    heading->addWidget(plainLabel(tr("Sessions"), LabelStyle::Heading));
    heading->addSpacing(pageSpacing);
    heading->addWidget(m_counts, 1);
    QHBoxLayout* buttons = controlRow();
    buttons->addWidget(buttonFor(m_show));
    buttons->addWidget(buttonFor(m_clear));
    auto* card = new Card;
    card->body()->addWidget(sideBySide(heading, buttons));
    card->body()->addWidget(m_table, 1);
    card->body()->addWidget(m_hint, 1);
    return card;
}

void ServerPage::fitToRoom() {
    constexpr int formLines = 23;
    constexpr int wholeTableLines = 55;
    constexpr std::array columnLines{4.6, 8.6, 9.0, 7.0, 4.8, 5.0, 5.8};
    for (std::size_t column = 0; column < columnLines.size(); ++column) {
        m_table->setColumnWidth(static_cast<int>(column), qRound(columnLines[column] * lineHeight(this)));
    }
    m_scroller->setFixedWidth(lineHeight(this) * formLines);

    // While serving, the settings cannot be changed, and are the first to give way to the table.
    const int lines = width() / lineHeight(this);
    const bool tableAlone = m_stop->isEnabled() && lines < formLines + wholeTableLines;
    m_settingsCard->setHidden(tableAlone);
    m_stopBesideStatus->setVisible(tableAlone);
    for (const SessionTable::Column column : {SessionTable::Time, SessionTable::Kind}) {
        m_table->setColumnHidden(column, lines < wholeTableLines);
    }
}

void ServerPage::resizeEvent(QResizeEvent* /*event*/) {
    fitToRoom();
}

void ServerPage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitToRoom();
    }
    QWidget::changeEvent(event);
}

void ServerPage::offerFolder(const QString& path) {
    if (m_form->isEnabled()) {
        m_form->setFolder(path);
    }
}

void ServerPage::confirmStop(const std::function<void()>& proceed) {
    if (const std::size_t active = m_sessions.activeCount(); active > 0) {
        askUser(this,
                tr("The server has %1 under way, which would be cut off.")
                    .arg(qtText(counted(active, "transfer"))),
                {{tr("Stop the server"), proceed}});
    } else {
        proceed();
    }
}

void ServerPage::start() {
    try {
        m_choices = m_form->read();
        m_settings = m_choices.settings();
    } catch (const Error& failure) {
        m_status->showFailure(failure.what());
        return;
    }
    if (const std::optional<Notice> warning = m_settings.startWarning()) {
        askUser(this, asSentence(qtText(warning->worded(windowRemedy))),
                {{tr("Serve coded anyway"), [this] { serve(); }}});
    } else {
        serve();
    }
}

void ServerPage::serve() {
    m_server.start(m_settings, m_choices.folder, SessionTable::maxRows);
    m_start->setEnabled(false);
    m_form->setEnabled(false);
}

void ServerPage::showServing(const QString& endpoint) {
    m_choices.save();
    m_stop->setEnabled(true);
    fitToRoom();
    QString service =
        m_settings.policy.coding == Coding::Plain ? tr("plain TFTP") : tr("streams and coded TFTP");
    service = m_settings.line ? tr("streams") : service;
    service += m_settings.uploads.allowed ? tr(" with uploads") : QString();
    if (m_settings.line) { // the Transfer page could not open the same port
        m_status->showMessage(Banner::Tone::Success, tr("Serving %1 on %2").arg(service, endpoint));
        return;
    }
    const QString reach = m_settings.listen.address.isLoopback()
                              ? tr("Only this machine can reach it; for devices, listen on 0.0.0.0")
                              : tr("Other machines can reach it");
    m_status->showMessage(Banner::Tone::Success, tr("Serving %1 on %2. %3").arg(service, endpoint, reach));
    Endpoint local = parseListenAddress(endpoint, 0);
    if (local.address.isEqual(QHostAddress::Any, QHostAddress::ConvertUnspecifiedAddress)) {
        local.address = QHostAddress::LocalHost;
    }
    emit servingChanged(qtText(local.toString()), m_choices.coding);
}

void ServerPage::showStopped(const QString& cause) {
    m_start->setEnabled(true);
    m_stop->setEnabled(false);
    m_form->setEnabled(true);
    fitToRoom();
    emit servingChanged({}, m_choices.coding);
    if (cause.isEmpty()) {
        m_status->showMessage(Banner::Tone::Neutral,
                              tr("Not serving. Pick a folder and press Start serving"));
    } else {
        m_status->showFailure(cause);
    }
}

void ServerPage::showSessionState() {
    const auto all = static_cast<std::size_t>(m_sessions.rowCount());
    const std::size_t active = m_sessions.activeCount();
    m_table->setVisible(all > 0);
    m_hint->setVisible(all == 0);
    m_counts->setRemark(all == 0 ? QString() : tr("%1 under way, %2 ended").arg(active).arg(all - active));
    m_show->setEnabled(m_table->currentIndex().isValid());
    m_clear->setEnabled(all > active);
}

} // namespace bitmend
