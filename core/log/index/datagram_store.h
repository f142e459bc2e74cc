#pragma once

#include "core/base/bytes.h"

#include <QString>

namespace bitmend {

/// Where the bytes behind an index are kept. Any thread may read, and may wait on the disk.
class DatagramStore {
public:
    virtual ~DatagramStore() = default;

    /// Fills all of `buffer`, or throws Error.
    virtual void readAt(std::uint64_t offset, ByteSpan buffer) const = 0;
    /// How many bytes are known to lie from `offset` on, for reading ahead.
    virtual std::uint64_t bytesFrom(std::uint64_t /*offset*/) const { return 0; }
    /// The user's file that the bytes come from, which no output may replace. Empty if there is none.
    virtual QString path() const { return {}; }
};

/// Reads a store in large pieces while the offsets run forwards, and in small ones while they jump about.
class StoreReader {
public:
    explicit StoreReader(const DatagramStore& store) : m_store(store) {}

    /// The bytes, valid until the next call. Throws Error.
    ByteView read(std::uint64_t offset, std::size_t size);

private:
    const DatagramStore& m_store;
    Bytes m_buffer;
    std::uint64_t m_start = 0;
    std::size_t m_filled = 0;
};

} // namespace bitmend
