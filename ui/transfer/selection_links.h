#pragma once

#include "core/codes/word_source.h"
#include "core/log/queries/time_slices.h"
#include "core/log/queries/word_path.h"
#include "ui/common/background_job.h"

namespace bitmend {

class Selection;
class WordPager;

/// Keeps the selected packet, word and file bytes in step: choosing one of them selects the others.
class SelectionLinks : public QObject {
    Q_OBJECT

public:
    /// Both must outlive it.
    SelectionLinks(Selection& selection, WordPager& pager);

    /// Clears the selection. The log may be null.
    void setLog(std::shared_ptr<const TransferLog> log);
    void selectRecord(std::uint64_t record);
    /// Selects the most telling record of the slice, among the log's first `shownRecords`.
    void selectSlice(const TimeSlice& slice, std::uint64_t shownRecords);
    void selectFileByte(std::uint64_t offset);

signals:
    /// The selected word's way into the file; unset if no word is selected.
    void pathFound(const std::optional<bitmend::WordPath>& path, bitmend::Hindsight hindsight);

private:
    void followWord();

    Selection& m_selection;
    WordPager& m_pager;
    std::shared_ptr<const TransferLog> m_log;
    /// A chosen ACK or NACK shows a word of the DATA that it answers, and stays the selected packet.
    /// These are the words that leave it so: the one selected, and any that the pager has yet to reach.
    std::vector<std::uint64_t> m_recordPinnedFor;
    BackgroundJob m_pathJob;
    BackgroundJob m_seekJob;
};

} // namespace bitmend
