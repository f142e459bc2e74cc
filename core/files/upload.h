#pragma once

#include "core/files/file_sink.h"
#include "core/files/file_store.h"
#include "core/tftp/packet.h"

namespace bitmend {

/// Which uploads a server takes.
struct UploadRules {
    bool allowed = false;
    Overwrite overwrite = Overwrite::Refuse;
    std::uint64_t maxBytes = std::uint64_t{1} << 30U;
};

/// A file that a client sends to the server. It lands whole, on the disk, or not at all.
class Upload : public ByteSink {
public:
    /// Throws Error if the rules or the store refuse the request.
    Upload(const FileStore& files, const RequestPacket& request, const UploadRules& rules);

    void write(ByteView bytes) override;
    void catchUp() override { m_file->catchUp(); }
    void commit() override;

    /// In lower-case hex; empty before commit().
    const std::string& sha256() const { return m_file->sha256(); }

private:
    void checkSize(std::uint64_t bytes) const;
    void checkName() const;

    UploadRules m_rules;
    QString m_path;
    std::optional<FileSink> m_file;
    std::uint64_t m_written = 0;
};

} // namespace bitmend
