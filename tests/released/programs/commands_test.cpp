#include "core/system/qt_bytes.h"
#include "tests/support/background_program.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QRegularExpression>

#include <csignal>

namespace bitmend::test {
namespace {

/// Keys by the type of their values.
using JsonShape = QMap<QJsonValue::Type, QString>;

const JsonShape releasedTransferKeys{
    {QJsonValue::Bool, "ok upload block_check interleave"},
    {QJsonValue::String, "name mode client server sha256"},
    {QJsonValue::Array, "warnings"},
    {QJsonValue::Null, "error"},
    {QJsonValue::Double, "bytes nuls_dropped blksize windowsize blocks resends acks nacks timeouts codewords "
                         "clean corrected uncorrectable caught rescued seconds"}};

/// The keys that are missing, or of another type.
QStringList keysAmiss(const QJsonObject& object, const JsonShape& shape) {
    QStringList amiss;
    for (const auto& [type, keys] : shape.asKeyValueRange()) {
        for (const QString& key : keys.split(' ')) {
            if (object.value(key).type() != type) {
                amiss << key;
            }
        }
    }
    return amiss;
}

} // namespace

#define VERIFY_SHAPE(object, ...) QCOMPARE(keysAmiss(object, __VA_ARGS__), QStringList())

/// The flags, JSON keys and exit codes of release 0.1.0. A later release may add to them, and nothing else.
class CommandsTest : public QObject {
    Q_OBJECT

    Folder m_served;
    const Bytes m_file = randomBytes(3000, 1);
    const QString m_path = m_served.add("f", m_file);
    const QString m_hash = qtText(sha256Hex(m_file));

    static Run run(const QString& line, const Folder& folder) {
        return runCli(line.split(' ', Qt::SkipEmptyParts), {.folder = folder.path()});
    }

private slots:
    void everyFlagIsStillOffered() {
        const QString transfer = "timeout= retries= classic blksize= windowsize= netascii log= force json";
        const QString download =
            transfer + " o output= size= keep-nuls sha256= allow-port-69 code= interleave no-block-check";
        const QString tool = "code= i input= o output=";
        const QMap<QString, QString> flags{
            {"get", download + " mode="},
            {"noerror", download},
            {"error", download},
            {"put", transfer + " as="},
            {"serve",
             "listen= plain single-port allow= allow-upload allow-overwrite max-upload= max-sessions= "
             "max-idle= seed= flips= ber= burst= loss= delay= no-udp-checksum timeout= retries= log= "
             "force json"},
            {"inspect", "json csv= html= extract= coded plain transfer= size= keep-nuls sha256= force"},
            {"encode", tool},
            {"decode", tool + " size="},
            {"corrupt", tool + " ber= burst= at= bits= seed="},
            {"explain", "code="},
            {"simulate", "code= ber= points= frames= burst= seed= csv="}};
        for (const auto& [command, list] : flags.asKeyValueRange()) {
            const Run help = runCli({command, "--help"});
            QCOMPARE(help.exitCode, 0);
            for (QString flag : (list + " h help").split(' ')) {
                const QString ending = flag.endsWith('=') ? " <" : "[, ][^<]";
                const QRegularExpression form(" --?" + flag.remove('=') + ending);
                QVERIFY2(QString(help.output).contains(form), qPrintable(command + ' ' + flag));
            }
        }
    }

