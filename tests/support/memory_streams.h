#pragma once

#include "core/tftp/machine.h"

#include <algorithm>
#include <utility>

// What a state machine needs around it, held in memory.
namespace bitmend::test {

class MemorySource : public ByteSource {
public:
    explicit MemorySource(Bytes file) : m_file(std::move(file)) {}

    std::size_t size() const { return m_file.size(); }
    std::size_t bytesRead() const { return m_offset; }
    std::size_t read(ByteSpan buffer) override {
        const ByteView rest = ByteView(m_file).subspan(m_offset);
        const std::size_t count = std::min(rest.size(), buffer.size());
        std::copy_n(rest.begin(), count, buffer.begin());
        m_offset += count;
        return count;
    }

private:
    Bytes m_file;
    std::size_t m_offset = 0;
};

class MemorySink : public ByteSink {
public:
    void write(ByteView bytes) override { append(m_written, bytes); }
    void commit() override { m_file = std::move(m_written); }

    /// Unset unless it was committed.
    const std::optional<Bytes>& file() const { return m_file; }

private:
    Bytes m_written;
    std::optional<Bytes> m_file;
};

/// Takes all that an engine has to send, as a driver would.
inline std::vector<Bytes> drain(Engine& engine, Instant now) {
    std::vector<Bytes> due;
    while (std::optional<Bytes> datagram = engine.nextDatagram(now)) {
        due.push_back(std::move(*datagram));
    }
    if (!engine.outcome()) {
        engine.catchUp(now);
        if (engine.outcome()) { // it has failed, and says so
            due.push_back(engine.nextDatagram(now).value());
        }
    }
    return due;
}

/// A machine whose peer the test plays. Each call gives what the machine sent, such as "DATA 1, DATA 2".
template <typename End>
struct PlayedEnd {
    /// Starts it at time 0.
    template <typename... Arguments>
    explicit PlayedEnd(Side side, Arguments&&... arguments)
        : side(side), machine(std::forward<Arguments>(arguments)...) {
        machine.start({});
        opening = takeSent({});
    }

    std::string answerTo(const Packet& packet, Instant now = {}) {
        machine.receive(serialize(packet), now);
        return takeSent(now);
    }
    std::string afterTimeout() {
        const Instant now = machine.deadline();
        machine.advance(now);
        return takeSent(now);
    }
    std::string takeSent(Instant now) {
        std::string sent;
        for (const Bytes& datagram : drain(machine, now)) {
            sent += (sent.empty() ? "" : ", ") + describe(parsePacket(datagram, side));
            lastDatagram = datagram;
        }
        return sent;
    }

    Side side;
    End machine;
    std::string opening;
    Bytes lastDatagram;
};

/// Both sides of a file. As the first base of a PlayedEnd's class, it outlives the machine.
struct MemoryFile {
    MemorySource source{Bytes{}};
    MemorySink sink;
};

} // namespace bitmend::test
