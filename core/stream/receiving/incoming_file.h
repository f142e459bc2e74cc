#pragma once

#include "core/blocks/range_set.h"
#include "core/stream/file_io.h"

namespace bitmend::stream {

/// The file that a receiver puts together from pieces in any order. It is hashed as the gaps close, and gets
/// its name only if that hash is the sender's.
class IncomingFile {
public:
    enum class State : std::uint8_t {
        Gathering,
        Hashing, ///< work() has something to do now
        Storing, ///< work() should be called again shortly
        Stored,
        Wrong, ///< it is whole, and its hash is not the sender's
    };

    /// `digest` is given only for resuming.
    IncomingFile(Sink& sink, HasherFactory newHasher, std::uint64_t size,
                 const std::optional<Digest>& digest);

    /// False if the packet cannot be taken.
    bool take(const Data& data);
    /// Does a slice of the hashing, or stores the file.
    void work();
    /// Forgets all that has arrived, unless it is of this very file.
    void turnTo(std::uint64_t size, const std::optional<Digest>& digest);
    /// Forgets all that has arrived.
    void startAfresh();
    /// If resuming, makes what has arrived outlive the process.
    void keep();
    /// The bytes that have arrived since keep(), if resuming.
    std::uint64_t bytesToKeep() const { return m_resumeDigest ? m_bytesHeld - m_bytesKept : 0; }

    State state() const;
    /// Whether every byte and the digest have arrived.
    bool isWhole() const { return have() > m_size; }
    std::uint64_t size() const { return m_size; }
    std::uint64_t bytesHeld() const { return m_bytesHeld; }
    /// The first offset that is missing, counting the digest as one more byte.
    std::uint64_t have() const;
    std::vector<Range> ranges() const;
    const std::optional<Digest>& digest() const { return m_digest; }

private:
    void begin();
    void write(std::uint64_t offset, ByteView bytes);
    void flush();
    /// The end of what can be read back and hashed.
    std::uint64_t hashableEnd() const;

    Sink& m_sink;
    HasherFactory m_newHasher;
    std::uint64_t m_size;
    std::optional<Digest> m_resumeDigest;
    std::optional<Digest> m_digest; ///< from the sender's END
    RangeSet m_held;
    std::uint64_t m_bytesHeld = 0;
    std::uint64_t m_bytesKept = 0;
    std::uint64_t m_unwrittenOffset = 0;
    Bytes m_unwritten;
    std::unique_ptr<Hasher> m_hasher;
    std::uint64_t m_hashed = 0;
    std::optional<State> m_verdict;
};

} // namespace bitmend::stream
