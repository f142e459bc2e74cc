#include "core/blocks/block_ledger.h"
#include "core/log/index/packet_tracker.h"
#include "tests/support/files.h"
#include "tests/support/memory_streams.h"
#include "tests/support/simulated_link.h"
#include "tests/support/test_registry.h"

#include <random>
#include <set>

namespace bitmend::test {

/// The rules for receiving blocks, and that the live receiver and its log apply them alike.
class LedgerTest : public QObject {
    Q_OBJECT

    static void harm(Bytes& datagram, std::mt19937_64& random) {
        const auto flip = [&](std::size_t first, std::size_t end) {
            datagram[first + random() % (end - first)] ^= static_cast<std::uint8_t>(1U << random() % 8);
        };
        switch (random() % 12) {
        case 0:
            flip(2, packetHeaderBytes);
            break;
        case 1:
            datagram.resize(packetHeaderBytes + random() % (datagram.size() - packetHeaderBytes));
            break;
        case 2:
            datagram.resize(datagram.size() + 1 + random() % 40);
            break;
        case 3:
        case 4:
            for (int count = 0; count < 6; ++count) {
                flip(packetHeaderBytes, datagram.size());
            }
            break;
        default:
            break;
        }
    }

    static std::vector<Bytes> datagramsOf(ByteView file, const BlockCodec& codec) {
        std::vector<Bytes> datagrams;
        Bytes payload;
        do {
            const ByteView data = file.first(std::min(file.size(), codec.capacity()));
            const auto number = static_cast<std::uint16_t>(datagrams.size() + 1);
            codec.encode(number, data, payload);
            datagrams.push_back(serialize(DataPacket{number, payload}));
            file = file.subspan(data.size());
        } while (!codec.isLast(payload.size()));
        return datagrams;
    }

private slots:
    void aRangeSetAgreesWithAPlainSet() {
        std::mt19937_64 random(1);
        for (int round = 0; round < 100; ++round) {
            RangeSet ranges;
            std::set<std::uint64_t> plain;
            for (int step = 0; step < 30; ++step) {
                const std::uint64_t first = random() % 100;
                const std::uint64_t end = first + random() % 12;
                const std::size_t before = plain.size();
                for (std::uint64_t value = first; value < end; ++value) {
                    plain.insert(value);
                }
                QCOMPARE(ranges.insert(first, end), plain.size() - before);
                const std::uint64_t from = random() % 100;
                std::uint64_t missing = from;
                while (plain.contains(missing)) {
                    ++missing;
                }
                QCOMPARE(ranges.firstMissingFrom(from), missing);
            }
        }
    }

    void aCheckedBlockOfAnyWrongSizeIsOneMoreDamagedCopy() {
        for (const bool interleave : {false, true}) {
            const BlockCodec codec(Coding::Hamming32, 512, {true, interleave});
            for (const Bytes& block : {randomBytes(412, 1), Bytes(412), randomBytes(100, 2)}) {
                Bytes payload;
                codec.encode(1, block, payload);
                BlockLedger ledger(codec, 1, BlockNumbering(), BlockLedger::Vantage::Receiver);
                for (std::size_t size = 0; size < 530; ++size) {
                    Bytes resized = payload;
                    resized.resize(size);
                    if (size != payload.size()) {
                        QCOMPARE(ledger.enter(1, resized).fate, BlockFate::Damaged);
                        QVERIFY(!ledger.lastBlock());
                    }
                }
                QCOMPARE(ledger.enter(1, payload).fate, BlockFate::Accepted);
            }
        }
    }

    void aBlockThatIsCutShortIsNackedOnce() {
        for (const std::size_t cut : {1, 4, 508, 512}) {
            for (const std::uint64_t window : {1, 8}) {
                Scenario scenario{.file = randomBytes(9000, cut),
                                  .request = {.options = {.windowSize = window}}};
                int packets = 0;
                scenario.tamper = [&](Side, Bytes& datagram) {
                    if (isData(datagram) && ++packets == 3) {
                        datagram.resize(datagram.size() - cut);
                    }
                    return true;
                };
                const ScenarioResult result = simulate(scenario);
                QCOMPARE(result.delivered, scenario.file);
                QCOMPARE(result.nacks, 1U);
                QCOMPARE(result.dataPackets, 23U);
            }
        }
    }

    void theReceiverAndItsLogAgreeOnEveryPacket() {
        Tally total;
        for (std::uint64_t seed = 0; seed < 200; ++seed) {
            std::mt19937_64 random(seed);
            const Bytes file = randomBytes(random() % 1000, seed);
            const std::uint64_t window = 1 + seed % 3 * 4;
            const TransferOptions options{.blockSize = 64,
                                          .size = file.size(),
                                          .windowSize = window,
                                          .extensions = {true, seed % 2 == 0}};
            const std::vector<Bytes> blocks = datagramsOf(file, options.codec(Coding::Hamming32));
            MemorySink sink;
            PlayedEnd<ClientMachine> client(
                Side::Client, ClientRequest{.options = options, .extensions = options.extensions}, sink);
            PacketTracker tracker({.recordedBy = Side::Client});
            const OptionAckPacket answer{listOf(options)};
            tracker.observe({.from = Side::Server, .bytes = serialize(answer)});
            QCOMPARE(client.answerTo(answer), "ACK 0");

            std::set<std::uint32_t> accepted;
            while (!client.machine.outcome()) {
                // Any block from a little behind the window to a little ahead of it.
                const std::uint64_t near =
                    std::max<std::uint64_t>(tracker.state().contiguousBlocks + random() % (window + 2), 1);
                Bytes datagram = blocks[std::min<std::size_t>(near, blocks.size()) - 1];
                harm(datagram, random);
                const PacketRecord record = tracker.observe({.from = Side::Server, .bytes = datagram});
                const std::string sent = client.answerTo(parsePacket(datagram, Side::Server));
                total.add(record);

                const bool refused = !record.accepted && !record.outside && !accepted.contains(record.block);
                const std::string ack = "ACK " + std::to_string(tracker.state().contiguousBlocks);
                QCOMPARE(sent, refused ? "NACK " + std::to_string(record.block) : sent.empty() ? "" : ack);
                QCOMPARE(client.machine.outcome().has_value(),
                         tracker.state().contiguousBlocks == tracker.state().lastBlock);
                if (record.accepted) {
                    QVERIFY(accepted.insert(record.block).second);
                }
            }
            QCOMPARE(sink.file(), file);
            QCOMPARE(accepted.size(), blocks.size());
        }
        QVERIFY(total.caught > 100 && total.rescued > 3 && total.resends > 100);
    }
};

BITMEND_TEST(LedgerTest)

} // namespace bitmend::test

#include "ledger_test.moc"
