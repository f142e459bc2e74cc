#include "core/log/reading/compression.h"

#include "core/base/text.h"
#include "core/log/reading/capture_formats.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

namespace bitmend {
namespace {

/// What one call of a decompressor did.
struct UnpackStep {
    std::size_t consumed = 0;
    std::size_t produced = 0;
    bool memberEnded = false; ///< files may be joined, so another member may follow
};

/// The checksum comes last, so nothing that came out before the damage can be trusted.
[[noreturn]] void refuseDamaged(std::string_view compression, const char* cause) {
    throw Error("its " + std::string(compression) + " compression is damaged: " + cause);
}

class GzipUnpacker {
public:
    static constexpr std::string_view name = "gzip";
    static bool startsWith(std::uint32_t magic) { return (magic & 0xffffU) == 0x8b1f; }

    GzipUnpacker() {
        constexpr int gzipOnly = MAX_WBITS + 16;
        if (inflateInit2(&m_stream, gzipOnly) != Z_OK) {
            throw Error("there is not enough memory to unpack it");
        }
    }
    ~GzipUnpacker() { inflateEnd(&m_stream); }
    Q_DISABLE_COPY_MOVE(GzipUnpacker)

    UnpackStep step(ByteView input, ByteSpan output) {
        m_stream.next_in = input.data();
        m_stream.avail_in = static_cast<uInt>(input.size());
        m_stream.next_out = output.data();
        m_stream.avail_out = static_cast<uInt>(output.size());
        const int result = inflate(&m_stream, Z_NO_FLUSH);
        if (result == Z_STREAM_END) {
            inflateReset(&m_stream);
        } else if (result != Z_OK && result != Z_BUF_ERROR) {
            refuseDamaged(name, m_stream.msg ? m_stream.msg : zError(result));
        }
        return {input.size() - m_stream.avail_in, output.size() - m_stream.avail_out, result == Z_STREAM_END};
    }

private:
    z_stream m_stream{};
};

class ZstdUnpacker {
public:
    static constexpr std::string_view name = "zstd";
    static bool startsWith(std::uint32_t magic) {
        return magic == ZSTD_MAGICNUMBER || (magic & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START;
    }

    UnpackStep step(ByteView input, ByteSpan output) {
        if (!m_context) {
            throw Error("there is not enough memory to unpack it");
        }
        ZSTD_inBuffer in{input.data(), input.size(), 0};
        ZSTD_outBuffer out{output.data(), output.size(), 0};
        const std::size_t result = ZSTD_decompressStream(m_context.get(), &out, &in);
        if (ZSTD_isError(result) != 0) {
            refuseDamaged(name, ZSTD_getErrorName(result));
        }
        return {in.pos, out.pos, result == 0};
    }

private:
    std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> m_context{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

std::uint32_t magicAt(const LogFile& file, std::uint64_t offset) {
    std::array<std::uint8_t, 4> magic{};
    file.readAt(offset, ByteSpan(magic).first(std::min<std::uint64_t>(magic.size(), file.bytesFrom(offset))));
    return loadLittle<std::uint32_t>(magic);
}

template <typename Unpacker>
UnpackedCapture unpackWith(const LogFile& packed, Progress& progress) {
    constexpr std::size_t chunkBytes = std::size_t{64} * 1024;
    const std::uint64_t limit =
        std::max(capture_limits::unpackedBytes, packed.size() * capture_limits::unpackRatio);
    const std::shared_ptr<LogFile> frames = LogFile::temporary();
    Unpacker unpacker;
    StoreReader reader(packed);
    Bytes output(chunkBytes);
    for (std::uint64_t offset = 0;;) {
        progress.report(offset, packed.size());
        const UnpackStep step = unpacker.step(
            reader.read(offset, std::min<std::uint64_t>(chunkBytes, packed.bytesFrom(offset))), output);
        offset += step.consumed;
        const std::uint64_t before = frames->append(ByteView(output).first(step.produced));
        if (before < captureMagicBytes && frames->size() >= captureMagicBytes) {
            captureFormatOf(*frames); // there is no need to unpack the rest of something else
        }
        if (frames->size() > limit) {
            throw Error("it unpacks to more than " + byteSize(static_cast<double>(limit)) +
                        ", the limit for a " + std::string(Unpacker::name) +
                        " file of its size: if you trust it, unpack it first");
        }
        if (step.memberEnded ? !Unpacker::startsWith(magicAt(packed, offset))
                             : step.consumed + step.produced == 0) {
            return {frames, !step.memberEnded};
        }
    }
}

} // namespace

UnpackedCapture unpackCapture(const std::shared_ptr<const LogFile>& file, Progress& progress) {
    const std::uint32_t magic = magicAt(*file, 0);
    if (GzipUnpacker::startsWith(magic)) {
        return unpackWith<GzipUnpacker>(*file, progress);
    }
    return ZstdUnpacker::startsWith(magic) ? unpackWith<ZstdUnpacker>(*file, progress)
                                           : UnpackedCapture{file};
}

} // namespace bitmend
