#pragma once

#include "core/log/index/transfer_log.h"
#include "ui/common/background_job.h"
#include "ui/common/card.h"

namespace bitmend {

class FileMapBar;
class Remark;
class Selection;

/// What the link is doing: its figures, what limits the transfer, and the map of the file.
class LinkCard : public Card {
    Q_OBJECT

public:
    explicit LinkCard(const Selection& selection);

    void clear();
    /// The map follows a replay, up to so many records. The figures are those of the whole log.
    void showMoment(const std::shared_ptr<const TransferLog>& log, const TransferStatus& status,
                    std::uint64_t records);

    FileMapBar* map() const { return m_map; }

private:
    Remark* m_figures;
    Remark* m_limit;
    FileMapBar* m_map;
    std::optional<std::uint64_t> m_mappedRecords;
    BackgroundJob m_mapJob;
};

} // namespace bitmend
