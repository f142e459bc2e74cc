#pragma once

#include "tests/support/simulated_link.h"

// Small TFTP programs with the habits of real ones. They share our packet format, and none of our machines.
namespace bitmend::test {

/// A program that takes a file: a client that downloads it, or a server that accepts an upload.
struct ReceiverQuirks {
    Coding coding = Coding::Plain;
    OptionList options; ///< that a client asks for
    /// It writes every DATA to its file, whatever the block's number.
    bool appendsRepeats = false;
    /// It is busy for so long before it acknowledges block 1. What arrives meanwhile waits in its socket.
    Duration pause{};
    /// It repeats its last packet after so long a silence, ten times at most. Unset: it has no timer.
    std::optional<Duration> timeout;
    /// It drops a larger datagram, as a device does that cannot join fragments.
    std::size_t maxDatagram = 65535;
};

/// A plain server that gives a file, in lock-step. It repeats its last packet each second, five times at
/// most.
struct SenderQuirks {
    enum class OnOptions : std::uint8_t { Ignore, Answer, Refuse, StaySilent };

    OnOptions onOptions = OnOptions::Ignore;
    OptionList answer;                        ///< its OACK, whatever was asked
    ErrorCode refusal = ErrorCode::Undefined; ///< its ERROR
    std::size_t blockSize = 512;
};

/// These put a stand-in in place of one end of the scenario.
void useClient(Scenario& scenario, const ReceiverQuirks& quirks);
void useServer(Scenario& scenario, const ReceiverQuirks& quirks);
void useServer(Scenario& scenario, const SenderQuirks& quirks);

} // namespace bitmend::test
