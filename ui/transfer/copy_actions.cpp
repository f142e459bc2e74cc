#include "ui/transfer/copy_actions.h"

#include "core/codes/symbols.h"
#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/transfer/packet_view.h"
#include "ui/transfer/transfer_view.h"

#include <QClipboard>
#include <QGuiApplication>

namespace bitmend {
namespace {

void putOnClipboard(const std::string& text) {
    QGuiApplication::clipboard()->setText(qtText(text));
}

} // namespace

CopyActions::CopyActions(TransferView& view) : QObject(&view), m_view(view) {
    WordGrid* grid = view.words()->grid();
    const auto addForWord = [&](const QString& name, const std::function<void(const WordRow&)>& use) {
        add(grid, name, [this, use] {
            if (const std::optional<WordRow>& selected = m_view.words()->pager().page().selected) {
                use(*selected);
            }
        });
    };
    addForWord(tr("&Copy the word"), [](const WordRow& row) {
        putOnClipboard(writtenBits(row.word.received, row.word.symbolBits));
    });
    addForWord(tr("Copy its &explanation"),
               [](const WordRow& row) { putOnClipboard(row.title + ". " + row.word.summary); });
    addForWord(tr("Open in &Lab"), [grid](const WordRow&) { emit grid->activated(); });

    add(view.packets(), tr("&Copy the packet's description"), [this] {
        if (const std::optional<std::uint64_t> record = m_view.selection().record()) {
            putOnClipboard(describeRow(packetRowOf(*m_view.log(), *record)).toStdString());
        }
    });
    add(view.packets(), tr("Copy its &bytes in hex"), [this] { copyPacketBytes(); });
    connect(&m_job, &BackgroundJob::failed, &view, &TransferView::failed);
}

void CopyActions::add(QWidget* to, const QString& name, const std::function<void()>& copy) {
    QAction* action =
        newAction(this, name, to->actions().isEmpty() ? QKeySequence::Copy : QKeySequence(), copy);
    action->setShortcutContext(Qt::WidgetShortcut);
    to->addAction(action);
    to->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void CopyActions::copyPacketBytes() {
    if (const std::optional<std::uint64_t> record = m_view.selection().record()) {
        m_job.start([log = m_view.log(),
                     record](Progress&) { return toHex(log->datagram(log->record(*record)), " "); },
                    putOnClipboard);
    }
}

} // namespace bitmend
