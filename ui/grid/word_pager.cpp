#include "ui/grid/word_pager.h"

#include "ui/common/stepping.h"

#include <algorithm>
#include <utility>

namespace bitmend {
namespace {

std::optional<std::uint64_t> indexOfRow(const std::optional<WordRow>& row) {
    return row ? std::optional(row->index) : std::nullopt;
}

} // namespace

/// Works out the next page, on a worker thread.
class WordPager::Cursor {
public:
    explicit Cursor(const WordPager& pager)
        : m_source(pager.m_source), m_filter(pager.m_filter), m_limit(pager.m_limit),
          m_size(pager.m_pageSize), m_page{.top = pager.m_page.top,
                                           .selected = pager.m_page.selected,
                                           .following = pager.m_page.following} {}

    void carryOut(const std::vector<Move>& moves) {
        m_page.total = m_source->countBefore(m_limit, m_filter);
        m_page.top = m_page.following ? lastTop() : std::min(m_page.top, lastTop());
        if (m_page.selected && m_page.selected->index >= m_limit) {
            m_page.selected.reset();
        }
        for (const Move& move : moves) {
            move(*this);
        }
        if (m_page.following) {
            m_page.top = lastTop();
            const std::optional<WordRow> error = lastBefore(m_limit, errorFilter());
            m_page.selected = error ? error : lastBefore(m_limit, m_filter);
        }
        m_page.rows =
            m_source->rows(m_filter, m_page.top, std::min<std::uint64_t>(m_size, m_page.total - m_page.top));
        for (const WordRow& row : m_page.rows) {
            if (row.index == indexOfRow(m_page.selected)) {
                m_page.selected = row; // later packets may have shown more about it
            }
        }
        if (m_page.following && m_page.top > 0 && m_filter.clean && !m_filter.repairedBit) {
            pinLatestErrors();
        }
    }

    void scrollTo(std::uint64_t row) {
        m_page.top = std::min(row, lastTop());
        m_page.following = row >= lastTop() && (lastTop() > 0 || m_page.following);
    }

    void scrollBy(std::int64_t rows) { scrollTo(steppedWithin(m_page.top, rows, lastTop())); }
    void setFollowing(bool following) { m_page.following = following; }
    void select(std::uint64_t word) { selectRow(m_source->countBefore(word, m_filter)); }

    void revealSelection() {
        if (!m_page.following && m_page.selected) {
            select(m_page.selected->index);
        }
    }

    void selectAfresh() {
        if (!m_page.following) {
            m_page.top = 0;
            select(indexOfRow(m_page.selected).value_or(0));
        }
    }

    void moveSelection(std::int64_t rows) {
        selectRow(m_page.selected ? steppedWithin(m_source->countBefore(m_page.selected->index, m_filter),
                                                  rows, m_page.total)
                                  : m_page.top);
    }

    void seekError(Direction direction) {
        std::optional<WordRow> found;
        if (direction == Direction::Previous) {
            found = lastBefore(indexOfRow(m_page.selected).value_or(m_limit), errorFilter());
        } else {
            found =
                nth(m_page.selected ? m_source->countBefore(m_page.selected->index + 1, errorFilter()) : 0,
                    errorFilter());
        }
        m_ranOut = !found;
        if (found) {
            select(found->index);
        }
    }

    WordPage takePage() { return std::move(m_page); }
    bool ranOut() const { return m_ranOut; }

private:
    std::uint64_t lastTop() const { return m_page.total - std::min<std::uint64_t>(m_page.total, m_size); }

    WordFilter errorFilter() const {
        WordFilter errors = m_filter;
        errors.clean = false;
        return errors;
    }

    std::optional<WordRow> nth(std::uint64_t row, const WordFilter& filter) const {
        std::vector<WordRow> found = m_source->rows(filter, row, 1);
        return found.empty() || found[0].index >= m_limit ? std::nullopt : std::optional(std::move(found[0]));
    }

    std::optional<WordRow> lastBefore(std::uint64_t word, const WordFilter& filter) const {
        const std::uint64_t count = m_source->countBefore(word, filter);
        return count == 0 ? std::nullopt : nth(count - 1, filter);
    }

