#include "ui/transfer/transfer_view.h"

#include "core/log/queries/log_words.h"
#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"
#include "ui/charts/file_map_bar.h"
#include "ui/charts/repair_chart.h"
#include "ui/charts/timeline_chart.h"
#include "ui/common/actions.h"
#include "ui/common/controls.h"
#include "ui/common/wrapping_row.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/preview/byte_pane.h"
#include "ui/preview/file_preview.h"
#include "ui/preview/path_diagram.h"
#include "ui/transfer/copy_actions.h"
#include "ui/transfer/link_card.h"
#include "ui/transfer/packet_view.h"
#include "ui/transfer/progress_card.h"
#include "ui/transfer/transfer_header.h"
#include "ui/transfer/transfer_layout.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QToolTip>

namespace bitmend {
namespace {

// Nobody can read a flood of packets, and painting it would take a core from the transfer.
constexpr int refreshMilliseconds = 50;
constexpr int floodRefreshMilliseconds = 250;
constexpr std::uint64_t floodRecordsInARefresh = 200;

/// The corrections by position among a log's first words. Reads from the disk.
PositionCounts repairsAmong(const std::shared_ptr<const TransferLog>& log, std::uint64_t words) {
    const TransferStatus status = log->status();
    PositionCounts counts = status.state.repairs;
    for (std::size_t fromRight = 0; fromRight < counts.size(); ++fromRight) {
        if (counts[fromRight] > 0) {
            const std::size_t wordBits = status.state.chartedCode()->shape().wordBits;
            counts[fromRight] = LogWords(log).countBefore(words, {.repairedBit = wordBits - 1 - fromRight});
        }
    }
    return counts;
}

QString emptyGridHint(const TransferLog* log) {
    if (log == nullptr) {
        return TransferView::tr(
            "Press Start to watch a noisy transfer being repaired, or drop a file or a capture here.");
    }
    return log->status().info.kind.isStream()
               ? TransferView::tr("No words so far. Until bits flip, a stream's packets have a CRC and no "
                                  "code. Options > Code holds it to one.")
               : TransferView::tr("No word has arrived.");
}

} // namespace

TransferView::TransferView(QWidget* parent)
    : QWidget(parent), m_header(new TransferHeader(m_selection)), m_link(new LinkCard(m_selection)),
      m_packets(new PacketView(m_selection)), m_words(new WordBrowser),
      m_repairs(new RepairChart(*m_words->grid())), m_preview(new FilePreview(m_selection)),
      m_path(new PathDiagram), m_blockField(textField(tr("Go to block"), {}, 11)),
      m_goToBlock(newAction(this, tr("&Go to block"), Qt::CTRL | Qt::Key_G)),
      m_follow(newAction(this, tr("&Follow the newest word"), Qt::Key_F9)),
      m_layout(new TransferLayout(
          {m_header, m_link, m_packets, m_words, m_repairs, m_preview, m_path, buildTools()})),
      m_links(m_selection, m_words->pager()) {
    auto* whole = new QVBoxLayout(this);
    whole->setContentsMargins({});
    whole->addWidget(m_layout);
    linkSelection();
    new CopyActions(*this);
    connect(&m_ticker, &QTimer::timeout, this, &TransferView::refresh);
    setLog(nullptr);
}

TransferView::~TransferView() {
    m_links.setLog(nullptr);
    delete m_layout; // the views must go before the selection that they share
    releaseInBackground(std::move(m_log));
}

QWidget* TransferView::buildTools() {
    m_blockField->setObjectName("blockField");
    m_blockField->setPlaceholderText(m_blockField->accessibleName());
    m_blockField->setToolTip(tr("Type a block's number and press Enter (Ctrl+G)"));
    connect(m_goToBlock, &QAction::triggered, this, [this] {
        m_blockField->setFocus();
        m_blockField->selectAll();
    });
    m_follow->setCheckable(true);
    m_follow->setIconText(tr("Follow"));
    QHBoxLayout* tools = controlRow();
    tools->addWidget(m_blockField);
    tools->addWidget(buttonFor(m_follow));
    return tools->parentWidget();
}

QList<QAction*> TransferView::panelActions() const {
    return m_layout->panelActions();
}

void TransferView::focusMainView() {
    m_layout->mainView()->setFocus();
}

void TransferView::saveLayout() const {
    m_layout->save();
}

void TransferView::setLog(std::shared_ptr<const TransferLog> log, Begin begin) {
    m_repairsJob.cancel();
    m_links.setLog(log);
    std::shared_ptr<const TransferLog> previous = std::exchange(m_log, std::move(log));
    m_replayPosition.reset();
    m_shownRecords = 0;
    m_header->clear();
    m_link->clear();
    m_repairs->setCounts({});
    m_packets->setLog(m_log.get());
    m_preview->setExtent({});

    const bool live = m_log && !m_log->status().ended;
    if (m_log) {
        m_layout->arrangeFor(m_log->status().info.kind.coding());
    }
    m_words->grid()->setEmptyState(hamming32::explain(0), emptyGridHint(m_log.get()));
    m_words->pager().setSource(m_log ? std::make_shared<LogWords>(m_log) : nullptr,
                               begin == Begin::Following);
    m_blockField->setEnabled(m_log != nullptr);
    m_goToBlock->setEnabled(m_log != nullptr);
    m_follow->setEnabled(m_log != nullptr);
    releaseInBackground(std::move(previous));

    if (live) {
        m_ticker.start(refreshMilliseconds);
    } else {
        m_ticker.stop();
    }
    refresh();
}

void TransferView::setReplayPosition(std::optional<std::uint64_t> records) {
    m_replayPosition = records;
    m_words->pager().setFollowing(true);
    refresh();
}

void TransferView::setOutcome(const Outcome& outcome) {
    m_header->progress()->setEnding(outcome.kind);
    refresh();
}

void TransferView::refresh() {
    if (!m_log) {
        return;
    }
    const TransferStatus status = m_log->status();
    const bool flood = status.state.records > m_shownRecords + floodRecordsInARefresh;
    m_ticker.setInterval(flood ? floodRefreshMilliseconds : refreshMilliseconds);
    const std::uint64_t before = std::exchange(
        m_shownRecords, std::min(status.state.records, m_replayPosition.value_or(status.state.records)));
    const Tally tally = m_log->tallyBefore(m_shownRecords);
    m_header->showMoment(*m_log, status, m_shownRecords, tally);
    m_link->showMoment(m_log, status, m_shownRecords);
    showRepairs(status, tally.words.total());
    m_packets->setRecordCount(m_shownRecords);
    m_words->pager().setLimit(tally.words.total());
    m_preview->setExtent({m_log, m_shownRecords, tally.bytes, status.ended});
    if (m_shownRecords != before) {
        emit momentChanged();
    }
    if (status.ended && m_ticker.isActive()) {
        m_ticker.stop();
        emit logEnded();
    }
}

void TransferView::showRepairs(const TransferStatus& status, std::uint64_t words) {
    if (m_shownRecords == status.state.records) {
        m_repairsJob.cancel();
        m_repairs->setCounts(status.state.repairs);
    } else {
        m_repairsJob.startNext([log = m_log, words](Progress&) { return repairsAmong(log, words); },
                               [this](const PositionCounts& counts) { m_repairs->setCounts(counts); });
    }
}

void TransferView::linkSelection() {
    WordPager& pager = m_words->pager();
    connect(&m_selection, &Selection::followingChanged, m_follow, &QAction::setChecked);
    connect(&m_links, &SelectionLinks::pathFound, m_path, &PathDiagram::setPath);
    connect(&pager, &WordPager::filterChanged, this,
            [this] { m_repairs->setChosenColumn(m_words->pager().filter().repairedBit); });
    connect(m_repairs, &RepairChart::columnChosen, &pager,
            [&pager](std::optional<std::size_t> column) { pager.setFilter({.repairedBit = column}); });
    connect(m_packets, &PacketView::recordChosen, &m_links, &SelectionLinks::selectRecord);
    connect(m_link->map(), &FileMapBar::recordChosen, &m_links, &SelectionLinks::selectRecord);
    connect(m_header->timeline(), &TimelineChart::sliceChosen, this,
            [this](const TimeSlice& slice) { m_links.selectSlice(slice, m_shownRecords); });
    connect(m_preview->bytes(), &BytePane::byteChosen, &m_links, &SelectionLinks::selectFileByte);
    connect(m_blockField, &QLineEdit::returnPressed, this, &TransferView::goToTypedBlock);
    connect(m_follow, &QAction::triggered, &pager, &WordPager::setFollowing);
    connect(m_header->progress(), &ProgressCard::scrubbed, this, &TransferView::scrubbed);
    connect(m_words, &WordBrowser::failed, this, &TransferView::failed);
}

void TransferView::goToTypedBlock() {
    const std::optional<std::uint64_t> block = typedWholeNumber(m_blockField->text());
    const auto record = block ? m_log->recordOfBlock(*block, TransferLog::Copy::First) : std::nullopt;
    if (record && *record < m_shownRecords) {
        m_links.selectRecord(*record);
        focusMainView();
    } else if (block) {
        remark(tr("No block %1").arg(qtText(grouped(*block))));
    } else {
        remark(tr("Type a number"));
    }
}

void TransferView::remark(const QString& text) {
    if (m_words->isVisible()) {
        m_words->showRemark(text);
    } else {
        QToolTip::showText(m_blockField->mapToGlobal(QPoint()), text, m_blockField);
    }
}

} // namespace bitmend
