#pragma once

#include "core/engine/engine.h"
#include "core/tftp/diagnosis.h"
#include "core/tftp/receiver.h"
#include "core/tftp/sender.h"

namespace bitmend {

/// One end of one TFTP transfer.
///
///     opening --> sending or receiving --> outcome --> (lingering) --> finished
///
/// ClientMachine and ServerMachine supply the opening; Sender, Receiver and RetryTimer state their own rules.
/// In every stage:
///  - An ERROR from the peer ends the transfer, and gets no answer.
///  - A malformed or unexpected packet brings no repeat, but is named if the transfer stalls.
///  - A failure at this end, silence included, sends the peer an ERROR.
class Machine : public Engine {
public:
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;

    void start(Instant now) override;
    void receive(ByteView datagram, Instant now) override;
    std::optional<Bytes> nextDatagram(Instant now) override;
    void catchUp(Instant now) override;
    bool advance(Instant now) override;
    void abort(const Outcome& outcome) override;

    Instant deadline() const override;
    bool opened() const override { return m_sender || m_receiver; }
    const std::optional<Outcome>& outcome() const override { return m_conversation.outcome; }
    bool finished() const override {
        return outcome() && !m_conversation.lingerUntil && m_conversation.outbox.empty();
    }
    void noteNewPort(bool newPort) override { m_stall.newPort = newPort; }
    bool heardCleanData() const override { return m_conversation.heardCleanData; }
    bool sendsCleanData() const override { return m_sender && !m_sender->damagesData(); }

protected:
    Machine(const TransferKind& kind, Side peer, const RetryTimer& timer)
        : m_conversation{peer, timer}, m_stall{kind, peer} {}

    /// Sends the first packet, and sends it again after a time-out.
    virtual void sendOpening() = 0;
    /// Sees every packet before the Sender or Receiver does. True if it has dealt with the packet.
    virtual bool intercept(const Packet& packet) = 0;
    /// The timer has given up. By default that is a failure, with the diagnosis as its cause.
    virtual Outcome giveUp(const Stall& stall, const std::string& seen);
    /// May add to an outcome of the machine's own making.
    virtual void annotate(Outcome& /*outcome*/) const {}

    /// Sends a packet of the opening, and times its answer unless it is a repeat.
    void sendOpeningPacket(const Packet& packet);

    Conversation& conversation() { return m_conversation; }
    const TransferKind& kind() const { return m_stall.kind; }
    bool usesNewPort() const { return m_stall.newPort; }
    std::optional<Sender>& sender() { return m_sender; }
    const std::optional<Sender>& sender() const { return m_sender; }
    const std::optional<Receiver>& receiver() const { return m_receiver; }
    void startSending(const Agreement& agreement, ByteSource& source, bool netascii,
                      SenderSettings settings = {});
    Receiver& startReceiving(const Agreement& agreement, const FileRules& rules, ByteSink& sink);

private:
    template <typename Step>
    void run(Instant now, Step step);
    void dispatch(const Packet& packet);
    void noteIdlePacket(const Packet& packet);
    void expire();
    void fail(Outcome outcome, const ErrorPacket& farewell);
    std::string describeSilence() const;

    Conversation m_conversation;
    std::optional<NetasciiSource> m_netascii;
    std::optional<Sender> m_sender;
    std::optional<Receiver> m_receiver;
    std::size_t m_openingBytes = 0;
    Stall m_stall; ///< what has been seen since the last progress
};

} // namespace bitmend
