#include "core/base/text.h"
#include "core/tftp/options.h"
#include "tests/fuzz/fuzzing.h"

using namespace bitmend;

/// Any bytes parse; what parses is safe to show, and parses the same once it has been written out again.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    for (const Side from : {Side::Client, Side::Server}) {
        const Packet packet = parsePacket({data, size}, from);
        const std::string text = describe(packet);
        test::insist(printable(text) == text);
        if (!std::holds_alternative<MalformedPacket>(packet)) {
            const Bytes again = serialize(packet);
            test::insist(describe(parsePacket(again, from)) == text);
        }
        if (const auto* request = std::get_if<RequestPacket>(&packet)) {
            const TransferOptions options = readOptions(request->options);
            test::insist(readOptions(listOf(options)) == options);
        }
    }
    return 0;
}
