#pragma once

#include "ui/common/selection.h"
#include "ui/transfer/selection_links.h"

#include <QWidget>

class QLineEdit;

namespace bitmend {

class FilePreview;
class LinkCard;
class PacketView;
class PathDiagram;
class RepairChart;
class TransferHeader;
class TransferLayout;
class WordBrowser;

/// Shows one TransferLog, live or ended, in views that share one Selection.
class TransferView : public QWidget {
    Q_OBJECT

public:
    explicit TransferView(QWidget* parent = nullptr);
    ~TransferView() override;

    /// Where a view begins.
    enum class Begin { AtFirstWord, Following };

    /// A log that has not ended is watched until it does. May be null.
    void setLog(std::shared_ptr<const TransferLog> log, Begin begin = Begin::AtFirstWord);
    /// Shows the transfer as it stood after so many records; unset, all of it.
    void setReplayPosition(std::optional<std::uint64_t> records);
    /// How the transfer on show came out, once that is known.
    void setOutcome(const Outcome& outcome);
    /// Catches up with the log now, and not at the next tick.
    void refresh();

    const std::shared_ptr<const TransferLog>& log() const { return m_log; }
    std::uint64_t shownRecords() const { return m_shownRecords; }
    Selection& selection() { return m_selection; }
    WordBrowser* words() const { return m_words; }
    PacketView* packets() const { return m_packets; }

    /// Go to block, and follow the newest word.
    QList<QAction*> navigationActions() const { return {m_goToBlock, m_follow}; }
    /// Each shows or hides a part, and the last resets the layout.
    QList<QAction*> panelActions() const;
    void focusMainView();
    void saveLayout() const;

signals:
    void scrubbed(std::uint64_t records);
    /// More records, or fewer, are now on show.
    void momentChanged();
    void logEnded();
    void failed(const QString& message);

private:
    QWidget* buildTools();
    void linkSelection();
    void showRepairs(const TransferStatus& status, std::uint64_t words);
    void goToTypedBlock();
    void remark(const QString& text);

    std::shared_ptr<const TransferLog> m_log;
    std::optional<std::uint64_t> m_replayPosition;
    std::uint64_t m_shownRecords = 0;
    Selection m_selection;
    TransferHeader* m_header;
    LinkCard* m_link;
    PacketView* m_packets;
    WordBrowser* m_words;
    RepairChart* m_repairs;
    FilePreview* m_preview;
    PathDiagram* m_path;
    QLineEdit* m_blockField;
    QAction* m_goToBlock;
    QAction* m_follow;
    TransferLayout* m_layout;
    QTimer m_ticker;
    SelectionLinks m_links;
    BackgroundJob m_repairsJob;
};

} // namespace bitmend
