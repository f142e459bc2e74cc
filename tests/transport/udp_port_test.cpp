#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// IPv4 takes the system's calls for many datagrams and the rest takes Qt's, and both must do the same.
class UdpPortTest : public QObject {
    Q_OBJECT

    struct Inbox {
        Inbox(const QHostAddress& address, UdpPort::Role role)
            : port({address}, role, [this](const Port::Arrival& arrival) {
                  datagrams.emplace_back(arrival.bytes.begin(), arrival.bytes.end());
                  senders.push_back(arrival.from);
              }) {}

        void await(std::size_t count) const {
            turnLoopUntil([&] { return datagrams.size() >= count; });
        }

        std::vector<Bytes> datagrams;
        std::vector<Endpoint> senders;
        UdpPort port;
    };

private slots:
    void aBurstArrivesWholeAndInOrder_data() {
        QTest::addColumn<QString>("address");
        QTest::newRow("IPv4") << "127.0.0.1";
        QTest::newRow("IPv6") << "::1";
    }

    void aBurstArrivesWholeAndInOrder() {
        QFETCH(const QString, address);
        Inbox sender(QHostAddress(address), UdpPort::Role::Server);
        const Inbox receiver(QHostAddress(address), UdpPort::Role::Client);
        std::vector<Bytes> burst;
        for (std::size_t index = 0; index < 150; ++index) { // more than one turn of the loop takes
            burst.push_back(randomBytes(index == 20 ? 65507 : index % 50, index));
        }
        sender.port.sendAll(burst, receiver.port.local(), QHostAddress(address));
        receiver.await(burst.size());
        QVERIFY(receiver.datagrams == burst);
        QVERIFY(receiver.senders == std::vector(burst.size(), sender.port.local()));
    }

    void eachDatagramKeepsItsOwnSender() {
        const Inbox receiver(QHostAddress::LocalHost, UdpPort::Role::Client);
        std::deque<Inbox> senders;
        for (const char* address : {"127.0.0.1", "127.0.0.1", "127.0.0.2"}) {
            senders.emplace_back(QHostAddress(address), UdpPort::Role::Client);
        }
        std::vector<Endpoint> expected;
        for (const std::uint8_t choice : randomBytes(40, 1)) {
            UdpPort& port = senders[choice % senders.size()].port;
            QVERIFY(port.send(Bytes{choice}, receiver.port.local()));
            expected.push_back(port.local());
        }
        receiver.await(expected.size());
        QVERIFY(receiver.senders == expected);
    }

    void aDatagramThatTheSystemRefusesHoldsUpNoOther() {
        Inbox sender(QHostAddress::LocalHost, UdpPort::Role::Client);
        const Inbox receiver(QHostAddress::LocalHost, UdpPort::Role::Client);
        sender.port.sendAll(std::array{Bytes{1}, Bytes(70000), Bytes{2}}, receiver.port.local(), {});
        receiver.await(2);
        QVERIFY(receiver.datagrams == (std::vector{Bytes{1}, Bytes{2}}));
    }
};

BITMEND_TEST(UdpPortTest)

} // namespace bitmend::test

#include "udp_port_test.moc"
