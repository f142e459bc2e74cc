#include "tests/support/stand_ins.h"

#include <deque>
#include <utility>

namespace bitmend::test {
namespace {

/// A program with one blocking socket: it sends, and then sleeps or waits for a datagram.
class StandIn : public Engine {
public:
    void receive(ByteView datagram, Instant now) override {
        m_socket.emplace_back(datagram.begin(), datagram.end());
        readSocket(now);
    }
    std::optional<Bytes> nextDatagram(Instant now) override {
        if (m_outbox.empty() || m_wakeUp) {
            return std::nullopt;
        }
        m_lastSent = std::move(m_outbox.front());
        m_outbox.pop_front();
        m_repeatAt = m_timeout ? now + *m_timeout : Instant::max();
        return m_lastSent;
    }
    bool advance(Instant now) override {
        if (now < deadline()) {
            return false;
        }
        if (std::exchange(m_wakeUp, std::nullopt)) {
            m_repeatAt = Instant::max();
            readSocket(now);
            return false;
        }
        if (++m_repeats > m_maxRepeats) {
            abort(Outcome::failure("the stand-in gave up"));
        } else {
            m_outbox.push_back(m_lastSent);
        }
        return true;
    }
    void catchUp(Instant /*now*/) override {}
    void abort(const Outcome& outcome) override { m_outcome = outcome; }
    Instant deadline() const override { return m_wakeUp.value_or(m_outcome ? Instant::max() : m_repeatAt); }
    bool opened() const override { return true; }
    const std::optional<Outcome>& outcome() const override { return m_outcome; }
    bool finished() const override { return m_outcome && m_outbox.empty(); }

protected:
    StandIn(Side peer, std::optional<Duration> timeout, unsigned maxRepeats)
        : m_peer(peer), m_timeout(timeout), m_maxRepeats(maxRepeats) {}

    virtual void handle(const Packet& packet, Instant now) = 0;

    void send(const Packet& packet) {
        m_outbox.push_back(serialize(packet));
        m_repeats = 0;
    }
    void sleepUntil(Instant time) { m_wakeUp = time; }
    void succeed() { m_outcome = Outcome{.kind = Outcome::Kind::Complete}; }

private:
    void readSocket(Instant now) {
        for (; !m_socket.empty() && !m_wakeUp && !m_outcome; m_socket.pop_front()) {
            const Packet packet = parsePacket(m_socket.front(), m_peer);
            if (std::holds_alternative<ErrorPacket>(packet)) {
                abort(Outcome::failure(describe(packet)));
            } else {
                handle(packet, now);
            }
        }
    }

    Side m_peer;
    std::optional<Duration> m_timeout;
    unsigned m_maxRepeats;
    std::deque<Bytes> m_socket;
    std::deque<Bytes> m_outbox;
    Bytes m_lastSent;
    std::optional<Instant> m_wakeUp;
    Instant m_repeatAt = Instant::max();
    unsigned m_repeats = 0;
    std::optional<Outcome> m_outcome;
};

/// As U-Boot does, it acknowledges a window only when that is whole, and a gap once.
class ReceiverStandIn : public StandIn {
public:
    ReceiverStandIn(Side peer, ReceiverQuirks quirks, ByteSink& sink)
        : StandIn(peer, quirks.timeout, 10), m_quirks(std::move(quirks)), m_sink(sink),
          m_opening(peer == Side::Server ? Packet(RequestPacket{false, "f", "octet", m_quirks.options})
                                         : Packet(AckPacket{0})) {}

    void start(Instant /*now*/) override { send(m_opening); }

private:
    void handle(const Packet& packet, Instant now) override {
        if (const auto* answer = std::get_if<OptionAckPacket>(&packet); answer != nullptr && m_blocks == 0) {
            m_agreed = readOptions(answer->options);
            acknowledge();
        }
        const auto* data = std::get_if<DataPacket>(&packet);
        if (data == nullptr || data->payload.size() + packetHeaderBytes > m_quirks.maxDatagram) {
            return;
        }
        if (data->block == static_cast<std::uint16_t>(m_number + 1) || m_quirks.appendsRepeats) {
            take(*data, now);
        } else if (m_unacknowledged > 0) {
            acknowledge();
        }
    }

