#pragma once

#include "core/base/error.h"
#include "core/blocks/range_set.h"
#include "core/stream/file_io.h"

#include <algorithm>

// The two files of a stream, held in memory.
namespace bitmend::test {

class StreamSource : public stream::Source {
public:
    /// The file may change between one stream and the next.
    explicit StreamSource(const Bytes& file) : m_file(file) {}

    std::uint64_t size() const override { return m_file.size(); }
    void read(std::uint64_t offset, ByteSpan buffer) override {
        if (offset + buffer.size() > m_file.size()) {
            throw std::logic_error("a read past the end of the file");
        }
        std::copy_n(ByteView(m_file).subspan(offset).begin(), buffer.size(), buffer.begin());
    }
    void requireUnchanged() override {}

private:
    const Bytes& m_file;
};

/// It outlives its receivers, as a disk does, and throws std::logic_error if one breaks the rules of a sink.
class StreamDisk : public stream::Sink {
public:
    std::vector<stream::Range> begin(std::uint64_t size,
                                     const std::optional<stream::Digest>& digest) override {
        if (size > room) {
            throw DiskFull("the disk is full");
        }
        if (!digest || digest != m_digest || size != part.size()) {
            m_kept.clear();
            part.assign(size, 0);
        }
        m_digest = digest;
        m_written = {};
        for (const stream::Range& range : m_kept) {
            m_written.insert(range.begin, range.end);
        }
        return m_kept;
    }
    void write(std::uint64_t offset, ByteView bytes) override {
        if (offset + bytes.size() > part.size() ||
            m_written.insert(offset, offset + bytes.size()) != bytes.size()) {
            throw std::logic_error("a byte was written twice, or past the end");
        }
        std::copy(bytes.begin(), bytes.end(), ByteSpan(part).subspan(offset).begin());
    }
    void read(std::uint64_t offset, ByteSpan buffer) override {
        requireWritten({offset, offset + buffer.size()});
        std::copy_n(ByteView(part).subspan(offset).begin(), buffer.size(), buffer.begin());
    }
    void keep(const std::vector<stream::Range>& ranges) override {
        std::for_each(ranges.begin(), ranges.end(), [&](stream::Range range) { requireWritten(range); });
        m_kept = ranges;
    }
    void discard() override { m_kept.clear(); }
    bool commit(const stream::Digest& /*digest*/) override {
        requireWritten({0, part.size()});
        file = part;
        m_kept.clear();
        return true;
    }

    std::uint64_t room = std::uint64_t{1} << 26U;
    Bytes part;
    std::optional<Bytes> file; ///< unset until it is committed

private:
    void requireWritten(stream::Range range) const {
        if (m_written.firstMissingFrom(range.begin) < range.end) {
            throw std::logic_error("bytes were used that had not been written");
        }
    }

    std::optional<stream::Digest> m_digest;
    std::vector<stream::Range> m_kept;
    RangeSet m_written;
};

} // namespace bitmend::test