    void aDownloadKeepsItsJson_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("mode");
        QTest::addRow("get") << "get"
                             << "noerror";
        QTest::addRow("noerror") << "noerror --keep-nuls --size 3000 --retries 9 --classic"
                                 << "noerror";
        QTest::addRow("error") << "error --allow-port-69 --no-block-check"
                               << "error";
        QTest::addRow("code") << "get --code hamming84"
                              << "noerror";
        QTest::addRow("tuned") << "get --interleave --blksize 1024 --windowsize 4"
                               << "noerror";
    }
    void aDownloadKeepsItsJson() {
        QFETCH(QString, command);
        QFETCH(QString, mode);
        const Folder local;
        ServeProgram server(m_served.path(), {"--flips", "light", "--allow", "127.0.0.0/8"});
        VERIFY_SHAPE(server.greeting(), {{QJsonValue::Bool, "ok"},
                                         {QJsonValue::String, "listening"},
                                         {QJsonValue::Double, "port max_sessions"}});
        const Run get =
            run(command + ' ' + server.host() + " f -o g --json --log l --sha256 " + m_hash, local);
        QCOMPARE(get.exitCode, 0);
        QCOMPARE(readFile(local.filePath("g")), m_file);
        VERIFY_SHAPE(get.json(), releasedTransferKeys);
        VERIFY_SHAPE(get.json(), {{QJsonValue::String, "code path"}});
        QCOMPARE(get.json()["mode"], mode);
        QCOMPARE(get.json()["bytes"], 3000);

        JsonShape sessionKeys = releasedTransferKeys;
        sessionKeys[QJsonValue::String] = "name mode client server code";
        sessionKeys[QJsonValue::Bool] += " withdrawn";
        sessionKeys[QJsonValue::Double] += " injected_singles injected_doubles flipped_bits lost_packets";
        const QJsonObject session = server.readJson();
        VERIFY_SHAPE(session, sessionKeys);
        QVERIFY(session.contains("sha256"));
        QCOMPARE(server.stop(SIGTERM).exitCode, 0);

        const Run inspect = run("inspect l --json --transfer 1 --extract . --csv c --html h", local);
        QCOMPARE(inspect.exitCode, 0);
        VERIFY_SHAPE(inspect.json(), {{QJsonValue::Bool, "ok"},
                                      {QJsonValue::Null, "error"},
                                      {QJsonValue::Array, "warnings transfers"}});
        const QJsonObject transfer = inspect.json()["transfers"].toArray().at(0).toObject();
        VERIFY_SHAPE(transfer, releasedTransferKeys);
        VERIFY_SHAPE(transfer, {{QJsonValue::String, "code path"}});
        QCOMPARE(readFile(local.filePath("f")), m_file);
    }

    void anUploadKeepsItsJson() {
        const Folder inbox;
        ServeProgram server(inbox.path(), {"--plain", "--allow-upload", "--max-upload", "3000"});
        const Run put = run("put " + server.host() + " f --as g --json", m_served);
        QCOMPARE(put.exitCode, 0);
        VERIFY_SHAPE(put.json(), releasedTransferKeys);
        VERIFY_SHAPE(put.json(), {{QJsonValue::String, "path"}, {QJsonValue::Null, "code"}});
        QCOMPARE(put.json()["mode"], "plain");
        QCOMPARE(put.json()["upload"], true);
        QCOMPARE(readFile(inbox.filePath("g")), m_file);
        QCOMPARE(run("put " + server.host() + " f --as g", m_served).exitCode, 1);
    }

    void aFailureExitsWith1() {
        const Folder local;
        local.add("taken", m_file);
        ServeProgram server(m_served.path(), {});
        const QString get = "get " + server.host();
        for (const QString& line :
             QStringList{get + " none", get + " f -o taken", get + " f --size 7",
                         get + " f --sha256 " + QString(64, '0'), "inspect taken", "serve none"}) {
            const Run failed = run(line + " --json", local);
            QVERIFY2(failed.exitCode == 1, qPrintable(line));
            VERIFY_SHAPE(failed.json(), {{QJsonValue::Bool, "ok"}, {QJsonValue::String, "error"}});
            QCOMPARE(failed.json()["ok"], false);
        }
        QCOMPARE(local.names(), QStringList{"taken"});
        QCOMPARE(run(get + " f -o taken --force", local).exitCode, 0);
    }

    void wrongUsageExitsWith2() {
        for (const char* line :
             {"", "fetch", "get", "get localhost f --mode other", "get localhost f --netascii",
              "get localhost f --classic --blksize 1024", "error localhost:69 f", "put localhost",
              "serve . --allow-overwrite", "inspect f --coded --plain", "encode", "decode --what",
              "corrupt --code crc8", "explain --code hamming84", "simulate"}) {
            QVERIFY2(run(line, m_served).exitCode == 2, line);
        }
        QCOMPARE(run("get --json", m_served).json().keys(), (QStringList{"error", "ok"}));
    }

    void theFileToolsKeepTheirExitCodes() {
        const Folder local;
        local.add("f", m_file);
        for (const char* line : {"--version", "help", "help get", "encode --code hamming32 -i f -o coded",
                                 "corrupt --code hamming32 -i coded -o once --bits 5",
                                 "decode --code hamming32 -i once -o g --size 3000",
                                 "corrupt --code hamming32 -i coded -o twice --burst 2 --at 4 --seed 2",
                                 "explain --code hamming84 10110100",
                                 ("simulate --code hamming84 crc8 --ber 0.01:0.1 --points 2 --frames 100 "
                                  "--burst 2 --seed 3 --csv c")}) {
            QVERIFY2(run(line, local).exitCode == 0, line);
        }
        QCOMPARE(readFile(local.filePath("g")), m_file);
        QCOMPARE(run("decode --code hamming32 -i twice -o h", local).exitCode, 1);
    }
};

BITMEND_TEST(CommandsTest)

} // namespace bitmend::test

#include "commands_test.moc"