    void pinLatestErrors() {
        if (m_page.rows.size() == 1 &&
            m_page.selected) { // one long word fills the page, so it is the telling one
            m_page.rows[0] = *m_page.selected;
        }
        const std::size_t most = m_page.rows.size() == 2 ? 1 : m_page.rows.size() / 3;
        if (most == 0) {
            return;
        }
        const std::uint64_t earlier = m_source->countBefore(m_page.rows[most].index, errorFilter());
        m_page.pinned = std::min<std::uint64_t>(earlier, most);
        std::vector<WordRow> errors = m_source->rows(errorFilter(), earlier - m_page.pinned, m_page.pinned);
        // Where they take less than their share, the last of them may be on the page as it is.
        std::erase_if(errors,
                      [&](const WordRow& error) { return error.index >= m_page.rows[m_page.pinned].index; });
        m_page.pinned = errors.size();
        std::move(errors.begin(), errors.end(), m_page.rows.begin());
    }

    void selectRow(std::uint64_t row) {
        m_page.following = false;
        if (m_page.total == 0) {
            m_page.selected.reset();
            return;
        }
        row = std::min(row, m_page.total - 1);
        m_page.selected = nth(row, m_filter);
        // One row off the page scrolls by one; a jump lands in the middle.
        if (row + 1 == m_page.top) {
            --m_page.top;
        } else if (row == m_page.top + m_size) {
            ++m_page.top;
        } else if (row < m_page.top || row > m_page.top + m_size) {
            m_page.top = std::min(row - std::min<std::uint64_t>(row, m_size / 2), lastTop());
        }
    }

    std::shared_ptr<const WordSource> m_source;
    WordFilter m_filter;
    std::uint64_t m_limit;
    std::size_t m_size;
    WordPage m_page;
    bool m_ranOut = false;
};

WordPager::WordPager(QObject* parent) : QObject(parent) {
    connect(&m_job, &BackgroundJob::failed, this, &WordPager::failed);
}

WordPager::~WordPager() {
    releaseInBackground(std::move(m_source));
}

void WordPager::setSource(std::shared_ptr<const WordSource> source, bool following) {
    m_job.cancel();
    releaseInBackground(std::exchange(m_source, std::move(source)));
    m_moves.clear();
    m_page = {.following = following};
    m_filter = {};
    m_limit = noLimit;
    emit filterChanged();
    emit pageChanged();
    emit selectionChanged();
    request([](Cursor& cursor) { cursor.selectAfresh(); });
}

void WordPager::setLimit(std::uint64_t words) {
    if (std::exchange(m_limit, words) != words) {
        request();
    }
}

void WordPager::setFilter(const WordFilter& filter) {
    if (std::exchange(m_filter, filter) != filter) {
        emit filterChanged();
        request([](Cursor& cursor) { cursor.selectAfresh(); });
    }
}

void WordPager::setPageSize(std::size_t rows) {
    if (std::exchange(m_pageSize, rows) == rows) {
        return;
    }
    const bool selectionShown =
        std::any_of(m_page.rows.begin(), m_page.rows.end(),
                    [this](const WordRow& row) { return row.index == indexOfRow(m_page.selected); });
    request(selectionShown ? Move(&Cursor::revealSelection) : Move());
}

void WordPager::scrollTo(std::uint64_t row) {
    request([row](Cursor& cursor) { cursor.scrollTo(row); });
}

void WordPager::scrollBy(std::int64_t rows) {
    request([rows](Cursor& cursor) { cursor.scrollBy(rows); });
}

void WordPager::setFollowing(bool following) {
    request([following](Cursor& cursor) { cursor.setFollowing(following); });
}

void WordPager::select(std::uint64_t word) {
    request([word](Cursor& cursor) { cursor.select(word); });
}

void WordPager::moveSelection(std::int64_t rows) {
    request([rows](Cursor& cursor) { cursor.moveSelection(rows); });
}

void WordPager::seekError(Direction direction) {
    request([direction](Cursor& cursor) { cursor.seekError(direction); });
}

void WordPager::request(Move move) {
    if (!m_source) {
        return;
    }
    if (move) {
        m_moves.push_back(std::move(move));
    }
    m_stale = true;
    if (!m_job.busy()) {
        fetch();
    }
}

void WordPager::fetch() {
    m_stale = false;
    m_job.start(
        [cursor = Cursor(*this), moves = std::exchange(m_moves, {})](Progress&) mutable {
            cursor.carryOut(moves);
            return std::pair(cursor.takePage(), cursor.ranOut());
        },
        [this](std::pair<WordPage, bool> result) {
            const std::optional<WordRow>& selected = result.first.selected;
            const bool moved = indexOfRow(selected) != indexOfRow(m_page.selected) ||
                               (selected && selected->hindsight != m_page.selected->hindsight) ||
                               result.first.following != m_page.following;
            m_page = std::move(result.first);
            if (m_stale) {
                fetch();
            }
            emit pageChanged();
            if (moved) {
                emit selectionChanged();
            }
            if (result.second) {
                emit noFurtherError();
            }
        });
}

} // namespace bitmend
