#include "core/files/stream_hasher.h"
#include "core/stream/engines.h"
#include "core/stream/wire/datagram.h"
#include "core/tftp/client_machine.h"
#include "tests/fuzz/fuzzing.h"
#include "tests/support/stream_files.h"

using namespace bitmend;

namespace {

constexpr stream::TransferId fuzzedTransfer = 7;

/// Mostly small, so that it often fits the transfer, and now and then as large as the wire allows.
std::uint64_t numberFrom(test::FuzzScript& script) {
    const std::uint64_t small = script.below(256);
    constexpr std::array shifts{0U, 0U, 0U, 0U, 3U, 6U, 24U, 48U};
    return small << shifts.at(script.indexIn(shifts));
}

stream::Terms termsFrom(test::FuzzScript& script) {
    stream::Terms terms{.token = fuzzedTransfer, .name = "f", .size = numberFrom(script)};
    if (script.flag()) {
        terms.digest.emplace();
        terms.kept = {{script.below(100), 100 + numberFrom(script)}};
        terms.code = script.flag() ? "secded:8" : "";
        for (std::uint64_t* number : {&terms.maxDatagram, &terms.codes, &terms.window, &terms.alignment,
                                      &terms.buffer, &terms.firstSequence, &terms.rate, &terms.token}) {
            *number = script.below(4) == 0 ? numberFrom(script) : *number;
        }
    }
    return terms;
}

Bytes datagramFrom(test::FuzzScript& script) {
    const Bytes zeros(script.below(256));
    stream::Packet packet{fuzzedTransfer};
    switch (script.below(8)) {
    case 0:
        packet.body = stream::Data{
            numberFrom(script), 0,     numberFrom(script),
            numberFrom(script), zeros, script.flag() ? std::optional(stream::Digest{}) : std::nullopt};
        break;
    case 1:
        packet.body = stream::Probe{numberFrom(script)};
        break;
    case 2:
        packet.body = stream::Open{script.flag(), script.flag(), termsFrom(script)};
        break;
    case 3:
        packet.body = stream::Accept{script.below(8) == 0, termsFrom(script)};
        break;
    case 4:
        if (script.below(8) == 0) {
            packet.body = stream::Close{};
            break;
        }
        return script.rawDatagram();
    default:
        stream::Report report{script.below(40), static_cast<std::uint32_t>(numberFrom(script)),
                              numberFrom(script)};
        report.latest = script.below(16) == 0 ? numberFrom(script) : report.latest;
        report.damage = {numberFrom(script), numberFrom(script), numberFrom(script)};
        for (unsigned count = script.below(6); count > 0; --count) {
            report.runs.push_back(1 + script.below(12));
        }
        packet.body = report;
    }
    return stream::serialize(
        packet,
        stream::WireCode::tagged(static_cast<stream::Tag>(script.below(21))).value_or(stream::WireCode()));
}

} // namespace

/// Whatever its peer sends, each end of a stream comes to an end, and never stores a file with a wrong hash.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (const stream::Reading reading({data, size}); reading.claimed() != nullptr) {
        test::insist(!describe(*reading.claimed()).empty());
    }
    test::FuzzScript script({data, size});
    const Bytes file(std::size_t{script.below(256)} * 200, 1);
    test::StreamSource source(file);
    test::StreamDisk disk;
    disk.room = 100'000;
    test::MemorySink tftpSink;
    const stream::Settings settings{.newHasher = newStreamHasher,
                                    .secret = fuzzedTransfer,
                                    .rate = script.flag() ? 100'000U : 0U,
                                    .resume = script.flag(),
                                    .maxSilence = std::chrono::seconds(10)};
    const unsigned end = script.below(4);
    const stream::Opening opening{fuzzedTransfer, {end == 3, settings.resume, termsFrom(script)}};
    std::unique_ptr<Engine> engine;
    if (end == 0) {
        engine = stream::makeDownload("f", settings, disk,
                                      std::make_unique<ClientMachine>(ClientRequest{.name = "f"}, tftpSink));
    } else if (end == 1) {
        engine = stream::makePush("f", settings, source);
    } else if (end == 2) {
        engine = stream::serveDownload(opening, settings, [&]() -> stream::Source& { return source; });
    } else {
        engine = stream::servePush(opening, settings, [&]() -> stream::Sink& { return disk; });
    }
    script.drive(*engine, [&] { return datagramFrom(script); });
    test::insist(!disk.file);
    return 0;
}
