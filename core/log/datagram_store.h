#pragma once

#include "core/base/bytes.h"

namespace bitmend {

/// Where the bytes behind an index are kept. Any thread may read, and may wait on the disk.
class DatagramStore {
public:
    virtual ~DatagramStore() = default;

    /// Fills all of `buffer`, or throws Error.
    virtual void readAt(std::uint64_t offset, ByteSpan buffer) const = 0;
};

} // namespace bitmend
