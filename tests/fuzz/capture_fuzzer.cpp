#include "tests/fuzz/capture_fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    bitmend::test::openAndShow({data, size});
    return 0;
}
