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
    /// The file is whole. Comes before the last ACK; a sink that never hears it must keep nothing.
    virtual void commit() = 0;
};

/// Where a state machine's datagrams go. Does not throw.
class Link {
public:
    virtual ~Link() = default;
    virtual void send(ByteView datagram) = 0;
    /// One or more DATA packets that are due at the same time.
    virtual void sendAll(std::span<const Bytes> datagrams) {
        for (const Bytes& datagram : datagrams) {
            send(datagram);
        }
    }
    /// The machine has waited in vain. What it sends next is a repeat, or its farewell.
    virtual void noteTimeout() = 0;
};

} // namespace bitmend
