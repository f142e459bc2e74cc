#pragma once

#include "core/base/bytes.h"
#include "core/base/time.h"
#include "core/device/bitmend_device.h"
#include "core/engine/outcome.h"

#include <optional>

namespace bitmend::test {

/// A board that runs the receiver in C. The defaults are those of the example firmware.
struct DeviceModel {
    bool reedSolomon = false;
    std::uint32_t packetSize = reedSolomon ? 972 : 380;
    std::uint32_t windowSize = reedSolomon ? 2048 : 1024;
    std::uint32_t writeSize = 16;
    std::uint32_t sectorSize = 2048;
    std::uint32_t capacity = 1U << 20U;
    Duration tick = std::chrono::milliseconds(1);
    Duration eraseTime{};
    bool eraseBlocks = false; ///< the processor stalls meanwhile, and loses what arrives
    bool savesProgress = true;
    std::optional<std::uint32_t> failingOffset; ///< a write there reports a failure
    std::optional<std::uint32_t> stuckOffset;   ///< a bit there reads back wrongly
};

/// Its calls throw std::logic_error once the receiver has broken one of the promises of its header.
class SimulatedDevice {
public:
    /// Only bytes of `image` may ever be written. It and the flash must outlive this.
    SimulatedDevice(const DeviceModel& model, const Bytes& image, Bytes& flash);
    SimulatedDevice(const SimulatedDevice&) = delete;
    SimulatedDevice& operator=(const SimulatedDevice&) = delete;

    /// Only the flash and the saved progress outlive it.
    void reset();
    void feed(ByteView bytes, bool fromLine, Instant now);
    void tick(Instant now);
    /// When a tick may next have something to do.
    Instant deadline() const;
    std::vector<Bytes> takeSent();

    BitmendState state() const { return m_state; }
    bool hasImage() const { return m_state == BitmendConfirming || m_state == BitmendDone; }
    Outcome outcome() const;
    /// In all its life.
    std::uint64_t bytesWritten() const { return m_bytesWritten; }

private:
    BitmendWriteResult write(std::uint32_t offset, ByteView bytes);
    void read(std::uint32_t offset, ByteSpan bytes);
    void require(bool kept, const char* promise);
    bool isStalled() const { return m_model.eraseBlocks && m_erasedAt && m_now < *m_erasedAt; }

    DeviceModel m_model;
    const Bytes& m_image;
    Bytes& m_flash;
    Bytes m_packet;
    Bytes m_window;
    BitmendConfig m_config{};
    BitmendDevice m_device{};
    BitmendState m_state = BitmendWaiting;
    std::optional<BitmendProgress> m_saved;
    std::uint32_t m_nextOffset = 0;
    std::uint64_t m_bytesWritten = 0;
    std::optional<Instant> m_erasedAt; ///< set while a sector is being erased
    Instant m_now{};
    std::vector<Bytes> m_sent;
    const char* m_broken = nullptr;
};

} // namespace bitmend::test
