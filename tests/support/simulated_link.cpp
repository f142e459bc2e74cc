#include "tests/support/simulated_link.h"

#include "core/blocks/error_mode.h"
#include "tests/support/deployed_server.h"
#include "tests/support/memory_streams.h"

namespace bitmend::test {
namespace {

class LinkSimulation {
public:
    explicit LinkSimulation(const Scenario& scenario)
        : m_scenario(scenario), m_errors(scenario.faults.seed), m_source(scenario.file),
          m_link(scenario.faults, scenario.request.kind.dataSender()) {
        ClientRequest request = scenario.request;
        if (scenario.clientStandIn) {
            m_client = scenario.clientStandIn(m_source, m_sink);
        } else if (request.kind.isUpload()) {
            request.size = scenario.file.size();
            m_client = std::make_unique<ClientMachine>(request, m_source);
        } else {
            m_client = std::make_unique<ClientMachine>(request, m_sink);
        }
        if (scenario.deployedServer) {
            m_deployed.emplace(scenario.file);
        }
    }

    ScenarioResult run() {
        const std::size_t mostEvents = 100000 + m_scenario.file.size();
        m_client->start(m_now);
        sendWhatIsDue();
        for (std::size_t events = 0; nextEvent() != Instant::max(); ++events) {
            if (events > mostEvents) {
                throw Error("the transfer never ends");
            }
            step();
            sendWhatIsDue();
        }
        if (!m_client->finished() || (m_server && !m_server->finished())) {
            throw Error("an end waits with no deadline");
        }
        m_result.client = *m_client->outcome();
        m_result.server = m_server ? m_server->outcome() : std::nullopt;
        m_result.delivered = m_sink.file();
        m_result.link = m_link.counts();
        return m_result;
    }

private:
    Instant nextEvent() const {
        return std::min(
            {m_link.nextArrival(), m_client->deadline(), m_server ? m_server->deadline() : Instant::max()});
    }

    void step() {
        m_now = std::max(m_now, nextEvent());
        if (!m_client->finished()) {
            m_result.clientTime = m_now;
        }
        if (m_link.nextArrival() == m_now) {
            const FaultyLink::Flight flight = m_link.takeArrival();
            if (flight.from == Side::Client) {
                reachServer(flight.datagram);
            } else if (!m_client->finished()) { // the program has gone
                m_client->receive(flight.datagram, m_now);
            }
            return;
        }
        m_result.timeouts += m_client->advance(m_now) ? 1 : 0;
        m_result.timeouts += m_server && m_server->advance(m_now) ? 1 : 0;
    }

    void sendWhatIsDue() {
        for (const auto& [side, end] :
             {std::pair(Side::Client, m_client.get()), std::pair(Side::Server, m_server.get())}) {
            for (Bytes& datagram : end != nullptr ? drain(*end, m_now) : std::vector<Bytes>()) {
                launch(side, std::move(datagram));
            }
        }
    }

    void reachServer(ByteView datagram) {
        if (m_deployed) {
            if (const std::optional<Bytes> answer = m_deployed->answer(datagram)) {
                launch(Side::Server, *answer);
            }
        } else if (m_server && !m_server->finished()) {
            m_server->receive(datagram, m_now);
        } else if (const Packet packet = parsePacket(datagram, Side::Client);
                   const auto* request = std::get_if<RequestPacket>(&packet)) {
            // The file can be read or written only once.
            if (!m_server || (m_source.bytesRead() == 0 && !m_sink.file())) {
                m_server = m_scenario.serverStandIn ? m_scenario.serverStandIn(*request, m_source, m_sink)
                                                    : makeServer(*request);
                m_server->start(m_now);
            }
        }
    }

    std::unique_ptr<Engine> makeServer(const RequestPacket& request) {
        const Coding coding = m_scenario.serverCoding.value_or(m_scenario.request.kind.coding());
        const bool errorMode = request.write && coding != Coding::Plain && !m_scenario.faults.noise;
        return std::make_unique<ServerMachine>(
            request,
            ServerPolicy{.coding = coding,
                         .retry = m_scenario.serverRetry,
                         .losesPackets = m_scenario.faults.loss > 0},
            [this](const RequestPacket&, bool) {
                return ServedFile{&m_source, &m_sink, m_source.size()};
            },
            [this, errorMode](const BlockCodec& codec, ByteSpan payload, bool first) {
                if (errorMode) {
                    injectErrors(m_errors, codec, payload, first);
                }
            });
    }

    void launch(Side from, Bytes datagram) {
        m_result.dataPackets += isData(datagram) ? 1 : 0;
        m_result.nacks += datagram[1] == 6 && from == Side::Client ? 1 : 0;
        if (!m_scenario.tamper || m_scenario.tamper(from, datagram)) {
            m_link.launch(from, std::move(datagram), m_now);
        }
    }

    const Scenario& m_scenario;

    ErrorPattern m_errors;

    MemorySource m_source;
    MemorySink m_sink;
    FaultyLink m_link;
    std::unique_ptr<Engine> m_client;
    std::unique_ptr<Engine> m_server;
    std::optional<DeployedServer> m_deployed;

    Instant m_now{};
    ScenarioResult m_result;
};

} // namespace

ScenarioResult simulate(const Scenario& scenario) {
    return LinkSimulation(scenario).run();
}

} // namespace bitmend::test
