#pragma once

#include "core/engine/byte_io.h"
#include "core/system/output_file.h"
#include "core/system/sha256.h"

#include <optional>

namespace bitmend {

/// Takes a received file: hashes it, checks the hash, and keeps it whole or not at all.
class FileSink : public ByteSink {
public:
    /// With an empty path the file is only hashed. An empty `expectedSha256` checks nothing. Throws Error.
    explicit FileSink(const QString& path = {}, Overwrite overwrite = Overwrite::Refuse,
                      std::string expectedSha256 = {}, MissingFolders folders = MissingFolders::Refuse);

    void write(ByteView bytes) override;
    void catchUp() override;
    /// Throws TransferError, and keeps nothing, if the hash is not the expected one.
    void commit() override;

    /// In lower-case hex; empty before commit().
    const std::string& sha256() const { return m_sha256; }

private:
    void flush();

    Bytes m_pending; ///< neither hashed nor written yet
    std::optional<OutputFile> m_file;
    Sha256 m_hash;
    std::string m_expected;
    std::string m_sha256;
};

} // namespace bitmend
