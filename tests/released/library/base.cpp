#include "show.h"

#include <core/base/bytes.h>
#include <core/base/error.h>
#include <core/base/progress.h>
#include <core/base/text.h>

using namespace bitmend;

void useBase() {
    Bytes bytes;
    append(bytes, asBytes("Hi"));
    appendBig<std::uint16_t>(bytes, 0x0102);
    appendLittle<std::uint16_t>(bytes, 0x0304);
    storeLittle<std::uint8_t>(ByteSpan(bytes), 1, 'o');
    show("bytes", asText(ByteView(bytes).first(2)), loadBig<std::uint16_t>(bytes, 2),
         loadLittle<std::uint16_t>(bytes, 4), toHex(bytes), toHex(bytes, ":"));

    show("errors", Error("cause").what(), throws<Error>([] { throw DiskFull("full"); }),
         throws<std::runtime_error>([] { throw Cancelled(); }));

    Progress progress;
    const ProgressReport report = [&](std::uint64_t done, std::uint64_t all) { progress.report(done, all); };
    report(1, 4);
    show("progress", progress.fraction(), progress.cancelled());
    progress.cancel();
    show("cancelled", throws<Cancelled>([&] { report(2, 4); }));

    show("text", printable("a\x1b"), inQuotes("b"), grouped(1234567), counted(2, "word"),
         withDigits(0.012512, 3), byteSize(41200), timeSpan(3.2), asciiLower("AbC"));
}
