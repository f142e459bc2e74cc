#include "tests/support/loopback.h"

#include "core/system/qt_bytes.h"

#include <QCoreApplication>
#include <QDeadlineTimer>

namespace bitmend::test {

void turnLoopUntil(const std::function<bool()>& condition) {
    const QDeadlineTimer limit(std::chrono::minutes(2));
    QTimer wake; // for conditions that no event announces
    wake.start(10);
    while (!condition()) {
        if (limit.hasExpired()) {
            throw Error("what the test waits for has not happened");
        }
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

UdpPeer::UdpPeer(Side side, const Endpoint& local)
    : m_side(side), m_port(local, UdpPort::Role::Client, [this](const Port::Arrival& arrival) {
          if (!m_script) {
              m_waiting.push_back({{arrival.bytes.begin(), arrival.bytes.end()}, arrival.from});
          } else if (const std::optional<Bytes> reply = m_script(arrival.bytes)) {
              sendBytes(*reply, arrival.from);
          }
      }) {}

std::string UdpPeer::next() {
    turnLoopUntil([this] { return !m_waiting.empty(); });
    m_last = std::move(m_waiting.front());
    m_waiting.pop_front();
    return describe(parsePacket(m_last.bytes, otherSide(m_side)));
}

std::string UdpPeer::answer(const Packet& packet) {
    return ask(packet, m_last.from);
}

std::string UdpPeer::ask(const Packet& packet, const Endpoint& to) {
    send(packet, to);
    return next();
}

ServerSettings patientServer(Coding coding) {
    return {.listen = {QHostAddress::LocalHost}, .policy = {coding, {.timeout = std::chrono::hours(1)}}};
}

ServerSettings patientUploadServer() {
    ServerSettings settings = patientServer(Coding::Plain);
    settings.uploads.allowed = true;
    return settings;
}

LoopbackServer::LoopbackServer(const ServerSettings& settings)
    : server(settings, std::make_unique<ServedFolder>(folder.path())) {
    QObject::connect(&server, &Server::sessionEnded,
                     [this](const SessionReport& report) { reports.push_back(report); });
}

Outcome LoopbackServer::outcome(std::size_t count) const {
    turnLoopUntil([&] { return reports.size() >= count; });
    return reports[count - 1].transfer.outcome;
}

ClientSettings patientClient(const Endpoint& server, std::string name, TransferKind kind) {
    // Not whole seconds, which would go to the server as an option.
    const RetryPolicy retry{.timeout = std::chrono::milliseconds(60500)};
    return {.server = {server.address.toString(), server.port},
            .request = {.name = std::move(name), .kind = kind, .retry = retry}};
}

TransferReport runClient(const ClientSettings& settings) {
    std::optional<TransferReport> result;
    Client client(settings);
    QObject::connect(&client, &Client::finished, [&](const TransferReport& report) { result = report; });
    client.start();
    turnLoopUntil([&] { return result.has_value(); });
    return *result;
}

} // namespace bitmend::test
