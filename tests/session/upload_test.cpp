#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class UploadTest : public QObject {
    Q_OBJECT

    const RequestPacket m_write{true, "f"};
    const Bytes m_fullBlock = Bytes(512, 'x');

private slots:
    void uploadsAreOffByDefault() {
        const LoopbackServer served(patientServer(Coding::Plain));
        VERIFY_CONTAINS(UdpPeer(Side::Client).ask(m_write, served.endpoint()), "ERROR 2");
        QCOMPARE(served.folder.names(), QStringList{});
    }

    void theFileLandsWholeBeforeTheLastAckWhichIsRepeated() {
        const LoopbackServer served(patientUploadServer());
        UdpPeer client(Side::Client);
        QCOMPARE(client.ask(m_write, served.endpoint()), "ACK 0");
        QCOMPARE(client.answer(DataPacket{1, m_fullBlock}), "ACK 1");
        QVERIFY(!served.folder.names().contains("f"));
        QCOMPARE(client.answer(DataPacket{2}), "ACK 2");
        QCOMPARE(readFile(served.folder.filePath("f")), m_fullBlock);
        QCOMPARE(client.answer(DataPacket{2}), "ACK 2");
    }

    void anUploadThatIsBrokenOffLeavesTheOldFile() {
        ServerSettings settings = patientUploadServer();
        settings.uploads.overwrite = Overwrite::Allow;
        const LoopbackServer served(settings);
        const QString path = served.folder.add("f", asBytes("old"));
        UdpPeer client(Side::Client);
        client.ask(m_write, served.endpoint());
        QCOMPARE(client.answer(DataPacket{1, m_fullBlock}), "ACK 1");
        client.send(ErrorPacket{}, client.lastSender());
        QVERIFY(!served.outcome().ok());
        QCOMPARE(served.folder.names(), QStringList{"f"});
        QCOMPARE(readFile(path), bytesOf("old"));

        client.ask(m_write, served.endpoint());
        QCOMPARE(client.answer(DataPacket{1, asBytes("new")}), "ACK 1");
        QCOMPARE(readFile(path), bytesOf("new"));
    }

    void ofTwoUploadsToOneNameOnlyTheFirstLands() {
        const LoopbackServer served(patientUploadServer());
        UdpPeer first(Side::Client);
        UdpPeer second(Side::Client);
        QCOMPARE(first.ask(m_write, served.endpoint()), "ACK 0");
        QCOMPARE(second.ask(m_write, served.endpoint()), "ACK 0");
        QCOMPARE(first.answer(DataPacket{1, asBytes("first")}), "ACK 1");
        VERIFY_CONTAINS(second.answer(DataPacket{1, asBytes("second")}), "ERROR 6");
        VERIFY_CONTAINS(second.ask(m_write, served.endpoint()), "ERROR 6");
        QCOMPARE(readFile(served.folder.filePath("f")), bytesOf("first"));
    }

    void anUploadPastTheLimitIsRefusedAnnouncedOrNot() {
        ServerSettings settings = patientUploadServer();
        settings.uploads.maxBytes = 512;
        const LoopbackServer served(settings);
        UdpPeer client(Side::Client);
        VERIFY_CONTAINS(client.ask(RequestPacket{true, "f", "octet", {{"tsize", "513"}}}, served.endpoint()),
                        "limit of 512 bytes");
        client.ask(m_write, served.endpoint());
        QCOMPARE(client.answer(DataPacket{1, m_fullBlock}), "ACK 1");
        VERIFY_CONTAINS(client.answer(DataPacket{2, asBytes("x")}), "ERROR 3");
        QCOMPARE(served.folder.names(), QStringList{});
    }
};

BITMEND_TEST(UploadTest)

} // namespace bitmend::test

#include "upload_test.moc"
