#pragma once

#include "core/stream/engines.h"
#include "core/stream/receiving/receiver.h"
#include "core/stream/sending/sender.h"

#include <deque>

namespace bitmend::stream {

/// What the four ends of a stream share. Each adds its own opening, and then starts a sender or a receiver.
///
///  - A packet that is ruined, or belongs to another transfer, never ends this one.
///  - The receiver closes the stream once the file is stored. Either end closes it on a failure.
///  - A server lingers to repeat its CLOSE. A client leaves at once, so it sends a few copies instead.
class End : public StreamEngine {
public:
    void start(Instant now) final;
    void receive(ByteView datagram, Instant now) final;
    std::optional<Bytes> nextDatagram(Instant now) final;
    void catchUp(Instant now) final;
    bool advance(Instant now) final;
    void abort(const Outcome& outcome) final;

    Instant deadline() const final;
    bool opened() const final { return m_opened; }
    const std::optional<Outcome>& outcome() const final { return m_outcome; }
    bool finished() const final { return m_outcome && m_outbox.empty() && !m_lingerUntil; }
    bool isStream() const final { return true; }
    Figures figures(Instant now) const final;

protected:
    End(Side side, TransferId transfer, Settings settings);

    virtual void onStart() = 0;
    virtual void onOpen(const Open& /*open*/) {}
    virtual void onAccept(const Accept& /*accept*/) {}
    /// A datagram that is no stream's.
    virtual void onTftp(ByteView /*datagram*/) {}
    /// When the opening next has something to do.
    virtual Instant openingDeadline() const { return Instant::max(); }
    /// That time has come. True if it is a time-out.
    virtual bool advanceOpening() { return false; }
    /// Why the peer may never have answered.
    virtual Notice explainNoAnswer(std::string seen) const { return seen; }

    /// Sends an OPEN or an ACCEPT.
    void sendOpening(const Body& body);
    void sendDatagram(Bytes datagram);
    /// How many kept ranges the next opening packet may name. Repeats get shorter, in case size is the
    /// trouble.
    std::size_t rangesToName() const;
    /// How long an OPEN and its answer occupy the link, if its rate is known.
    Duration openingTime() const;
    /// The first wait for an answer on a serial line, where nobody else is kept waiting by a repeat.
    Duration firstGapOnLine() const;
    /// The peer has shown that it hears us.
    void noteOpened();
    /// The wait for the peer's answer starts again, because one of the ends has been busy.
    void noteBusy() { m_waitingSince = m_now; }
    /// Fails without a CLOSE.
    void leave(Notice cause);

    OutgoingFile& openFile(Source& source);
    void startSending(const Terms& receiver, std::uint64_t toldRate, std::optional<Duration> roundTrip);
    void startReceiving(Sink& sink, const Terms& sender);

    Instant now() const { return m_now; }
    TransferId transfer() const { return m_transfer; }
    const Settings& settings() const { return m_settings; }
    /// When the peer's silence becomes an outage.
    Instant outageTime() const;
    const OutgoingFile* file() const { return m_file ? &*m_file : nullptr; }
    OutgoingFile* file() { return m_file ? &*m_file : nullptr; }
    const Sender* sender() const { return m_sender ? &*m_sender : nullptr; }
    Sender* sender() { return m_sender ? &*m_sender : nullptr; }
    const Receiver* receiver() const { return m_receiver ? &*m_receiver : nullptr; }
    Receiver* receiver() { return m_receiver ? &*m_receiver : nullptr; }

private:
    template <typename Step>
    void run(Instant now, Step step);
    void dispatch(const Reading& reading, std::size_t datagramBytes);
    void onClose(const Close& close);
    void answerWhileLingering(const Reading& reading);
    void work();
    void complete(std::uint64_t size, const Digest& digest);
    void fail(Outcome outcome, const Close& close);
    void sendClose(const Close& close);
    Instant giveUpTime() const;
    Notice explainStall() const;
    std::string peerName() const;

    Side m_side;
    TransferId m_transfer;
    Settings m_settings;
    std::optional<OutgoingFile> m_file;
    std::optional<Sender> m_sender;
    std::optional<Receiver> m_receiver;
    std::deque<Bytes> m_outbox;
    unsigned m_openingsSent = 0; ///< since the peer was last heard
    bool m_opened = false;
    Instant m_now{};
    Instant m_waitingSince{};
    Instant m_lastHeard{};

    std::optional<Outcome> m_outcome;
    Bytes m_close;
    Instant m_lastClose{};
    std::optional<Instant> m_lingerUntil;
};

} // namespace bitmend::stream
