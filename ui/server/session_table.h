#pragma once

#include "core/log/index/transfer_log.h"
#include "core/log/log_file.h"

#include <QAbstractTableModel>
#include <QTimer>

namespace bitmend {

/// A server's sessions, newest first. It follows those under way by itself.
class SessionTable : public QAbstractTableModel {
    Q_OBJECT

public:
    /// Past this many, the oldest that have ended are dropped with their logs.
    static constexpr std::size_t maxRows = 500;

    enum Column { Time, Client, File, Kind, Moved, Nacks, Timeouts, Result, ColumnCount };

    struct Session {
        std::shared_ptr<const TransferLog> log;
        std::shared_ptr<const LogFile> file;
        TransferStatus status;
    };

    explicit SessionTable(QObject* parent = nullptr);

    void add(std::shared_ptr<const TransferLog> log, std::shared_ptr<const LogFile> file);
    void removeEnded();
    const Session& session(int row) const { return m_sessions.at(static_cast<std::size_t>(row)); }
    std::size_t activeCount() const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    void refresh();
    void dropEndedBeyond(std::size_t rows);

    std::deque<Session> m_sessions;
    QTimer m_ticker;
};

} // namespace bitmend
