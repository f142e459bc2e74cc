#pragma once

#include "core/engine/byte_io.h"
#include "core/files/destination.h"
#include "core/system/sha256.h"

namespace bitmend {

/// Takes a file that arrives in order, as TFTP's does, and hashes it on the way to its destination.
class FileSink : public ByteSink {
public:
    explicit FileSink(std::shared_ptr<Destination> destination) : m_destination(std::move(destination)) {}
    /// With an empty path the file is only hashed. An empty `expectedSha256` checks nothing. Throws Error.
    FileSink(const QString& path, Overwrite overwrite, std::string expectedSha256)
        : FileSink(std::make_shared<Destination>(path, overwrite, FileDemands{std::move(expectedSha256)})) {}

    void write(ByteView bytes) override;
    void catchUp() override;
    bool readyToCommit() override;
    /// Waits for the disk, unless readyToCommit() has returned true. Throws TransferError, and keeps nothing,
    /// if the hash is not the expected one.
    void commit() override;

    /// In lower-case hex; empty before commit().
    const std::string& sha256() const { return m_destination->sha256(); }

private:
    void flush();
    const std::string& finishHash();

    std::shared_ptr<Destination> m_destination;
    Bytes m_pending; ///< neither hashed nor written yet
    std::uint64_t m_received = 0;
    Sha256 m_hash;
    std::string m_finishedHash;
};

} // namespace bitmend
