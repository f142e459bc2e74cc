#include "tests/support/simulated_stream.h"

#include "core/files/stream_hasher.h"
#include "core/stream/wire/line_frame.h"
#include "core/tftp/client_machine.h"
#include "tests/support/memory_streams.h"

namespace bitmend::test {
namespace {

class StreamSimulation {
public:
    explicit StreamSimulation(StreamScenario scenario)
        : m_scenario(std::move(scenario)), m_secrets(m_scenario.faults.seed + 1), m_source(m_scenario.file),
          m_link(m_scenario.faults, isPush() ? Side::Client : Side::Server) {
        if (m_scenario.line) {
            m_line.emplace(*m_scenario.line);
        }
        if (m_scenario.device) {
            m_device.emplace(*m_scenario.device, m_scenario.file, m_disk.part);
        }
    }

    StreamResult run() {
        const std::size_t mostSteps = 1'000'000 + m_scenario.file.size();
        startClient();
        for (std::size_t steps = 0; sendWhatIsDue(), nextTime() != Instant::max(); ++steps) {
            if (steps > mostSteps) {
                throw Error("the stream never ends");
            }
            step();
        }
        if (!m_client->finished() || (m_server && !m_server->finished())) {
            throw Error("an end waits with no deadline");
        }
        if (m_device) {
            return {*m_client->outcome(), m_device->outcome(), m_disk.file,
                    m_clientTime,         m_link.counts(),     m_device->bytesWritten()};
        }
        return {*m_client->outcome(), m_server ? m_server->outcome() : std::nullopt, m_disk.file,
                m_clientTime, m_link.counts()};
    }

private:
    bool isPush() const { return m_scenario.direction == Direction::Upload; }

    stream::Settings completed(stream::Settings settings) {
        settings.newHasher = newStreamHasher;
        settings.secret = m_secrets.next();
        if (m_line) {
            settings.onSerialLine = settings.expectsFlips = true;
            settings.overheadBytes = stream::frameOverheadBytes;
            settings.rate = m_scenario.line->baud * 8 / 10;
        }
        return settings;
    }

    void startClient() {
        const stream::Settings settings = completed(m_scenario.client);
        m_clientsTransfer = static_cast<stream::TransferId>(settings.secret);
        if (isPush()) {
            m_client = stream::makePush("image.bin", settings, m_source);
        } else if (m_line) {
            m_client = stream::makeDownload("image.bin", settings, m_disk);
        } else {
            m_client = stream::makeDownload(
                "image.bin", settings, m_disk,
                std::make_unique<ClientMachine>(ClientRequest{.name = "image.bin"}, m_tftpSink));
        }
        m_client->start(m_now);
    }

    Instant nextEventTime() const {
        return m_nextEvent < m_scenario.events.size() && !m_client->outcome()
                   ? m_scenario.events[m_nextEvent].time
                   : Instant::max();
    }

    Instant nextTime() const {
        return std::min({m_link.nextArrival(), nextEventTime(), m_client->deadline(),
                         m_server ? m_server->deadline() : Instant::max(),
                         m_device ? m_device->deadline() : Instant::max()});
    }

    void step() {
        m_now = std::max(m_now, nextTime());
        if (!m_client->finished()) {
            m_clientTime = m_now;
        }
        if (nextEventTime() <= m_now) {
            happen(m_scenario.events[m_nextEvent++]);
        } else if (m_link.nextArrival() > m_now) {
            m_client->advance(m_now);
            if (m_server) {
                m_server->advance(m_now);
            }
            if (m_device) {
                m_device->tick(m_now);
            }
        } else {
            arrive(m_link.takeArrival());
        }
        if (m_device && m_device->hasImage()) {
            m_disk.file = m_disk.file.value_or(m_disk.part);
        }
    }

    void arrive(const FaultyLink::Flight& flight) {
        if (m_device && flight.from == Side::Client) {
            m_device->feed(flight.datagram, m_line.has_value(), m_now);
        } else if (!m_line) {
            deliver(flight.from, flight.datagram);
        } else {
            for (const std::uint8_t byte : flight.datagram) {
                if (const std::optional<ByteView> datagram =
                        m_readers.at(static_cast<std::size_t>(flight.from)).add(byte)) {
                    deliver(flight.from, *datagram);
                }
            }
        }
    }

