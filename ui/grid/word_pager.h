#pragma once

#include "core/codes/word_source.h"
#include "ui/common/background_job.h"

#include <limits>

namespace bitmend {

/// The screenful of a WordSource that a grid shows.
struct WordPage {
    std::uint64_t total = 0; ///< rows that pass the filter
    std::uint64_t top = 0;   ///< the first of `rows` among those
    std::vector<WordRow> rows;
    std::optional<WordRow> selected; ///< may be off the page
    /// The page keeps to the newest word, and the selection to the newest damaged one.
    bool following = false;
    /// While following: so many first rows hold the latest errors, which would else have scrolled out of
    /// view.
    std::size_t pinned = 0;
};

/// Fetches pages off the GUI thread. The last page stays until the next is ready, so nothing flickers and
/// nothing waits. Moves made meanwhile are kept, and carried out in order.
class WordPager : public QObject {
    Q_OBJECT

public:
    static constexpr std::uint64_t noLimit = std::numeric_limits<std::uint64_t>::max();

    explicit WordPager(QObject* parent = nullptr);
    ~WordPager() override;

    /// Starts afresh, with no filter. The source may be null.
    void setSource(std::shared_ptr<const WordSource> source, bool following);
    /// Only so many first words exist, as in a replay.
    void setLimit(std::uint64_t words);
    void setFilter(const WordFilter& filter);
    /// A selected word that is in view stays so.
    void setPageSize(std::size_t rows);

    /// Scrolling to the end follows again; scrolling anywhere else, or selecting, stops following.
    void scrollTo(std::uint64_t row);
    void scrollBy(std::int64_t rows);
    void setFollowing(bool following);
    /// Selects the word, or if the filter hides it the next one that shows, and brings it into view.
    void select(std::uint64_t word);
    void moveSelection(std::int64_t rows);
    enum class Direction { Previous, Next };
    /// The nearest damaged word that the filter shows.
    void seekError(Direction direction);

    const WordPage& page() const { return m_page; }
    const WordFilter& filter() const { return m_filter; }
    std::size_t pageSize() const { return m_pageSize; }
    bool busy() const { return m_job.busy(); }

signals:
    void pageChanged();
    void selectionChanged();
    void filterChanged();
    void noFurtherError();
    void failed(const QString& message);

private:
    class Cursor;
    using Move = std::function<void(Cursor&)>;

    void request(Move move = {});
    void fetch();

    std::shared_ptr<const WordSource> m_source;
    WordFilter m_filter;
    std::uint64_t m_limit = noLimit;
    std::size_t m_pageSize = 1;
    WordPage m_page;
    std::vector<Move> m_moves;
    bool m_stale = false;
    BackgroundJob m_job;
};

} // namespace bitmend
