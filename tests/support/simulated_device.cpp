#include "tests/support/simulated_device.h"

#include "core/base/text.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace bitmend::test {
namespace {

/// So that the receiver's clock wraps around early in every test.
constexpr std::uint32_t clockAtStart = 0xffffffff - 1500;

SimulatedDevice& deviceAt(void* context) {
    return *static_cast<SimulatedDevice*>(context);
}

} // namespace

SimulatedDevice::SimulatedDevice(const DeviceModel& model, const Bytes& image, Bytes& flash)
    : m_model(model), m_image(image), m_flash(flash), m_packet(model.packetSize), m_window(model.windowSize) {
    m_config = {
        .context = this,
        .send =
            [](void* context, const std::uint8_t* bytes, std::size_t size) {
                deviceAt(context).require(size <= 100, "it sent more than 100 bytes");
                deviceAt(context).m_sent.emplace_back(bytes, bytes + size);
            },
        .write =
            [](void* context, std::uint32_t offset, const std::uint8_t* bytes, std::size_t size) {
                return deviceAt(context).write(offset, {bytes, size});
            },
        .read =
            [](void* context, std::uint32_t offset, std::uint8_t* bytes, std::size_t size) {
                deviceAt(context).read(offset, {bytes, size});
            },
        .reedSolomon = model.reedSolomon ? bitmendRepairReedSolomon : nullptr,
        .capacity = model.capacity,
        .writeSize = model.writeSize,
        .sectorSize = model.sectorSize,
        .packet = m_packet.data(),
        .packetSize = model.packetSize,
        .window = m_window.data(),
        .windowSize = model.windowSize,
    };
    if (model.savesProgress) {
        m_config.save = [](void* context, const BitmendProgress* progress) {
            deviceAt(context).m_saved = *progress;
        };
    }
    reset();
}

void SimulatedDevice::reset() {
    std::ranges::fill(m_window, 0);
    m_sent.clear();
    m_erasedAt.reset();
    m_state = BitmendWaiting;
    m_nextOffset = m_saved ? m_saved->written : 0;
    if (!bitmendStart(&m_device, &m_config, m_saved ? &*m_saved : nullptr)) {
        throw Error("the receiver refuses this configuration");
    }
}

void SimulatedDevice::feed(ByteView bytes, bool fromLine, Instant now) {
    tick(now);
    if (!isStalled()) {
        (fromLine ? bitmendFeedBytes : bitmendFeedDatagram)(&m_device, bytes.data(), bytes.size());
        tick(now);
    }
}

void SimulatedDevice::tick(Instant now) {
    m_now = now;
    if (!isStalled()) {
        const auto shown = std::chrono::duration_cast<std::chrono::milliseconds>(now - now % m_model.tick);
        m_state = bitmendTick(&m_device, clockAtStart + static_cast<std::uint32_t>(shown.count()));
    }
    if (m_broken != nullptr) {
        throw std::logic_error(m_broken);
    }
}

Instant SimulatedDevice::deadline() const {
    if (m_erasedAt && m_now < *m_erasedAt) {
        return *m_erasedAt;
    }
    if (m_state == BitmendConfirming) {
        return m_now + std::chrono::milliseconds(500);
    }
    return m_state == BitmendChecking ? m_now + m_model.tick : Instant::max();
}

std::vector<Bytes> SimulatedDevice::takeSent() {
    return isStalled() ? std::vector<Bytes>() : std::exchange(m_sent, {});
}

Outcome SimulatedDevice::outcome() const {
    if (!hasImage()) {
        return Outcome::failure("the device has no image");
    }
    return {.kind = Outcome::Kind::Complete, .bytes = m_device.size, .sha256 = toHex(m_device.digest)};
}

BitmendWriteResult SimulatedDevice::write(std::uint32_t offset, ByteView bytes) {
    const std::size_t end = offset + bytes.size();
    require(offset == m_nextOffset || offset == 0, "a write was out of order, or made twice");
    require(offset % m_model.writeSize == 0 && (bytes.size() == m_model.writeSize || end == m_image.size()),
            "a write was not aligned");
    require(end <= m_image.size() &&
                std::ranges::equal(bytes, ByteView(m_image).subspan(offset, bytes.size())),
            "bytes were written that are not the image's");
    if (offset % m_model.sectorSize == 0) {
        m_erasedAt = m_erasedAt.value_or(m_now + m_model.eraseTime);
        if (m_now < *m_erasedAt) {
            return BitmendBusy;
        }
        m_erasedAt.reset();
        m_flash.resize(std::max(m_flash.size(), m_image.size()));
        const ByteSpan rest = ByteSpan(m_flash).subspan(std::min<std::size_t>(offset, m_flash.size()));
        std::ranges::fill(rest.first(std::min<std::size_t>(rest.size(), m_model.sectorSize)), 0xff);
    }
    if (m_broken != nullptr || offset == m_model.failingOffset) {
        return BitmendWriteFailed;
    }
    std::ranges::copy(bytes, ByteSpan(m_flash).subspan(offset).begin());
    m_nextOffset = static_cast<std::uint32_t>(end);
    m_bytesWritten += bytes.size();
    return BitmendWritten;
}

void SimulatedDevice::read(std::uint32_t offset, ByteSpan bytes) {
    require(bytes.size() <= 64 &&
                offset + bytes.size() <= std::min<std::size_t>(m_nextOffset, m_flash.size()),
            "bytes were read that had not been written");
    for (std::size_t index = 0; index < bytes.size() && m_broken == nullptr; ++index) {
        bytes[index] = m_flash[offset + index] ^ (offset + index == m_model.stuckOffset ? 1 : 0);
    }
}

void SimulatedDevice::require(bool kept, const char* promise) {
    m_broken = kept ? m_broken : promise;
}

} // namespace bitmend::test
