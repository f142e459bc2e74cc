#pragma once

#include "core/tftp/receiver.h"
#include "core/tftp/sender.h"

namespace bitmend {

/// One end of one transfer, with no socket, clock or file: it is told of datagrams and of the time.
///
///     opening --> sending or receiving --> outcome --> (lingering) --> finished
///
/// ClientMachine and ServerMachine supply the opening; Sender and Receiver state their own rules. In every
/// stage:
///  - An ERROR from the peer ends the transfer, and gets no answer.
///  - A malformed or unexpected packet is ignored, and does not move the deadline.
///  - A failure at this end, silence included, sends the peer an ERROR. No call throws Error.
class Machine {
public:
    virtual ~Machine() = default;
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;

    void start(Instant now);
    /// A datagram from the peer. Telling the peer from strangers is the caller's job.
    void receive(ByteView datagram, Instant now);
    /// Does nothing before deadline().
    void advance(Instant now);
    /// Ends the transfer from outside, unless it has an outcome, and stops any lingering.
    void abort(const Outcome& outcome);

    /// Whether the peer has answered the opening.
    bool opened() const { return m_sender || m_receiver; }
    const std::optional<Outcome>& outcome() const { return m_conversation.outcome; }
    /// Whether the machine has nothing more to do.
    bool finished() const { return outcome() && !m_conversation.lingerUntil; }
    Instant deadline() const;
    /// Whether the latest datagram was DATA that has been decoded, and found to have nothing wrong with it.
    bool heardCleanData() const { return m_conversation.heardCleanData; }

protected:
    Machine(Link& link, Side peer, const Patience& patience)
        : m_conversation{link, peer, RetryTimer(patience)} {}

    /// Sends the first packet, and sends it again after a time-out.
    virtual void sendOpening() = 0;
    /// Sees every packet before the Sender or Receiver does. True if it has dealt with the packet.
    virtual bool intercept(const Packet& packet) = 0;
    /// The retries are used up; `cause` says how long the peer was silent.
    virtual Outcome giveUp(const std::string& cause) = 0;
    /// May add to an outcome of the machine's own making.
    virtual void annotate(Outcome& /*outcome*/) const {}

    Conversation& conversation() { return m_conversation; }
    const std::optional<Sender>& sender() const { return m_sender; }
    const std::optional<Receiver>& receiver() const { return m_receiver; }
    void startSending(const Agreement& agreement, ByteSource& source, bool netascii,
                      SenderSettings settings = {});
    Receiver& startReceiving(const Agreement& agreement, const FileRules& rules, ByteSink& sink);

private:
    template <typename Step>
    void run(Instant now, Step step);
    void dispatch(const Packet& packet);
    void expire();
    void fail(Outcome outcome, const ErrorPacket& farewell);
    std::string describeSilence() const;

    Conversation m_conversation;
    std::optional<NetasciiSource> m_netascii;
    std::optional<Sender> m_sender;
    std::optional<Receiver> m_receiver;
    std::string m_lastMalformed;
};

} // namespace bitmend
