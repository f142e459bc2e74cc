#pragma once

#include "core/tftp/machine.h"
#include "tests/support/memory_streams.h"

#include <cstdlib>
#include <functional>

// What the fuzzers of the protocol share.
namespace bitmend::test {

inline void insist(bool holds) {
    if (!holds) {
        std::abort();
    }
}

/// Turns a fuzzer's bytes into choices, and mostly into packets that get past the parser.
class FuzzScript {
public:
    explicit FuzzScript(ByteView bytes) : m_rest(bytes) {}

    /// Below `bound`, which is 256 at most.
    unsigned below(unsigned bound) { return m_rest.empty() ? 0 : take(1)[0] % bound; }
    bool flag() { return below(2) == 1; }
    unsigned indexIn(const auto& list) { return below(static_cast<unsigned>(list.size())); }

    OptionList options() {
        constexpr std::array known{std::pair("tsize", ""),
                                   std::pair("blksize", ""),
                                   std::pair("windowsize", ""),
                                   std::pair("timeout", ""),
                                   std::pair("rollover", ""),
                                   std::pair("blockcheck", "crc32"),
                                   std::pair("interleave", "block"),
                                   std::pair("blockcode", "hamming84"),
                                   std::pair("blockcode", "parity7x8"),
                                   std::pair("blockcode", "crc8")};
        OptionList list;
        for (unsigned count = below(6); count > 0; --count) {
            const auto [name, value] = known[below(known.size())];
            list.push_back({name, *value != 0 ? value : std::to_string(below(256))});
        }
        return list;
    }

    /// Feeds the machine the rest of the script, and then silence, which must end it.
    void drive(Machine& machine) {
        drive(machine, [this] { return datagram(); });
    }

    Bytes rawDatagram() {
        const ByteView given = take(below(40));
        return {given.begin(), given.end()};
    }

    /// The same with other datagrams than TFTP's.
    void drive(Engine& machine, const std::function<Bytes()>& nextDatagram) {
        Instant now{};
        machine.start(now);
        drain(machine, now);
        while (!m_rest.empty() && !machine.finished()) {
            now += std::chrono::milliseconds(below(256));
            if (below(8) == 0) {
                now = std::max(now, machine.deadline());
            } else {
                machine.receive(nextDatagram(), now);
            }
            drain(machine, now);
            machine.advance(now);
            drain(machine, now);
        }
        for (int rounds = 0; !machine.finished(); ++rounds) {
            insist(rounds < 10000 && machine.deadline() != Instant::max());
            now = std::max(now, machine.deadline());
            machine.advance(now);
            drain(machine, now);
        }
        insist(machine.outcome()->ok() || !machine.outcome()->error.empty());
    }

private:
    ByteView take(std::size_t count) {
        const ByteView taken = m_rest.first(std::min(count, m_rest.size()));
        m_rest = m_rest.subspan(taken.size());
        return taken;
    }

    Bytes datagram() {
        const auto block = static_cast<std::uint16_t>(below(12));
        const unsigned kind = below(6);
        if (kind < 3) {
            const std::array<Packet, 3> choices{AckPacket{block}, NackPacket{block},
                                                OptionAckPacket{kind == 2 ? options() : OptionList{}}};
            return serialize(choices[kind]);
        }
        Bytes bytes = rawDatagram();
        if (kind == 4) {
            bytes.resize(std::size_t{16} << below(6)); // a full block, for some block size
        }
        return kind == 5 ? bytes : serialize(DataPacket{block, bytes});
    }

    ByteView m_rest;
};

} // namespace bitmend::test
