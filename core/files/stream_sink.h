#pragma once

#include "core/files/destination.h"
#include "core/files/resume/kept_part.h"
#include "core/stream/file_io.h"

#include <QTemporaryFile>

namespace bitmend {

/// Takes a stream's file, which arrives in any order, to its destination. A pipe or a device gets nothing
/// before the whole file has been checked, so until then the bytes wait in a temporary file.
class StreamSink : public stream::Sink {
public:
    /// Only with `resume`, and only for a destination on a disk, does it keep a part.
    StreamSink(std::shared_ptr<Destination> destination, Direction direction, bool resume);

    std::vector<stream::Range> begin(std::uint64_t size,
                                     const std::optional<stream::Digest>& digest) override;
    void write(std::uint64_t offset, ByteView bytes) override;
    void read(std::uint64_t offset, ByteSpan buffer) override;
    void keep(const std::vector<stream::Range>& ranges) override;
    void discard() override;
    bool commit(const stream::Digest& digest) override;

private:
    void openSpool();
    void emptySpoolInto(OutputFile& device);
    bool landOnDisk(const std::string& sha256);

    std::shared_ptr<Destination> m_destination;
    Direction m_direction;
    bool m_resume;
    std::uint64_t m_size = 0;
    std::optional<KeptPart> m_part;
    std::optional<QTemporaryFile> m_spool;
};

} // namespace bitmend