    void take(const DataPacket& data, Instant now) {
        const BlockCodec codec = m_agreed.codec(m_quirks.coding);
        Bytes bytes;
        if (!codec.decode(data.block, data.payload, bytes).usable()) {
            send(NackPacket{data.block});
            return;
        }
        m_sink.write(bytes);
        m_number = data.block;
        if (++m_blocks == 1 && m_quirks.pause > Duration::zero()) {
            sleepUntil(now + m_quirks.pause);
        }
        const bool last = codec.isLast(data.payload.size());
        if (++m_unacknowledged == m_agreed.windowSize.value_or(1) || last) {
            acknowledge();
        }
        if (last) {
            m_sink.commit();
            succeed();
        }
    }

    void acknowledge() {
        m_unacknowledged = 0;
        send(AckPacket{m_number});
    }

    ReceiverQuirks m_quirks;
    ByteSink& m_sink;
    Packet m_opening;
    TransferOptions m_agreed;
    std::uint64_t m_blocks = 0;
    std::uint64_t m_unacknowledged = 0;
    std::uint16_t m_number = 0;
};

class SenderStandIn : public StandIn {
public:
    SenderStandIn(const RequestPacket& request, SenderQuirks quirks, ByteSource& source)
        : StandIn(Side::Client, std::chrono::seconds(1), 5), m_quirks(std::move(quirks)), m_source(source),
          m_heardOptions(!request.options.empty()) {}

    void start(Instant /*now*/) override {
        switch (m_heardOptions ? m_quirks.onOptions : SenderQuirks::OnOptions::Ignore) {
        case SenderQuirks::OnOptions::Ignore:
            sendNextBlock();
            return;
        case SenderQuirks::OnOptions::Answer:
            send(OptionAckPacket{m_quirks.answer});
            return;
        case SenderQuirks::OnOptions::Refuse:
            send(ErrorPacket{m_quirks.refusal, "bad request"});
            break;
        case SenderQuirks::OnOptions::StaySilent:
            break;
        }
        abort(Outcome::failure("the stand-in takes no options"));
    }

private:
    void handle(const Packet& packet, Instant /*now*/) override {
        if (const auto* ack = std::get_if<AckPacket>(&packet); ack == nullptr || ack->block != m_number) {
            return;
        }
        if (m_sentLast) {
            succeed();
        } else {
            sendNextBlock();
        }
    }

    void sendNextBlock() {
        Bytes payload(m_quirks.blockSize);
        payload.resize(m_source.read(payload));
        m_sentLast = payload.size() < m_quirks.blockSize;
        send(DataPacket{++m_number, payload});
    }

    SenderQuirks m_quirks;
    ByteSource& m_source;
    bool m_heardOptions;
    std::uint16_t m_number = 0;
    bool m_sentLast = false;
};

} // namespace

void useClient(Scenario& scenario, const ReceiverQuirks& quirks) {
    scenario.serverCoding = quirks.coding;
    scenario.clientStandIn = [quirks](ByteSource&, ByteSink& sink) {
        return std::make_unique<ReceiverStandIn>(Side::Server, quirks, sink);
    };
}

void useServer(Scenario& scenario, const ReceiverQuirks& quirks) {
    scenario.serverStandIn = [quirks](const RequestPacket&, ByteSource&, ByteSink& sink) {
        return std::make_unique<ReceiverStandIn>(Side::Client, quirks, sink);
    };
}

void useServer(Scenario& scenario, const SenderQuirks& quirks) {
    scenario.serverStandIn = [quirks](const RequestPacket& request, ByteSource& source, ByteSink&) {
        return std::make_unique<SenderStandIn>(request, quirks, source);
    };
}

} // namespace bitmend::test
