#pragma once

#include "core/stream/file_io.h"

namespace bitmend {

/// A SHA-256 that hands large pieces to another thread, so that the caller can go on with its packets.
std::unique_ptr<stream::Hasher> newStreamHasher();

} // namespace bitmend
