#include "tests/support/background_program.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <QDateTime>

#include <unistd.h>

namespace bitmend::test {

/// Names, sizes, folders and owners that need more than the usual care.
class UnusualFilesTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(3000, 1);

private slots:
    void aFileThatMisstatesItsSizeIsSentWhole() {
        const Folder inbox;
        const ServeProgram serve(inbox.path(), {"--plain", "--allow-upload"});
        for (const QString path : {"/proc/version", "/sys/devices/system/cpu/possible"}) {
            const Bytes content = bytesOf(runProgram("cat", {path}).output.toStdString());
            QVERIFY(!content.empty() && std::ssize(content) != QFileInfo(path).size());
            QCOMPARE(runCli({"put", serve.host(), path}).exitCode, 0);
            QCOMPARE(readFile(inbox.filePath(QFileInfo(path).fileName())), content);
        }
    }

    void aPathMayStartWithAColon() {
        const Folder here;
        here.add("./:served/f", m_file);
        BackgroundProgram serve(cliPath(),
                                {"serve", ":served", "--plain", "--allow-upload", "--listen", "0", "--json"},
                                here.path());
        const QString host = serve.readJson()["listening"].toString();
        for (const QString& line :
             QStringList{"get " + host + " f --mode plain -o :a --log :log", "put " + host + " :a",
                         "inspect :log --extract :out --csv :csv --html :html",
                         "encode --code hamming84 -i :a -o :b"}) {
            const Run run = runCli(line.split(' '), {.folder = here.path()});
            QVERIFY2(run.exitCode == 0, qPrintable(run.errors));
        }
        QCOMPARE(here.names(), (QStringList{":a", ":b", ":csv", ":html", ":log", ":out", ":served"}));
        QCOMPARE(readFile(here.path() + "/:served/:a"), m_file);
        QCOMPARE(readFile(here.path() + "/:out/f"), m_file);
    }

    void foldersAreMadeOnlyForAnUploadThatLands() {
        const Folder here;
        const Folder inbox;
        const QString path = here.add("f", m_file);
        const ServeProgram serve(inbox.path(), {"--plain", "--allow-upload", "--make-folders",
                                                "--ignore-case", "--max-upload", "3000"});
        QCOMPARE(
            runCli({"put", serve.host(), here.add("big", Bytes(3001)), "--as", "x/f", "--classic"}).exitCode,
            1);
        QCOMPARE(runCli({"put", serve.host(), path, "--as", "Site/a/f"}).exitCode, 0);
        QCOMPARE(runCli({"put", serve.host(), path, "--as", "SITE/b/f"}).exitCode, 0);
        QCOMPARE(inbox.names(), QStringList{"Site"});
        QCOMPARE(readFile(inbox.filePath("Site/b/f")), m_file);
    }

    void eachLineOfTheServerHasTheTimeAndTheCause() {
        const Folder here;
        QVERIFY(QFile::link(cliPath(), here.filePath("link")));
        BackgroundProgram serve(cliPath(), {"serve", here.path(), "--listen", "0"});
        const QString greeting = serve.readLine();
        const Run run = runCli({"get", greeting.section(' ', -1), "link", "-o", "/dev/null"});
        VERIFY_CONTAINS(run.errors, "file not found");
        QVERIFY(!run.errors.contains("symbolic"));
        const QString session = serve.readLine();
        VERIFY_CONTAINS(session, "a symbolic link leads out of the served folder");
        for (const QString& line : {greeting, session}) {
            QVERIFY(QDateTime::fromString(line.left(20), "yyyy-MM-dd HH:mm:ss ").isValid());
        }
    }

    void onlyRootServesAsAnotherUser() {
        const Folder served;
        const QStringList command{"serve", served.path(), "--listen", "0", "--user"};
        QCOMPARE(runCli(command + QStringList{"no such user"}).exitCode, 2);
        const Run refused = runCli(command + QStringList{"nobody"});
        QCOMPARE(refused.exitCode, 1);
        if (::geteuid() != 0) {
            VERIFY_CONTAINS(refused.errors, "only root may");
            return;
        }
        VERIFY_CONTAINS(refused.errors, "may not enter");
        QVERIFY(QFile::setPermissions(served.path(), QFileDevice::Permissions::fromInt(0x7777)));
        const ServeProgram serve(served.path(), {"--plain", "--allow-upload", "--user", "nobody"});
        QCOMPARE(runCli({"put", serve.host(), "/proc/version"}).exitCode, 0);
        QCOMPARE(QFileInfo(served.filePath("version")).owner(), "nobody");
    }
};

BITMEND_TEST(UnusualFilesTest)

} // namespace bitmend::test

#include "unusual_files_test.moc"
