#pragma once

#include "core/base/progress.h"
#include "core/codes/code.h"
#include "core/codes/word_source.h"

#include <QFile>

#include <mutex>

namespace bitmend {

/// The words of an encoded file. It keeps counts for each page of about 16 KiB and reads words on demand.
class EncodedFile : public WordSource {
public:
    /// Reads the whole file once. Throws Error, also if no data encodes to the file's length.
    EncodedFile(CodePtr code, const QString& path, Progress& progress);

    const VerdictCounts& counts() const { return m_countsBefore.back(); }
    std::string summary() const;

    std::uint64_t countBefore(std::uint64_t end, const WordFilter& filter) const override;
    std::vector<WordRow> rows(const WordFilter& filter, std::uint64_t skip, std::size_t count) const override;

private:
    std::size_t pageCount() const { return m_countsBefore.size() - 1; }
    Bytes readPage(std::size_t page) const;
    /// The indices, within the page, of its words that pass.
    std::vector<std::size_t> passing(ByteView page, const WordFilter& filter) const;
    std::uint64_t countBeforePage(std::size_t page, const WordFilter& filter) const;
    /// The page that holds the word of that rank among those that pass, or pageCount().
    std::size_t pageOfRank(std::uint64_t rank, const WordFilter& filter) const;

    CodePtr m_code;
    std::size_t m_pageWords;
    std::size_t m_pageBytes;
    std::uint64_t m_size = 0;
    std::vector<VerdictCounts> m_countsBefore; ///< each page, and the end

    mutable std::mutex m_mutex; ///< guards all that follows
    mutable QFile m_file;
    /// Counts for the last filter by repaired bit, which take another pass over the pages with repairs.
    mutable std::optional<std::size_t> m_countedBit;
    mutable std::vector<std::uint64_t> m_repairsBefore;
};

} // namespace bitmend
