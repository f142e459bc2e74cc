#include "core/files/tools/encoded_file.h"

#include "core/files/tools/file_coding.h"
#include "core/system/file_access.h"
#include "core/system/qt_bytes.h"

#include <algorithm>

namespace bitmend {

EncodedFile::EncodedFile(CodePtr code, const QString& path, Progress& progress)
    : m_code(std::move(code)), m_countsBefore(1), m_file(path) {
    const CodeShape& shape = m_code->shape();
    const std::size_t groups = std::size_t{16} * 1024 / shape.groupWireBytes();
    m_pageWords = groups * shape.groupWords();
    m_pageBytes = groups * shape.groupWireBytes();
    refusePipeOrDevice(path);
    openForReading(m_file);
    m_size = m_file.size();
    requireEncodedSize(*m_code, m_size);

    Bytes data;
    for (std::size_t page = 0; page * m_pageBytes < m_size; ++page) {
        progress.report(page * m_pageBytes, m_size);
        const Bytes wire = readPage(page);
        data.resize(shape.decodedSize(wire.size()));
        VerdictCounts sum = counts();
        m_countsBefore.push_back(sum += m_code->decode(wire, data));
    }
}

std::string EncodedFile::summary() const {
    return verdictSummary(*m_code, counts());
}

std::uint64_t EncodedFile::countBefore(std::uint64_t end, const WordFilter& filter) const {
    const std::scoped_lock lock(m_mutex);
    if (end >= counts().total()) {
        return countBeforePage(pageCount(), filter);
    }
    const std::size_t page = end / m_pageWords;
    const std::vector<std::size_t> words = passing(readPage(page), filter);
    return countBeforePage(page, filter) +
           (std::lower_bound(words.begin(), words.end(), end % m_pageWords) - words.begin());
}

std::vector<WordRow> EncodedFile::rows(const WordFilter& filter, std::uint64_t skip,
                                       std::size_t count) const {
    const std::scoped_lock lock(m_mutex);
    std::vector<WordRow> found;
    for (std::size_t page = pageOfRank(skip, filter); page < pageCount() && found.size() < count;
         page = pageOfRank(skip + found.size(), filter)) {
        const Bytes wire = readPage(page);
        const std::vector<std::size_t> words = passing(wire, filter);
        const std::uint64_t before = countBeforePage(page, filter);
        if (before + words.size() != countBeforePage(page + 1, filter)) {
            throw Error(quotedName(m_file.fileName()) + " has changed since it was opened; open it again");
        }
        for (std::size_t i = skip + found.size() - before; i < words.size() && found.size() < count; ++i) {
            const std::uint64_t index = page * m_pageWords + words[i];
            const std::uint64_t byte = index * m_code->shape().strideBits() / 8;
            found.push_back({.index = index,
                             .label = std::to_string(index + 1),
                             .title = m_code->terms().title(index) + ", at byte " + grouped(byte),
                             .word = m_code->explain(m_code->shape().wordAt(wire, words[i])),
                             .codeName = m_code->name()});
        }
    }
    return found;
}

Bytes EncodedFile::readPage(std::size_t page) const {
    const std::uint64_t start = std::uint64_t{page} * m_pageBytes;
    Bytes wire(std::min<std::uint64_t>(m_pageBytes, m_size - start));
    if (!m_file.seek(static_cast<qint64>(start)) ||
        readUpTo(m_file, wire, m_file.fileName()) != wire.size()) {
        throw Error(quotedName(m_file.fileName()) + " has become shorter since it was opened; open it again");
    }
    return wire;
}

std::vector<std::size_t> EncodedFile::passing(ByteView page, const WordFilter& filter) const {
    const bool all = filter == WordFilter{};
    const std::size_t count = m_code->shape().wordCount(page.size());
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < count; ++index) {
        const WordDiagnosis found =
            all ? WordDiagnosis{} : m_code->diagnose(m_code->shape().wordAt(page, index));
        if (filter.passes(found)) {
            indices.push_back(index);
        }
    }
    return indices;
}

std::uint64_t EncodedFile::countBeforePage(std::size_t page, const WordFilter& filter) const {
    if (!filter.repairedBit) {
        return filter.countIn(m_countsBefore[page]);
    }
    if (m_countedBit != filter.repairedBit) {
        std::vector<std::uint64_t> before{0};
        for (std::size_t other = 0; other < pageCount(); ++other) {
            const bool repairs = m_countsBefore[other + 1].corrected > m_countsBefore[other].corrected;
            before.push_back(before.back() + (repairs ? passing(readPage(other), filter).size() : 0));
        }
        m_repairsBefore = std::move(before);
        m_countedBit = filter.repairedBit;
    }
    return m_repairsBefore[page];
}

std::size_t EncodedFile::pageOfRank(std::uint64_t rank, const WordFilter& filter) const {
    std::size_t low = 0;
    for (std::size_t high = pageCount(); low < high;) {
        const std::size_t middle = low + (high - low) / 2;
        if (countBeforePage(middle + 1, filter) > rank) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

} // namespace bitmend
