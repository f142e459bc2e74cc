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

/// Notes what one end sends.
class NotingLink : public Link {
public:
    explicit NotingLink(Side side) : m_side(side) {}

    void send(ByteView datagram) override {
        m_sent += (m_sent.empty() ? "" : ", ") + describe(parsePacket(datagram, m_side));
        m_last.assign(datagram.begin(), datagram.end());
    }
    void noteTimeout() override {}

    /// What has gone out since the last call, such as "DATA 1, DATA 2".
    std::string takeSent() { return std::exchange(m_sent, {}); }
    const Bytes& lastDatagram() const { return m_last; }

private:
    Side m_side;
    std::string m_sent;
    Bytes m_last;
};

/// A machine whose peer the test plays. Each call gives what the machine sent, as NotingLink words it.
template <typename End>
struct PlayedEnd {
    /// Starts it at time 0.
    template <typename... Arguments>
    explicit PlayedEnd(Side side, Arguments&&... arguments)
        : link(side), machine(link, std::forward<Arguments>(arguments)...) {
        machine.start({});
        opening = link.takeSent();
    }

    std::string answerTo(const Packet& packet, Instant now = {}) {
        machine.receive(serialize(packet), now);
        return link.takeSent();
    }
    std::string afterTimeout() {
        machine.advance(machine.deadline());
        return link.takeSent();
    }

    NotingLink link;
    End machine;
    std::string opening;
};

/// Both sides of a file. As the first base of a PlayedEnd's class, it outlives the machine.
struct MemoryFile {
    MemorySource source{Bytes{}};
    MemorySink sink;
};

} // namespace bitmend::test
