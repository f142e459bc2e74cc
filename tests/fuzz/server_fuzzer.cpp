#include "core/tftp/server_machine.h"
#include "tests/fuzz/fuzzing.h"

using namespace bitmend;

/// Whatever a client sends, the session ends, and has kept an upload exactly if it reports one.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    test::FuzzScript script({data, size});
    const ServerPolicy policy{.coding = script.flag() ? Coding::Plain : Coding::Hamming32};
    const RequestPacket request{script.flag(), "f", script.flag() ? "netascii" : "octet", script.options()};
    test::MemorySource source(Bytes(std::size_t{script.below(256)} * 8, '\n'));
    test::MemorySink sink;
    ServerMachine machine(request, policy, [&](const RequestPacket&, bool) {
        return ServedFile{&source, &sink, source.size()};
    });
    script.drive(machine);
    const bool upload = request.write && policy.coding == Coding::Plain;
    test::insist(sink.file().has_value() == (upload && machine.outcome()->ok()));
    return 0;
}
