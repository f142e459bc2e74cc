#include "ui/transfer/selection_links.h"

#include "core/log/queries/record_links.h"
#include "ui/common/selection.h"
#include "ui/grid/word_pager.h"

namespace bitmend {

SelectionLinks::SelectionLinks(Selection& selection, WordPager& pager)
    : m_selection(selection), m_pager(pager) {
    connect(&pager, &WordPager::selectionChanged, this, &SelectionLinks::followWord);
    connect(&selection, &Selection::followingStoppedByUser, this, [this] { m_pager.setFollowing(false); });
}

void SelectionLinks::setLog(std::shared_ptr<const TransferLog> log) {
    m_pathJob.cancel();
    m_seekJob.cancel();
    m_recordPinnedFor.clear();
    m_log = std::move(log);
    m_selection.setRecord(std::nullopt);
    m_selection.setBytes({});
}

void SelectionLinks::selectRecord(std::uint64_t record) {
    m_selection.stopFollowing();
    m_selection.setRecord(record);
    if (const std::optional<WordRow>& selected = m_pager.page().selected;
        selected && m_recordPinnedFor.empty()) {
        m_recordPinnedFor.push_back(selected->index);
    }

    const std::optional<std::uint64_t> data = dataRecordBehind(*m_log, record);
    if (!data) {
        m_seekJob.cancel();
    } else if (const PacketRecord found = m_log->record(*data); found.words() == 0) {
        m_selection.setBytes({found.fileOffset, found.fileOffset + found.dataBytes});
    } else {
        m_seekJob.start([log = m_log, data = *data, filter = m_pager.filter()](
                            Progress&) { return tellingWordIn(log, data, data + 1, filter); },
                        [this](std::optional<std::uint64_t> word) {
                            if (word) {
                                m_recordPinnedFor.push_back(*word);
                                m_pager.select(*word);
                            }
                        });
    }
}

void SelectionLinks::selectSlice(const TimeSlice& slice, std::uint64_t shownRecords) {
    if (shownRecords == 0) {
        return;
    }
    const std::uint64_t first = std::min(slice.firstRecord, shownRecords - 1);
    m_seekJob.start([log = m_log, first, end = std::clamp(slice.endRecord, first, shownRecords)](
                        Progress&) { return tellingRecordIn(log, first, end); },
                    [this](std::uint64_t record) { selectRecord(record); });
}

void SelectionLinks::selectFileByte(std::uint64_t offset) {
    if (const std::optional<std::uint64_t> word = wordOfFileByte(*m_log, offset)) {
        m_pager.setFilter({});
        m_pager.select(*word);
    } else if (const auto record = m_log->recordOfByte(offset)) {
        selectRecord(*record);
    }
}

void SelectionLinks::followWord() {
    const WordPage& page = m_pager.page();
    m_selection.setFollowing(page.following);
    if (!page.selected || !m_log) {
        m_pathJob.cancel();
        emit pathFound(std::nullopt, Hindsight::None);
        return;
    }
    const std::uint64_t word = page.selected->index;
    m_recordPinnedFor.erase(m_recordPinnedFor.begin(),
                            std::find(m_recordPinnedFor.begin(), m_recordPinnedFor.end(), word));
    if (m_recordPinnedFor.empty()) {
        m_selection.setRecord(m_log->recordOfWord(word));
    }
    m_pathJob.startNext([log = m_log, word](Progress&) { return pathOfWord(*log, word); },
                        [this, hindsight = page.selected->hindsight](const std::optional<WordPath>& path) {
                            if (path) {
                                const auto [first, end] = path->fileBytes();
                                m_selection.setBytes({first, end});
                            }
                            emit pathFound(path, hindsight);
                        });
}

} // namespace bitmend
