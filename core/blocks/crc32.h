#pragma once

#include "core/base/bytes.h"

namespace bitmend {

/// The CRC-32 of Ethernet and zip, for checking packets. To check several pieces as one, pass the result
/// for the earlier pieces as `before`.
[[nodiscard]] std::uint32_t crc32Of(ByteView bytes, std::uint32_t before = 0);

} // namespace bitmend
