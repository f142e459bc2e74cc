#include "core/blocks/crc32.h"

#include <libdeflate.h>

namespace bitmend {

std::uint32_t crc32Of(ByteView bytes, std::uint32_t before) {
    // libdeflate takes a null pointer, which an empty span may hold, as a request for the initial value.
    return bytes.empty() ? before : libdeflate_crc32(before, bytes.data(), bytes.size());
}

} // namespace bitmend
