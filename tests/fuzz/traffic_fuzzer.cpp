#include "tests/fuzz/capture_fuzzing.h"
#include "tests/fuzz/fuzzing.h"
#include "tests/log/wrapped_frames.h"

// Random bytes seldom get through a tunnel's headers. So this fuzzer starts from a sound transfer in any
// wrapping, and then picks, repeats and damages its frames.
namespace bitmend::test {
namespace {

std::vector<Bytes> soundPackets(FuzzScript& script) {
    const bool upload = script.flag();
    const TransferScript transfer{.file = randomBytes(100, 1),
                                  .coding = !upload && script.flag() ? Coding::Hamming32 : Coding::Plain,
                                  .upload = upload,
                                  .blockSize = script.flag() ? 512U : 32U};
    const bool ipv6 = script.flag();
    std::vector<Bytes> packets =
        ipPackets((ipv6 ? transfer.overIpv6() : transfer).traffic(), script.below(4) == 1 ? 24 : 1480);
    const Bytes quoted = packets[script.indexIn(packets)];
    packets.push_back(
        outerIp(ipv6 ? 58 : 1, behind(ipv6 ? "0200 0000 0000058c" : "0304 0000 0000058c", quoted), ipv6));
    return packets;
}

Bytes scriptedCapture(FuzzScript script) {
    static const std::vector<wrap::Wrapping> wrappings = wrap::allWrappings();
    const wrap::Wrapping& wrapping = wrappings[script.indexIn(wrappings)];
    std::vector<Bytes> frames;
    for (const Bytes& packet : soundPackets(script)) {
        frames.push_back(wrapping.wrap(packet));
    }
    for (unsigned edits = script.below(32); edits > 0; --edits) {
        Bytes frame = frames[script.indexIn(frames)];
        const std::size_t place = script.below(256) % frame.size();
        if (script.below(4) == 0) {
            frame.resize(place + 1);
        } else {
            frame[place] ^= static_cast<std::uint8_t>(script.below(256));
        }
        const auto target = frames.begin() + script.indexIn(frames);
        *(script.flag() ? frames.emplace(target) : target) = std::move(frame);
    }
    return captureBytes(frames, {.linkType = wrapping.linkType,
                                 .framed = true,
                                 .spacing = std::chrono::milliseconds(script.flag() ? 1000 : 1)});
}

} // namespace
} // namespace bitmend::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace bitmend::test;
    openAndShow(scriptedCapture(FuzzScript({data, size})));
    return 0;
}
