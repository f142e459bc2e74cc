#include "core/files/stream_hasher.h"

#include "core/system/sha256.h"

#include <QThreadPool>

#include <future>

namespace bitmend {
namespace {

/// Fewer bytes are hashed sooner than another thread wakes.
constexpr std::size_t minBytesToHandOver = std::size_t{48} * 1024;

class StreamHasher : public stream::Hasher {
public:
    void add(ByteView bytes) override {
        awaitLastPiece();
        if (bytes.size() < minBytesToHandOver || !handOver(bytes)) {
            m_hash->add(bytes);
        }
    }

    stream::Digest finish() override {
        awaitLastPiece();
        return m_hash->finishAsBytes();
    }

private:
    /// False if no core is free, as when many streams run at once.
    bool handOver(ByteView bytes) {
        const auto task = std::make_shared<std::packaged_task<void(ByteView)>>(
            [hash = m_hash](ByteView piece) { hash->add(piece); });
        std::future<void> done = task->get_future();
        if (!QThreadPool::globalInstance()->tryStart(
                [task, piece = Bytes(bytes.begin(), bytes.end())] { (*task)(piece); })) {
            return false;
        }
        m_lastPiece = std::move(done);
        return true;
    }

    void awaitLastPiece() {
        if (m_lastPiece.valid()) {
            m_lastPiece.get();
        }
    }

    std::shared_ptr<Sha256> m_hash = std::make_shared<Sha256>();
    std::future<void> m_lastPiece;
};

} // namespace

std::unique_ptr<stream::Hasher> newStreamHasher() {
    return std::make_unique<StreamHasher>();
}

} // namespace bitmend
