#include "tests/support/simulated_link.h"

#include "core/blocks/error_mode.h"
#include "tests/support/deployed_server.h"
#include "tests/support/memory_streams.h"

#include <map>

namespace bitmend::test {
namespace {

class LinkSimulation {
public:
    explicit LinkSimulation(const Scenario& scenario)
        : m_scenario(scenario), m_random(scenario.faults.seed), m_errors(scenario.faults.seed),
          m_emulator({scenario.faults.noise}, scenario.faults.seed), m_source(scenario.file) {
        ClientRequest request = scenario.request;
        if (request.kind.isUpload()) {
            request.size = scenario.file.size();
            m_client.emplace(m_clientEnd, request, m_source);
        } else {
            m_client.emplace(m_clientEnd, request, m_sink);
        }
        if (scenario.deployedServer) {
            m_deployed.emplace(scenario.file);
        }
    }

    ScenarioResult run() {
        const std::size_t mostEvents = 100000 + m_scenario.file.size();
        m_client->start(m_now);
        for (std::size_t events = 0; nextEvent() != Instant::max(); ++events) {
            if (events > mostEvents) {
                throw Error("the transfer never ends");
            }
            step();
        }
        if (!m_client->finished() || (m_server && !m_server->finished())) {
            throw Error("an end waits with no deadline");
        }
        m_result.client = *m_client->outcome();
        m_result.server = m_server ? m_server->outcome() : std::nullopt;
        m_result.delivered = m_sink.file();
        return m_result;
    }

private:
    struct End : Link {
        End(LinkSimulation& owner, Side side) : owner(owner), side(side) {}
        void send(ByteView datagram) override { owner.launch(side, {datagram.begin(), datagram.end()}); }
        void noteTimeout() override { ++owner.m_result.timeouts; }

        LinkSimulation& owner;
        Side side;
    };

    struct Flight {
        Side from;
        Bytes datagram;
    };

    Instant nextEvent() const {
        return std::min({m_flights.empty() ? Instant::max() : m_flights.begin()->first, m_client->deadline(),
                         m_server ? m_server->deadline() : Instant::max()});
    }

    void step() {
        m_now = nextEvent();
        if (!m_client->finished()) {
            m_result.clientTime = m_now;
        }
        if (!m_flights.empty() && m_flights.begin()->first == m_now) {
            const Flight flight = std::move(m_flights.extract(m_flights.begin()).mapped());
            if (flight.from == Side::Client) {
                reachServer(flight.datagram);
            } else if (!m_client->finished()) { // the program has gone
                m_client->receive(flight.datagram, m_now);
            }
            return;
        }
        m_client->advance(m_now);
        if (m_server) {
            m_server->advance(m_now);
        }
    }

    void reachServer(ByteView datagram) {
        if (m_deployed) {
            if (const std::optional<Bytes> answer = m_deployed->answer(datagram)) {
                launch(Side::Server, *answer);
            }
        } else if (m_server) {
            if (!m_server->finished()) {
                m_server->receive(datagram, m_now);
            }
        } else if (const Packet packet = parsePacket(datagram, Side::Client);
                   const auto* request = std::get_if<RequestPacket>(&packet)) {
            startServer(*request);
        }
    }

    void startServer(const RequestPacket& request) {
        const Coding coding = m_scenario.serverCoding.value_or(m_scenario.request.kind.coding());
        const bool errorMode = request.write && coding != Coding::Plain && !m_scenario.faults.noise;
        m_server.emplace(
            m_serverEnd, request, ServerPolicy{.coding = coding},
            [this](const RequestPacket&, bool) {
                return ServedFile{&m_source, &m_sink, m_source.size()};
            },
            [this, errorMode](const BlockCodec& codec, ByteSpan payload, bool first) {
                if (errorMode) {
                    injectErrors(m_errors, codec, payload, first);
                }
            });
        m_server->start(m_now);
    }

    void launch(Side from, Bytes datagram) {
        m_result.dataPackets += isData(datagram) ? 1 : 0;
        m_result.nacks += datagram[1] == 6 && from == Side::Client ? 1 : 0;
        const LinkFaults& faults = m_scenario.faults;
        if ((m_scenario.tamper && !m_scenario.tamper(from, datagram)) || m_random.chance(faults.loss)) {
            return;
        }
        Instant departure = m_now;
        if (isData(datagram)) {
            if (m_bottleneckFree - m_now > faults.queue * faults.timeToSend) {
                ++m_result.overflows;
                return;
            }
            departure = m_bottleneckFree = std::max(m_now, m_bottleneckFree) + faults.timeToSend;
            m_emulator.damage(ByteSpan(datagram).subspan(packetHeaderBytes));
        }
        if (m_random.chance(faults.duplication)) {
            m_flights.emplace(departure + flightTime(), Flight{from, datagram});
        }
        m_flights.emplace(departure + flightTime(), Flight{from, std::move(datagram)});
    }

    Duration flightTime() {
        const LinkFaults& faults = m_scenario.faults;
        const double most = m_random.chance(faults.straggling) ? 5 : inSeconds(faults.jitter);
        return faults.delay + fromSeconds(most * m_random.unit());
    }

    const Scenario& m_scenario;
    Random m_random;
    ErrorPattern m_errors;
    LinkEmulator m_emulator;
    MemorySource m_source;
    MemorySink m_sink;
    End m_clientEnd{*this, Side::Client};
    End m_serverEnd{*this, Side::Server};
    std::optional<ClientMachine> m_client;
    std::optional<ServerMachine> m_server;
    std::optional<DeployedServer> m_deployed;
    std::multimap<Instant, Flight> m_flights;
    Instant m_now{};
    Instant m_bottleneckFree{};
    ScenarioResult m_result;
};

} // namespace

ScenarioResult simulate(const Scenario& scenario) {
    return LinkSimulation(scenario).run();
}

} // namespace bitmend::test
