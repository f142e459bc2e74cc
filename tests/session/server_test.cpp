#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Our server on a real socket, with the test as its client.
class ServerTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(1300, 1);
    const RequestPacket m_read{false, "f"};

private slots:
    void onlyPlainSessionsAnswerFromAPortOfTheirOwn() {
        for (const Coding coding : {Coding::Plain, Coding::Hamming32}) {
            for (const bool singlePort : {false, true}) {
                ServerSettings settings = patientServer(coding);
                settings.singlePort = singlePort;
                const LoopbackServer served(settings);
                served.folder.add("f", m_file);
                UdpPeer client(Side::Client);
                QCOMPARE(client.ask(m_read, served.endpoint()), "DATA 1");
                QCOMPARE(client.lastSender() != served.endpoint(), coding == Coding::Plain && !singlePort);
                QCOMPARE(client.answer(AckPacket{1}), "DATA 2");
            }
        }
    }

    void theExistingClientsAreServed() {
        const LoopbackServer served(patientServer(Coding::Hamming32));
        served.folder.add("f", asBytes("Hi There"));
        for (const char* mode : {"octet", "netascii", "", "binary"}) {
            UdpPeer client(Side::Client);
            Bytes padded = serialize(RequestPacket{false, "f", mode});
            padded.resize(516);
            client.sendBytes(padded, served.endpoint());
            QCOMPARE(client.next(), "DATA 1");
            QCOMPARE(client.answer(NackPacket{1}), "DATA 1"); // some do so for a flip of position 32
            QCOMPARE(client.lastDatagram(), fromHex("0003 0001 88014b89 20a62d54 898030f5"));
            QCOMPARE(client.answer(AckPacket{1}), "DATA 2"); // some wait for this
            QCOMPARE(client.lastDatagram().size(), 4U);
            QCOMPARE(client.lastSender(), served.endpoint());
        }
        QVERIFY(served.outcome(4).ok());
    }

    void modesAndOptionsComeInAnyCase() {
        const LoopbackServer served(patientServer(Coding::Plain));
        served.folder.add("Boot/BCD", m_file);
        const RequestPacket request{false, "Boot\\BCD", "OCTET", {{"TSize", "0"}, {"msftwindow", "31416"}}};
        QCOMPARE(UdpPeer(Side::Client).ask(request, served.endpoint()), "OACK tsize=1300");
    }

    void uefiAsksTheSizeAndThenTheFile() {
        const LoopbackServer served(patientServer(Coding::Plain));
        served.folder.add("f", m_file);
        UdpPeer client(Side::Client);
        QCOMPARE(client.ask(RequestPacket{false, "f", "octet", {{"tsize", "0"}}}, served.endpoint()),
                 "OACK tsize=1300");
        client.send(ErrorPacket{ErrorCode::BadOptions, "User aborted the transfer"}, client.lastSender());
        QCOMPARE(served.outcome().kind, Outcome::Kind::Withdrawn);
        QCOMPARE(served.server.activeSessions(), 0U);
        QCOMPARE(client.ask(m_read, served.endpoint()), "DATA 1");
    }

    void aRepeatedRequestMakesOneSession() {
        const LoopbackServer served(patientServer(Coding::Plain));
        served.folder.add("f", m_file);
        UdpPeer client(Side::Client);
        client.send(m_read, served.endpoint());
        QCOMPARE(client.ask(m_read, served.endpoint()), "DATA 1");
        QCOMPARE(client.answer(AckPacket{1}), "DATA 2");
        QCOMPARE(served.server.activeSessions(), 1U);
        QVERIFY(served.reports.empty());
    }

    void anotherRequestFromTheSamePortStartsAfresh() {
        const LoopbackServer served(patientServer(Coding::Hamming32));
        served.folder.add("f", m_file);
        served.folder.add("g", m_file);
        UdpPeer client(Side::Client);
        client.ask(m_read, served.endpoint());
        QCOMPARE(client.answer(AckPacket{1}), "DATA 2");
        QCOMPARE(client.answer(RequestPacket{false, "g"}), "DATA 1");
        VERIFY_CONTAINS(served.outcome().error.text, "a new request");
    }

    void aStrangerGetsError5AndDisturbsNothing() {
        for (const Coding coding : {Coding::Plain, Coding::Hamming32}) {
            const LoopbackServer served(patientServer(coding));
            served.folder.add("f", m_file);
            UdpPeer client(Side::Client);
            UdpPeer stranger(Side::Client);
            client.ask(m_read, served.endpoint());
            stranger.send(ErrorPacket{}, client.lastSender());
            VERIFY_CONTAINS(stranger.ask(AckPacket{1}, client.lastSender()), "ERROR 5");
            QCOMPARE(client.answer(AckPacket{1}), "DATA 2");
            QVERIFY(served.reports.empty());
        }
    }

    void anAddressOffTheAllowListIsRefused() {
        ServerSettings settings = patientServer(Coding::Plain);
        settings.allowed = AllowList("127.0.0.2");
        const LoopbackServer served(settings);
        served.folder.add("f", m_file);
        VERIFY_CONTAINS(UdpPeer(Side::Client).ask(m_read, served.endpoint()), "allow-list");
        QCOMPARE(UdpPeer(Side::Client, {QHostAddress("127.0.0.2")}).ask(m_read, served.endpoint()), "DATA 1");
    }

    void pastTheSessionLimitItRefusesAndKeepsServing() {
        ServerSettings settings = patientServer(Coding::Plain);
        settings.maxSessions = 1;
        const LoopbackServer served(settings);
        served.folder.add("f", Bytes(9));
        UdpPeer first(Side::Client);
        UdpPeer second(Side::Client);
        QCOMPARE(first.ask(m_read, served.endpoint()), "DATA 1");
        VERIFY_CONTAINS(second.ask(m_read, served.endpoint()), "busy, at its limit of 1 session");
        first.send(AckPacket{1}, first.lastSender());
        QVERIFY(served.outcome(2).ok());
        QCOMPARE(second.ask(m_read, served.endpoint()), "DATA 1");
    }

    void aFileThatChangesIsNotDeliveredAndOneThatVanishesIs_data() {
        QTest::addColumn<int>("newSize");
        QTest::newRow("shrinks") << 1000;
        QTest::newRow("grows") << 200000;
        QTest::newRow("is rewritten") << 100000;
        QTest::newRow("vanishes") << -1;
    }

    void aFileThatChangesIsNotDeliveredAndOneThatVanishesIs() {
        QFETCH(const int, newSize);
        const LoopbackServer served(patientServer(Coding::Plain));
        QFile file(served.folder.add("f", randomBytes(100000, 1)));
        UdpPeer client(Side::Client);
        std::string answer = client.ask(m_read, served.endpoint());
        QVERIFY(newSize < 0 ? file.remove()
                            : file.open(QIODevice::ReadWrite) && file.resize(newSize) &&
                                  file.setFileTime(QDateTime::currentDateTime().addSecs(1),
                                                   QFile::FileModificationTime));
        for (std::uint16_t block = 1; answer.starts_with("DATA") && client.lastDatagram().size() == 516;
             ++block) {
            answer = client.answer(AckPacket{block});
        }
        VERIFY_CONTAINS(answer, newSize < 0 ? "DATA 196" : "the file changed while it was being sent");
    }

    void fiveHundredClientsAtOnceGetExactFiles() {
        constexpr std::size_t clientCount = 500;
        for (const TransferKind kind : {errorModeDownload, plainDownload}) {
            ServerSettings settings = patientServer(kind.coding());
            settings.policy.retry = {.retries = 100}; // where socket buffers are small, packets are lost
            settings.reservedFiles += clientCount;
            const LoopbackServer served(settings);
            std::vector<std::string> hashes;
            for (std::size_t file = 0; file < 5; ++file) {
                const Bytes content = randomBytes(3000 + file, file);
                served.folder.add(QString::number(file), content);
                hashes.push_back(sha256Hex(content));
            }
            std::size_t ended = 0;
            std::size_t exact = 0;
            std::deque<Client> clients;
            for (std::size_t index = 0; index < clientCount; ++index) {
                ClientSettings asked = patientClient(served.endpoint(), std::to_string(index % 5), kind);
                asked.request.retry = {.timeout = std::chrono::milliseconds(2500), .retries = 100};
                connect(&clients.emplace_back(asked), &Client::finished, [&, index](const auto& report) {
                    ++ended;
                    exact += report.outcome.sha256 == hashes[index % 5] ? 1 : 0;
                });
                clients.back().start();
            }
            turnLoopUntil([&] { return ended == clientCount; });
            QCOMPARE(exact, clientCount);
        }
    }
};

BITMEND_TEST(ServerTest)

} // namespace bitmend::test

#include "server_test.moc"
