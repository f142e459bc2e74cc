#pragma once

#include "core/log/reading/compression.h"

namespace bitmend {

/// The bytes behind a capture's transfers: the file itself, unpacked if need be, and beside it the
/// datagrams that had to be put together from fragments.
class CaptureStore : public DatagramStore {
public:
    /// Unpacks a compressed file into a temporary one. Throws Error.
    CaptureStore(const std::shared_ptr<const LogFile>& file, Progress& progress);

    /// The pcap or pcapng bytes. An offset in them is an offset in the store too.
    const LogFile& frames() const { return *m_file.frames; }
    /// Whether the compressed data broke off before its end.
    bool endsEarly() const { return m_file.endsEarly; }
    /// Keeps bytes that the file does not hold in one piece, and returns their offset.
    std::uint64_t keep(ByteView bytes);

    void readAt(std::uint64_t offset, ByteSpan buffer) const override;
    std::uint64_t bytesFrom(std::uint64_t offset) const override;
    QString path() const override { return m_path; }

private:
    QString m_path;
    UnpackedCapture m_file;
    std::shared_ptr<LogFile> m_kept;
};

} // namespace bitmend
