#include "tests/support/files.h"
#include "tests/support/stand_ins.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

/// Our machines against stand-ins for the habits of other programs.
class QuirkyPeersTest : public QObject {
    Q_OBJECT

    using OnOptions = SenderQuirks::OnOptions;

    /// Its size fills whole words, so a classic client saves no padding.
    const Bytes m_file = randomBytes(13 * 250UL, 1);

    Scenario download(TransferKind kind = plainDownload) const {
        return {m_file, {.name = "f", .kind = kind}};
    }

private slots:
    void aClassicClientThatAppendsRepeatsGetsNone() {
        for (const Duration pause : {0ms, 1500ms, 28'000ms}) {
            for (const Duration roundTrip : {1ms, 1200ms, 20'000ms}) {
                Scenario scenario = download();
                useClient(scenario, {.coding = Coding::Hamming32, .appendsRepeats = true, .pause = pause});
                scenario.faults.delay = roundTrip / 2;
                const ScenarioResult result = simulate(scenario);
                QCOMPARE(result.delivered, m_file);
                QCOMPARE(result.server->error.text, "");
            }
        }
    }

    void aClassicClientGetsARepeatWhenItAsks() {
        for (const int lostBlock : {1, 3}) {
            Scenario scenario = download();
            useClient(scenario, {.coding = Coding::Hamming32, .appendsRepeats = true, .timeout = 2s});
            int copies = 0;
            scenario.tamper = [&](Side, Bytes& datagram) {
                return !isData(datagram) || datagram[3] != lostBlock || ++copies > 1;
            };
            QCOMPARE(simulate(scenario).delivered, m_file);
            QCOMPARE(copies, 2);
        }
    }

    void aClassicClientWithNoTimerGetsRepeatsIfTheUserWantsThem() {
        Scenario scenario = download();
        useClient(scenario, {.coding = Coding::Hamming32});
        scenario.serverRetry.timeout = 1s;
        int packets = 0;
        scenario.tamper = [&](Side from, Bytes&) { return from == Side::Client || ++packets != 3; };
        QCOMPARE(simulate(scenario).delivered, m_file);
    }

    void aBootLoaderThatMiscountsDuplicatesMayPauseForAlmostASecond() {
        for (const OptionList& options : {OptionList{}, OptionList{{"blksize", "1024"}, {"tsize", "0"}}}) {
            Scenario scenario = download();
            useClient(scenario, {.options = options, .appendsRepeats = true, .pause = 950ms});
            QCOMPARE(simulate(scenario).delivered, m_file);
        }
        Scenario upload = download(plainUpload);
        useServer(upload, ReceiverQuirks{.appendsRepeats = true, .pause = 950ms});
        QCOMPARE(simulate(upload).delivered, m_file);
    }

    void aDeviceMayEraseItsFlashAfterTheFirstBlock() {
        for (const Duration pause : {15s, 28s, 55s}) {
            Scenario asClient = download();
            useClient(asClient, {.pause = pause});
            Scenario asServer = download(plainUpload);
            useServer(asServer, ReceiverQuirks{.pause = pause});
            for (const ScenarioResult& result : {simulate(asClient), simulate(asServer)}) {
                QCOMPARE(result.delivered, m_file);
                QVERIFY(result.client.ok() && result.server->ok());
            }
        }
    }

    void aReceiverOfWholeWindowsDoesNotStallAtTheRollover() {
        for (const char* window : {"3", "24"}) {
            Scenario scenario{randomBytes(std::size_t{65600} * 8 + 3, 2)};
            useClient(scenario, {.options = {{"blksize", "8"}, {"windowsize", window}}, .timeout = 5s});
            const ScenarioResult result = simulate(scenario);
            QCOMPARE(result.delivered, scenario.file);
            QCOMPARE(result.timeouts, 0U);
        }
    }

    void aServerThatCannotTakeOptionsIsAskedWithout() {
        for (const SenderQuirks& quirks : {SenderQuirks{OnOptions::Refuse, {}, ErrorCode::Undefined},
                                           SenderQuirks{OnOptions::Refuse, {}, ErrorCode::IllegalOperation},
                                           SenderQuirks{OnOptions::Refuse, {}, ErrorCode::BadOptions},
                                           SenderQuirks{OnOptions::StaySilent}}) {
            Scenario scenario = download();
            useServer(scenario, quirks);
            QCOMPARE(simulate(scenario).delivered, m_file);
        }
    }

    void aCodedTransferKeepsItsBlockCheck() {
        Scenario scenario = download(classicDownload);
        useServer(scenario, SenderQuirks{OnOptions::Refuse, {}, ErrorCode::IllegalOperation});
        const ScenarioResult result = simulate(scenario);
        QCOMPARE(result.dataPackets, 0U);
        VERIFY_CONTAINS(result.client.error.worded(), "--classic sends none, but has no block check");
    }

    void anUnaskedOptionIsTakenOnlyIfItIsHarmless() {
        Scenario scenario = download();
        useServer(scenario, SenderQuirks{OnOptions::Answer, {{"blksize", "512"}, {"timeout", "5"}}});
        QCOMPARE(simulate(scenario).delivered, m_file);
        useServer(scenario, SenderQuirks{OnOptions::Answer, {{"blksize", "1024"}}, {}, 1024});
        VERIFY_CONTAINS(simulate(scenario).client.error.text, "blksize=1024, which was not asked for");
    }

    void theUsersSizeOverrulesAWrongTsize() {
        for (const char* stated : {"1", "99999"}) {
            Scenario scenario = download();
            useServer(scenario, SenderQuirks{OnOptions::Answer, {{"tsize", stated}}});
            const ScenarioResult refused = simulate(scenario);
            QVERIFY(!refused.delivered);
            VERIFY_CONTAINS(refused.client.error.worded(), "give the true one with --size");
            scenario.request.size = m_file.size();
            const ScenarioResult result = simulate(scenario);
            QCOMPARE(result.delivered, m_file);
            VERIFY_CONTAINS(result.client.warnings.at(0).text, "the server stated a size of");
        }
    }

    void anOptionThatWasIgnoredIsNamed() {
        Scenario scenario = download();
        scenario.request.options.blockSize = 256;
        useServer(scenario, SenderQuirks{.blockSize = 256});
        const ScenarioResult result = simulate(scenario);
        QCOMPARE(result.delivered->size(), 256U);
        VERIFY_CONTAINS(result.client.warnings.at(0).text, "did not grant blksize=256");
    }

    void aBlockThatArrivesCutShortIsOneMoreDamagedBlock() {
        for (const std::size_t missing : {1, 4, 100, 512}) {
            for (const std::uint64_t window : {1, 4}) {
                Scenario scenario = download(classicDownload);
                scenario.request.options.windowSize = window;
                int blocks = 0;
                scenario.tamper = [&](Side, Bytes& datagram) {
                    datagram.resize(datagram.size() - (isData(datagram) && ++blocks == 3 ? missing : 0));
                    return true;
                };
                const ScenarioResult result = simulate(scenario);
                QCOMPARE(result.delivered, m_file);
                QCOMPARE(result.nacks, 1U);
            }
        }
    }

    void aServerThatNeverAnswersIsReportedSoonWithTheOtherDialectInMind() {
        Scenario scenario = download(classicDownload);
        scenario.tamper = [](Side, Bytes&) { return false; };
        const ScenarioResult result = simulate(scenario);
        QVERIFY(result.clientTime < 30s);
        VERIFY_CONTAINS(result.client.error.worded(), "an ordinary TFTP server needs --mode plain");
    }

    void aPeerThatCannotHearUsIsNotCalledSilent() {
        Scenario scenario = download();
        useServer(scenario, SenderQuirks{OnOptions::Answer, {{"tsize", "3250"}}});
        int packets = 0;
        scenario.tamper = [&](Side from, Bytes&) { return from == Side::Server || ++packets == 1; };
        const std::string error = simulate(scenario).client.error.text;
        VERIFY_CONTAINS(error, "The server did send OACK tsize=3250 (5 such packets in all)");
        VERIFY_CONTAINS(error, "the client's packets do not seem to reach it");
    }

    void aPeerThatAsksForAnotherBlockIsQuoted() {
        Scenario scenario = download();
        useClient(scenario, {.coding = Coding::Hamming32, .timeout = 2s});
        int packets = 0;
        scenario.tamper = [&](Side from, Bytes& datagram) {
            if (from == Side::Client && ++packets > 2) {
                datagram = serialize(NackPacket{77});
            }
            return true;
        };
        VERIFY_CONTAINS(simulate(scenario).server->error.text, "The client did send NACK 77");
    }

    void blocksThatNeverGetThroughPointToTheMtu() {
        Scenario served = download();
        useClient(served, {.options = {{"blksize", "1468"}}, .timeout = 5s, .maxDatagram = 1392});
        served.tamper = [](Side, Bytes& datagram) { return datagram[1] != 5; };
        VERIFY_CONTAINS(simulate(served).server->error.worded(), "--max-blksize");
        for (const TransferKind kind : {plainDownload, plainUpload, classicDownload}) {
            Scenario scenario = download(kind);
            scenario.request.options.blockSize = 1468;
            scenario.tamper = [](Side, Bytes& datagram) {
                return datagram.size() <= 1392 && datagram[1] != 5;
            };
            VERIFY_CONTAINS(simulate(scenario).client.error.worded(),
                            "too large for the path's MTU. Try a smaller --blksize");
        }
    }
};

BITMEND_TEST(QuirkyPeersTest)

} // namespace bitmend::test

#include "quirky_peers_test.moc"
