#pragma once

#include "core/base/bytes.h"
#include "core/base/time.h"
#include "core/engine/outcome.h"

#include <optional>

namespace bitmend {

/// One end of one transfer, with no socket, clock or file. Its driver tells it of datagrams and of the time,
/// and asks it for datagrams whenever the transport can take one. An engine never calls its driver, and no
/// call throws Error: a failure becomes the outcome.
class Engine {
public:
    virtual ~Engine() = default;

    /// Comes once, before any other call that takes the time.
    virtual void start(Instant now) = 0;
    /// A datagram from the peer. Telling the peer from strangers is the driver's job.
    virtual void receive(ByteView datagram, Instant now) = 0;
    /// The next datagram that is due, which counts as sent at `now`. Unset if none is due.
    [[nodiscard]] virtual std::optional<Bytes> nextDatagram(Instant now) = 0;
    /// All that was due has gone out, so work such as reading ahead now keeps nobody waiting.
    virtual void catchUp(Instant now) = 0;
    /// Does what has fallen due, which is nothing before deadline(). True if that was a time-out.
    virtual bool advance(Instant now) = 0;
    /// Ends the transfer from outside, unless it has an outcome, and stops any lingering.
    virtual void abort(const Outcome& outcome) = 0;

    /// When advance() or nextDatagram() will next have something to do. It holds once nextDatagram() has come
    /// back empty; until then the driver waits for the transport instead.
    virtual Instant deadline() const = 0;
    /// Whether the peer has answered the opening, so that its address is settled.
    virtual bool opened() const = 0;
    virtual const std::optional<Outcome>& outcome() const = 0;
    /// Whether it has an outcome, has nothing left to send, and need not linger to answer a repeat.
    virtual bool finished() const = 0;

    /// The server answers from another port than the one that was asked, as ordinary TFTP servers do.
    virtual void noteNewPort(bool /*newPort*/) {}
    /// Whether the latest datagram was data in which decoding found no fault, so that the log need not decode
    /// it.
    virtual bool heardCleanData() const { return false; }
    /// Whether its own data is always free of faults, for the same purpose.
    virtual bool sendsCleanData() const { return false; }
};

} // namespace bitmend
