#pragma once

#include "core/base/bytes.h"

namespace bitmend {

/// Where a sender gets the file. Throws Error.
class ByteSource {
public:
    virtual ~ByteSource() = default;
    /// Fills the buffer unless the file ends first, and returns how much it filled.
    virtual std::size_t read(ByteSpan buffer) = 0;
};

/// Where a receiver puts the file. Throws Error.
class ByteSink {
public:
    virtual ~ByteSink() = default;
    virtual void write(ByteView bytes) = 0;
    /// An ACK has just gone out, so work that write() has put off now keeps nobody waiting.
    virtual void catchUp() {}
    /// All is written. False while commit() would have to wait for the disk; it is then asked again soon.
    virtual bool readyToCommit() { return true; }
    /// The file is whole. Comes before the last ACK; a sink that never hears it must keep nothing.
    virtual void commit() = 0;
};

} // namespace bitmend
