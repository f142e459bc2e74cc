#include "core/system/file_access.h"
#include "core/system/output_file.h"
#include "core/system/platform.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class OutputFileTest : public QObject {
    Q_OBJECT

private slots:
    void aFileAppearsOnlyWhenItIsCommitted() {
        const Folder folder;
        const Bytes content = randomBytes(100000, 1);
        OutputFile file(folder.filePath("f"), Overwrite::Refuse);
        file.write(content);
        QVERIFY(!QFile::exists(folder.filePath("f")));
        file.commit();
        QCOMPARE(folder.names(), QStringList{"f"});
        QCOMPARE(readFile(folder.filePath("f")), content);
        QCOMPARE(QFile::permissions(folder.filePath("f")), platform::newFilePermissions());
    }

    void anAbandonedFileLeavesTheOldOneUntouched() {
        const Folder folder;
        const QString path = folder.add("f", asBytes("old"));
        OutputFile(path, Overwrite::Allow).write(randomBytes(100000, 1));
        QCOMPARE(folder.names(), QStringList{"f"});
        QCOMPARE(readFile(path), bytesOf("old"));
    }

    void aFileThatAppearsMeanwhileIsNotReplaced() {
        const Folder folder;
        OutputFile file(folder.filePath("f"), Overwrite::Refuse);
        const QString path = folder.add("f", asBytes("theirs"));
        VERIFY_THROWS_WITH(file.commit(), "already exists");
        QCOMPARE(readFile(path), bytesOf("theirs"));
    }

    void replacingKeepsTheLinkAndThePermissions() {
        const Folder folder;
        const QString path = folder.add("f", asBytes("old"));
        QVERIFY(QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner));
        const QFile::Permissions before = QFile::permissions(path);
        QVERIFY(QFile::link(path, folder.filePath("link")));
        saveFile(folder.filePath("link"), asBytes("new"));
        QCOMPARE(readFile(path), bytesOf("new"));
        QCOMPARE(QFile::permissions(path), before);
        QVERIFY(platform::isSameFile(path, folder.filePath("link")));
    }

    void eachFailureNamesItsCause() {
        const Folder folder;
        VERIFY_THROWS_WITH(saveFile("", {}), "needs a name");
        VERIFY_THROWS_WITH(saveFile(folder.path(), {}), "it is a folder");
        VERIFY_THROWS_WITH(saveFile(folder.filePath("no/f"), {}), "its folder does not exist");
        VERIFY_THROWS_WITH(saveFile("/dev/full", asBytes("x")), "the disk is full");
        VERIFY_THROWS_WITH(readFile(folder.filePath("f")), "No such file");
        VERIFY_THROWS_WITH(readFile(folder.path()), "it is a folder");
    }
};

BITMEND_TEST(OutputFileTest)

} // namespace bitmend::test

#include "output_file_test.moc"
