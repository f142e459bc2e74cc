#include "core/tftp/client_machine.h"
#include "tests/fuzz/fuzzing.h"

using namespace bitmend;

/// Whatever a server sends, the client ends, and has kept a file exactly if it reports one.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    test::FuzzScript script({data, size});
    ClientRequest request{.name = "f", .kind = allModes[script.below(allModes.size())]};
    request.kind.netascii = !request.kind.isCoded() && script.flag();
    request.classic = script.flag();
    request.options = readOptions(script.options());
    request.extensions = request.options.extensions;

    if (!request.kind.isCoded() && script.flag()) {
        test::MemorySource source(Bytes(std::size_t{script.below(256)} * 8, '\n'));
        request.kind.direction = Direction::Upload;
        request.size = source.size();
        ClientMachine machine(request, source);
        script.drive(machine);
        return 0;
    }
    test::MemorySink sink;
    ClientMachine machine(request, sink);
    script.drive(machine);
    test::insist(sink.file().has_value() == machine.outcome()->ok());
    test::insist(!sink.file() || sink.file()->size() == machine.outcome()->bytes);
    return 0;
}
