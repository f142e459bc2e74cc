#include "core/log/reading/capture_store.h"

#include "core/base/text.h"
#include "core/log/reading/capture_formats.h"

#include <QFileInfo>
#include <QScopeGuard>

#define ZLIB_CONST
#include <zlib.h>

namespace bitmend {
namespace {

/// Offsets from here on are those of kept bytes.
constexpr std::uint64_t firstKeptOffset = std::uint64_t{1} << 62U;
constexpr std::size_t inflateChunkBytes = std::size_t{64} * 1024;

bool gzipStartsAt(const LogFile& file, std::uint64_t offset) {
    std::array<std::uint8_t, 2> magic{};
    if (file.bytesFrom(offset) >= magic.size()) {
        file.readAt(offset, magic);
    }
    return loadBig<std::uint16_t>(magic) == 0x1f8b;
}

} // namespace

CaptureStore::CaptureStore(const std::shared_ptr<const LogFile>& file, Progress& progress)
    : m_path(QFileInfo(file->path()).absoluteFilePath()), m_frames(file) {
    if (gzipStartsAt(*file, 0)) {
        const std::shared_ptr<LogFile> frames = LogFile::temporary();
        unpack(*file, *frames, progress);
        m_frames = frames;
    }
}

void CaptureStore::unpack(const LogFile& packed, LogFile& frames, Progress& progress) {
    constexpr int gzipOnly = MAX_WBITS + 16;
    z_stream stream{};
    if (inflateInit2(&stream, gzipOnly) != Z_OK) {
        throw Error("there is not enough memory to unpack it");
    }
    const auto release = qScopeGuard([&] { inflateEnd(&stream); });
    const std::uint64_t limit =
        std::max(capture_limits::unpackedBytes, packed.size() * capture_limits::unpackRatio);
    StoreReader reader(packed);
    Bytes unpacked(inflateChunkBytes);
    for (std::uint64_t offset = 0;;) {
        progress.report(offset, packed.size());
        const ByteView input =
            reader.read(offset, std::min<std::uint64_t>(inflateChunkBytes, packed.bytesFrom(offset)));
        stream.next_in = input.data();
        stream.avail_in = static_cast<uInt>(input.size());
        stream.next_out = unpacked.data();
        stream.avail_out = static_cast<uInt>(unpacked.size());
        const int result = inflate(&stream, Z_NO_FLUSH);
        if (result == Z_BUF_ERROR) {
            m_endsEarly = true;
            return;
        }
        if (result != Z_OK && result != Z_STREAM_END) {
            // The checksum comes last, so none of what came out so far can be trusted.
            throw Error(std::string("its gzip compression is damaged: ") +
                        (stream.msg ? stream.msg : zError(result)));
        }
        offset += input.size() - stream.avail_in;
        const std::uint64_t before =
            frames.append(ByteView(unpacked).first(unpacked.size() - stream.avail_out));
        if (before < captureMagicBytes && frames.size() >= captureMagicBytes) {
            captureFormatOf(frames); // there is no need to unpack the rest of something else
        }
        if (frames.size() > limit) {
            throw Error("it unpacks to more than " + byteSize(static_cast<double>(limit)) +
                        ", the limit for a gzip file of its size: if you trust it, unpack it first");
        }
        if (result == Z_STREAM_END) {
            if (!gzipStartsAt(packed, offset)) {
                return;
            }
            inflateReset(&stream);
        }
    }
}

std::uint64_t CaptureStore::keep(ByteView bytes) {
    if (!m_kept) {
        m_kept = LogFile::temporary();
    }
    return firstKeptOffset + m_kept->append(bytes);
}

void CaptureStore::readAt(std::uint64_t offset, ByteSpan buffer) const {
    (offset < firstKeptOffset ? m_frames : m_kept)->readAt(offset % firstKeptOffset, buffer);
}

std::uint64_t CaptureStore::bytesFrom(std::uint64_t offset) const {
    return (offset < firstKeptOffset ? m_frames : m_kept)->bytesFrom(offset % firstKeptOffset);
}

} // namespace bitmend
