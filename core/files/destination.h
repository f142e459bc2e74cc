#pragma once

#include "core/system/output_file.h"

#include <limits>
#include <optional>
#include <string>

namespace bitmend {

/// What a received file must be, if it is to be kept.
struct FileDemands {
    std::string sha256; ///< in lower-case hex; empty for any
    std::optional<std::uint64_t> size;
    std::uint64_t maxBytes = std::numeric_limits<std::uint64_t>::max();
};

/// Where a received file lands, whole or not at all, whichever protocol brings it. A file that does not meet
/// the demands brings a TransferError, and any other failure an Error.
class Destination {
public:
    /// With an empty path the file is checked, and kept nowhere.
    Destination(const QString& path, Overwrite overwrite, FileDemands demands = {},
                MissingFolders folders = MissingFolders::Refuse);

    /// Null if the file is kept nowhere.
    OutputFile* file() { return m_file ? &*m_file : nullptr; }
    /// Whether it is an ordinary file on a disk.
    bool isOnDisk() const { return m_file && !m_file->isDevice(); }

    void requireWithinLimit(std::uint64_t bytes) const;
    void requireSize(std::uint64_t bytes) const;
    void requireHash(const std::string& sha256) const;

    /// Checks the hash, puts the file on the disk, and gives it its name.
    void land(const std::string& sha256);
    /// The same on another thread. Call it again until it returns true.
    [[nodiscard]] bool pollLanding(const std::string& sha256);
    /// Empty until the file has landed.
    const std::string& sha256() const { return m_sha256; }

private:
    std::optional<OutputFile> m_file;
    FileDemands m_demands;
    std::string m_sha256;
};

} // namespace bitmend
