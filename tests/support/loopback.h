#pragma once

#include "core/session/client.h"
#include "core/session/server.h"
#include "tests/support/files.h"

#include <deque>

// Real sockets on loopback. Every wait turns the event loop, so all the ends can live in the test.
namespace bitmend::test {

/// Throws Error if the condition does not come true within two minutes.
void turnLoopUntil(const std::function<bool()>& condition);

/// A socket that plays a client or a server, packet by packet.
class UdpPeer {
public:
    explicit UdpPeer(Side side, const Endpoint& local = {QHostAddress::LocalHost});

    Endpoint endpoint() const { return m_port.local(); }
    QString host() const { return QString::fromStdString(endpoint().toString()); }
    void send(const Packet& packet, const Endpoint& to) { sendBytes(serialize(packet), to); }
    void sendBytes(ByteView datagram, const Endpoint& to) { m_port.send(datagram, to); }

    /// Waits for a datagram, and describes it.
    std::string next();
    /// Of the datagram that next() took last.
    const Bytes& lastDatagram() const { return m_last.bytes; }
    const Endpoint& lastSender() const { return m_last.from; }
    /// Sends to that sender, and waits for what comes back.
    std::string answer(const Packet& packet);
    std::string ask(const Packet& packet, const Endpoint& to);

    /// From now on, answers each datagram by itself.
    void answerWith(std::function<std::optional<Bytes>(ByteView)> script) { m_script = std::move(script); }

private:
    struct Received {
        Bytes bytes;
        Endpoint from;
    };

    Side m_side;
    UdpPort m_port;
    std::deque<Received> m_waiting;
    Received m_last;
    std::function<std::optional<Bytes>(ByteView)> m_script;
};

/// On a free port, and so patient that no load on the machine makes it repeat a packet.
ServerSettings patientServer(Coding coding);
/// patientServer(), plain, taking uploads.
ServerSettings patientUploadServer();

/// Our server over a folder of its own.
struct LoopbackServer {
    explicit LoopbackServer(const ServerSettings& settings);

    Endpoint endpoint() const { return server.endpoint(); }
    QString host() const { return QString::fromStdString(endpoint().toString()); }
    /// Waits until so many sessions have ended, and gives the outcome of the last of those.
    Outcome outcome(std::size_t count = 1) const;

    Folder folder;
    std::vector<SessionReport> reports;
    Server server;
};

/// A download that is kept nowhere, by a client that repeats nothing for a minute.
ClientSettings patientClient(const Endpoint& server, std::string name, TransferKind kind);
TransferReport runClient(const ClientSettings& settings);

} // namespace bitmend::test
