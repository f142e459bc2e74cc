#include "core/blocks/crc32.h"
#include "core/files/stream_hasher.h"
#include "core/stream/wire/datagram.h"
#include "core/stream/wire/line_frame.h"
#include "tests/fuzz/fuzzing.h"
#include "tests/support/simulated_device.h"

using namespace bitmend;

namespace {

/// Every byte of an image is this, so that any packet's bytes are the right ones wherever they land.
constexpr std::uint8_t imageByte = 0x5a;

/// Any fields at all, with a CRC that they pass.
Bytes forgedDatagram(ByteView fields) {
    Bytes datagram(stream::tagBytes, 0xaa);
    append(datagram, fields);
    appendLittle(datagram, crc32Of(fields));
    return datagram;
}

Bytes likelyDatagram(test::FuzzScript& script, const Bytes& image, const stream::Digest& digest) {
    stream::Packet packet{script.below(8) == 0 ? 2U : 1U};
    const std::size_t offset = std::min<std::size_t>(script.below(256) << script.below(5), image.size());
    const std::size_t size =
        std::min<std::size_t>(script.below(256) << script.below(3), image.size() - offset);
    const std::uint64_t sequence = std::uint64_t{script.below(64)} << (script.below(16) == 0 ? 30U : 0U);
    const unsigned kind = script.below(8);
    if (kind == 0) {
        packet.body = stream::Open{
            true,
            true,
            {.size = image.size(), .digest = script.flag() ? std::optional(digest) : std::nullopt}};
    } else if (kind == 1) {
        packet.body = script.below(4) == 0 ? stream::Body(stream::Close{}) : stream::Probe{sequence};
    } else {
        const stream::Digest claimed = script.below(4) == 0 ? stream::Digest{} : digest;
        packet.body = stream::Data{sequence,
                                   0,
                                   {},
                                   offset,
                                   ByteView(image).subspan(offset, size),
                                   kind < 4 ? std::optional(claimed) : std::nullopt};
    }
    Bytes datagram = stream::serialize(
        packet,
        stream::WireCode::tagged(static_cast<stream::Tag>(script.below(21))).value_or(stream::WireCode()));
    for (unsigned flips = script.flag() ? script.below(12) : 0; flips > 0; --flips) {
        datagram[std::size_t{script.below(256)} * 7 % datagram.size()] ^=
            static_cast<std::uint8_t>(script.below(256));
    }
    return datagram;
}

} // namespace

/// Whatever arrives, the receiver in C keeps its promises about the flash, and vouches only for the right
/// image.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    test::FuzzScript script({data, size});
    const Bytes image(std::size_t{script.below(256)} << script.below(4), imageByte);
    const std::unique_ptr<stream::Hasher> hasher = newStreamHasher();
    hasher->add(image);
    const stream::Digest digest = hasher->finish();
    const test::DeviceModel model{.reedSolomon = script.flag(),
                                  .packetSize = 128 + 4 * script.below(256),
                                  .windowSize = 128U << script.below(5),
                                  .writeSize = 1U << script.below(8),
                                  .sectorSize = 128U << script.below(3),
                                  .eraseTime = std::chrono::milliseconds(script.flag() ? 300 : 0)};
    Bytes flash;
    test::SimulatedDevice device(model, image, flash);
    stream::FrameWriter writer;
    Instant now{};
    for (int step = 0; step < 40; ++step) {
        now += std::chrono::milliseconds(script.below(256) << script.below(4));
        const unsigned action = script.below(16);
        if (action == 1) {
            device.reset();
        } else if (action == 2) {
            device.feed(script.rawDatagram(), script.flag(), now);
        } else if (action == 3) {
            // Of a transfer that is never opened, and refused if it tries: its data would be no image's.
            Bytes fields{static_cast<std::uint8_t>(script.below(256) & 0xfeU), 0, 0, 0, 3};
            append(fields, script.rawDatagram());
            device.feed(forgedDatagram(fields), false, now);
        } else if (action == 4) {
            // Of the open transfer, with any numbers, but only the image's bytes where data could start.
            Bytes fields{static_cast<std::uint8_t>(script.below(128)), 0, 0, 0, 1};
            for (const std::uint8_t byte : script.rawDatagram()) {
                fields.push_back(fields.size() < 7 ? byte : imageByte);
            }
            device.feed(forgedDatagram(fields), false, now);
        } else {
            const Bytes datagram = likelyDatagram(script, image, digest);
            device.feed(action % 2 == 0
                            ? datagram
                            : writer.frame(datagram.size() > stream::maxFramedBytes ? Bytes(1) : datagram),
                        action % 2 != 0, now);
        }
        test::insist(!device.hasImage() || flash == image);
        device.takeSent();
    }
    return 0;
}
