#pragma once

#include "core/stream/wire/packet.h"

#include <functional>
#include <memory>

// What a stream needs of a file. Any call may throw Error, which fails the transfer. As in TFTP, the peer is
// told the text only of a TransferError.
namespace bitmend::stream {

/// Where a sender gets the file. Reads are mostly in order, and are buffered by the caller.
class Source {
public:
    virtual ~Source() = default;
    /// The size when it was opened.
    virtual std::uint64_t size() const = 0;
    /// Fills the whole buffer, or throws.
    virtual void read(std::uint64_t offset, ByteSpan buffer) = 0;
    /// Throws if the file has been written to since it was opened. It comes before the digest goes out, which
    /// would otherwise vouch for a mixture of two versions.
    virtual void requireUnchanged() = 0;
};

/// Where a receiver puts the file. A sink that is destroyed before commit() has returned true leaves nothing
/// behind, except for what keep() last named.
class Sink {
public:
    virtual ~Sink() = default;
    /// Comes first, and again if the file must start afresh. The digest is given only for resuming: then it
    /// returns the ranges that were kept of a file of this very size and digest. It drops any other kept
    /// part.
    virtual std::vector<Range> begin(std::uint64_t size, const std::optional<Digest>& digest) = 0;
    /// No byte is written twice. Neighbouring packets are joined, so writes are large on a fast link.
    virtual void write(std::uint64_t offset, ByteView bytes) = 0;
    /// Fills the whole buffer with bytes that were written or kept.
    virtual void read(std::uint64_t offset, ByteSpan buffer) = 0;
    /// Only for resuming: these ranges have been written, and should outlive the process. It comes for each
    /// 0.5% of the file or each second, and on failure. It need not sync, since the digest catches a loss.
    virtual void keep(const std::vector<Range>& ranges) = 0;
    /// The file has failed its digest, so nothing of it may be kept.
    virtual void discard() = 0;
    /// The file is whole and has this digest: give it its name. False means "not yet", and it is asked again.
    virtual bool commit(const Digest& digest) = 0;
};

/// SHA-256.
class Hasher {
public:
    virtual ~Hasher() = default;
    virtual void add(ByteView bytes) = 0;
    /// Nothing is added after it.
    virtual Digest finish() = 0;
};

using HasherFactory = std::function<std::unique_ptr<Hasher>()>;

} // namespace bitmend::stream
