#include "ui/server/session_table.h"

#include "core/log/report/progress_text.h"
#include "core/system/qt_bytes.h"
#include "ui/common/background_job.h"
#include "ui/common/labels.h"
#include "ui/common/remedies.h"
#include "ui/common/theme.h"

#include <QDateTime>

namespace bitmend {
namespace {

std::string resultText(const TransferStatus& status) {
    if (!status.ended || !status.recordedOutcome) {
        const std::optional<double> fraction =
            progressOf(status, status.state.tally, status.seconds()).fraction;
        return "▸ under way" +
               (fraction ? ", " + std::to_string(static_cast<int>(*fraction * 100)) + '%' : "");
    }
    const Outcome& outcome = *status.recordedOutcome;
    if (outcome.ok()) {
        return (status.info.kind.isUpload() ? "✓ received" : "✓ sent") +
               (outcome.warnings.empty() ? "" : "; " + outcome.warnings.front().worded(windowRemedy));
    }
    return (outcome.kind == Outcome::Kind::Failed ? "✕ " : "– ") + outcome.error.worded(windowRemedy);
}

QColor resultInk(const TransferStatus& status) {
    if (!status.recordedOutcome) {
        return colors().accent;
    }
    if (status.recordedOutcome->kind == Outcome::Kind::Failed) {
        return colors().uncorrectable;
    }
    return status.recordedOutcome->ok() ? colors().clean : colors().muted;
}

std::string kindText(const TransferKind& kind) {
    constexpr std::array dialects{"plain", "classic", "stream"}; // in the order of Dialect
    return std::string(dialects.at(static_cast<std::size_t>(kind.dialect))) +
           (kind.isUpload() ? " upload" : "") + (kind.injectsErrors ? ", errors" : "");
}

std::string cellText(const TransferStatus& status, int column) {
    const Tally& tally = status.state.tally;
    switch (column) {
    case SessionTable::Time:
        return QDateTime::fromSecsSinceEpoch(
                   std::chrono::floor<std::chrono::seconds>(status.state.firstTime).count())
            .toString("HH:mm:ss")
            .toStdString();
    case SessionTable::Client:
        return status.info.client;
    case SessionTable::File:
        return status.info.name;
    case SessionTable::Kind:
        return kindText(status.info.kind);
    case SessionTable::Moved:
        return byteSize(static_cast<double>(status.recordedOutcome && status.recordedOutcome->ok()
                                                ? status.recordedOutcome->bytes
                                                : tally.bytes));
    case SessionTable::Nacks:
        return grouped(tally.nacks);
    case SessionTable::Timeouts:
        return grouped(tally.timeouts);
    default:
        return resultText(status);
    }
}

QVariant columnAlignment(int column) {
    if (column == SessionTable::Nacks || column == SessionTable::Timeouts) {
        return Qt::AlignCenter;
    }
    return ((column == SessionTable::Moved ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter).toInt();
}

} // namespace

SessionTable::SessionTable(QObject* parent) : QAbstractTableModel(parent) {
    m_ticker.setInterval(200);
    m_ticker.callOnTimeout(this, &SessionTable::refresh);
}

void SessionTable::add(std::shared_ptr<const TransferLog> log, std::shared_ptr<const LogFile> file) {
    const TransferStatus status = log->status();
    beginInsertRows({}, 0, 0);
    m_sessions.push_front({std::move(log), std::move(file), status});
    endInsertRows();
    dropEndedBeyond(maxRows);
    if (!m_ticker.isActive()) {
        m_ticker.start();
    }
}

void SessionTable::removeEnded() {
    dropEndedBeyond(0);
}

std::size_t SessionTable::activeCount() const {
    return static_cast<std::size_t>(std::count_if(
        m_sessions.begin(), m_sessions.end(), [](const Session& session) { return !session.status.ended; }));
}

void SessionTable::refresh() {
    for (Session& session : m_sessions) {
        if (!session.status.ended) {
            session.status = session.log->status();
        }
    }
    if (!m_sessions.empty()) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
    }
    if (activeCount() == 0) {
        m_ticker.stop();
    }
}

void SessionTable::dropEndedBeyond(std::size_t rows) {
    for (int row = rowCount() - 1; row >= 0 && m_sessions.size() > rows; --row) {
        if (const auto session = m_sessions.begin() + row; session->log->status().ended) {
            beginRemoveRows({}, row, row);
            releaseInBackground(std::make_shared<Session>(std::move(*session)));
            m_sessions.erase(session);
            endRemoveRows();
        }
    }
}

int SessionTable::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_sessions.size());
}

int SessionTable::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant SessionTable::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const TransferStatus& status = session(index.row()).status;
    switch (role) {
    case Qt::DisplayRole:
        return qtText(printable(cellText(status, index.column())));
    case Qt::ToolTipRole:
        return plainToolTip(qtText(printable(cellText(status, index.column()))));
    case Qt::TextAlignmentRole:
        return columnAlignment(index.column());
    case Qt::ForegroundRole:
        return index.column() == Result ? resultInk(status) : QVariant();
    default:
        return {};
    }
}

QVariant SessionTable::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole) {
        return QStringList{tr("Time"),  tr("Client"), tr("File"),      tr("Protocol"),
                           tr("Bytes"), tr("NACKs"),  tr("Time-outs"), tr("Result")}
            .value(section);
    }
    return role == Qt::TextAlignmentRole ? columnAlignment(section) : QVariant();
}

} // namespace bitmend