    void deliver(Side from, ByteView datagram) {
        if (from == Side::Client) {
            reachServer(datagram);
        } else if (!m_client->finished()) { // the program has gone
            m_client->receive(datagram, m_now);
        }
    }

    void happen(const StreamScenario::Event& event) {
        if (event.meddle) {
            event.meddle(m_scenario.file, m_disk);
        }
        if (event.faults) {
            m_link.change(*event.faults);
        }
        if (event.restart == Side::Client) {
            startClient();
        } else if (event.restart == Side::Server && m_device) {
            m_device->reset();
        } else if (event.restart == Side::Server) {
            m_server.reset();
        }
    }

    void reachServer(ByteView datagram) {
        const std::optional<stream::Opening> opening = stream::openingOf(datagram);
        const bool inSession = m_server && !m_server->finished();
        if (!opening || (inSession && opening->transfer == m_transfer)) {
            if (inSession) {
                m_server->receive(datagram, m_now);
            }
            return;
        }
        // A straggler from a client that has gone would get a session of its own, at that client's address.
        if (m_client->finished() || opening->transfer != m_clientsTransfer) {
            return;
        }
        m_transfer = opening->transfer;
        m_server = isPush() ? stream::servePush(*opening, completed(m_scenario.server),
                                                [this]() -> stream::Sink& { return m_disk; })
                            : stream::serveDownload(*opening, completed(m_scenario.server),
                                                    [this]() -> stream::Source& { return m_source; });
        m_server->start(m_now);
    }

    void sendWhatIsDue() {
        for (const auto& [side, end] :
             {std::pair(Side::Client, m_client.get()), std::pair(Side::Server, m_server.get())}) {
            for (Bytes& datagram : end != nullptr ? drain(*end, m_now) : std::vector<Bytes>()) {
                if (!m_scenario.tamper || m_scenario.tamper(side, datagram, m_now)) {
                    launch(side, m_line ? m_writer.frame(datagram) : std::move(datagram));
                }
            }
        }
        for (Bytes& bytes : m_device ? m_device->takeSent() : std::vector<Bytes>()) {
            launch(Side::Server, std::move(bytes));
        }
    }

    void launch(Side from, Bytes bytes) {
        if (m_line) {
            const Instant arrival = m_line->carry(from, bytes, m_now);
            m_link.deliverAt(arrival, {from, std::move(bytes)});
        } else {
            m_link.launch(from, std::move(bytes), m_now);
        }
    }

    StreamScenario m_scenario;
    Random m_secrets;
    StreamSource m_source;
    StreamDisk m_disk;
    MemorySink m_tftpSink;
    FaultyLink m_link;
    std::optional<SimulatedLine> m_line;
    stream::FrameWriter m_writer;
    std::array<stream::FrameReader, 2> m_readers;
    std::optional<SimulatedDevice> m_device;
    std::unique_ptr<Engine> m_client;
    std::unique_ptr<Engine> m_server;
    stream::TransferId m_transfer = 0;
    stream::TransferId m_clientsTransfer = 0;
    std::size_t m_nextEvent = 0;
    Instant m_now{};
    Duration m_clientTime{};
};

} // namespace

StreamResult simulate(StreamScenario scenario) {
    return StreamSimulation(std::move(scenario)).run();
}

LinkFaults linkOf(std::uint64_t rate, Duration roundTrip) {
    const auto inFlight = static_cast<std::uint64_t>(static_cast<double>(rate) / 8 * inSeconds(roundTrip));
    // The packet that is being sent takes one of the places.
    return {
        .delay = roundTrip / 2, .rate = rate, .queueBytes = std::max<std::uint64_t>(inFlight, 15'000) - 1500};
}

void addRawNoise(StreamScenario& scenario, double bitErrorRate) {
    scenario.faults.noise = NoiseModel{bitErrorRate};
    scenario.faults.headerBitErrorRate = bitErrorRate;
    (scenario.direction == Direction::Upload ? scenario.client : scenario.server).expectsFlips = true;
}

} // namespace bitmend::test
