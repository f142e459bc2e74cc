#include "core/engine/transfer_error.h"
#include "core/files/file_store.h"
#include "core/session/allow_list.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <sys/stat.h>

namespace bitmend::test {

/// The folder "tftp" is served. Beside it lie "secret" and a folder whose name starts the same.
class ServedFolderTest : public QObject {
    Q_OBJECT

    Folder m_top;

    ServedFolder served(const FolderRules& rules = {}) const {
        return ServedFolder(m_top.filePath("tftp"), rules);
    }

private slots:
    void initTestCase() {
        m_top.add("tftp/pxelinux.0", Bytes(1));
        m_top.add("tftp/Boot/BCD", Bytes(2));
        m_top.add("tftp/.bitmend-parts/p", Bytes(5));
        m_top.add("secret", Bytes(3));
        m_top.add("tftp-private/secret", Bytes(4));
        for (const auto& [target, link] : {std::pair("Boot/BCD", "inside"),
                                           {"../secret", "outside"},
                                           {".bitmend-parts/p", "part"},
                                           {"../tftp-private", "sibling"},
                                           {"../new", "dangling"}}) {
            QVERIFY(QFile::link(target, m_top.filePath("tftp/") + link));
        }
        QCOMPARE(::mkfifo(qPrintable(m_top.filePath("tftp/pipe")), 0600), 0);
    }

    void namesFromFirmwareResolveInside() {
        QCOMPARE(served().open("/pxelinux.0")->size(), 1U);
        for (const char* name : {"Boot\\BCD", "\\Boot\\BCD", "//Boot//BCD", "./Boot/../Boot/BCD", "inside"}) {
            QCOMPARE(served().open(name)->size(), 2U);
        }
        QVERIFY(served().placeForUpload("\\Boot\\new").endsWith("/tftp/Boot/new"));
    }

    void nothingOutsideIsReadOrWritten_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"../secret",
                                 "..\\secret",
                                 "/../secret",
                                 "Boot/../../secret",
                                 "..",
                                 "outside",
                                 "../tftp-private/secret",
                                 "sibling/secret",
                                 "sibling/new",
                                 "sibling/a/new",
                                 "dangling/new",
                                 "pxelinux.0/new",
                                 ".bitmend-parts/p",
                                 "./.Bitmend-x",
                                 "part",
                                 "dangling",
                                 "pipe",
                                 "Boot",
                                 "/",
                                 ""}) {
            QTest::addRow("\"%s\"", name) << name;
        }
    }

    void nothingOutsideIsReadOrWritten() {
        QFETCH(const QString, name);
        for (const FolderRules rules : {FolderRules{}, FolderRules{true, true}}) {
            QVERIFY_THROWS_EXCEPTION(Error, served(rules).open(name.toStdString()));
            QVERIFY_THROWS_EXCEPTION(Error, served(rules).placeForUpload(name.toStdString()));
        }
    }

    void aFullPathStartsAtTheServedFolder() {
        const std::string path = m_top.filePath("secret").toStdString();
        VERIFY_THROWS_WITH(served().open(path), "not found");
        VERIFY_CONTAINS(served({.makeFolders = true}).placeForUpload(path), "/tftp" + path);
    }

    void onlyTheServerLearnsOfALinkThatLeadsOut() {
        for (const char* name : {"outside", "OUTSIDE", "Sibling/Secret"}) {
            try {
                served({.ignoreCase = true}).open(name);
                QFAIL(name);
            } catch (const TransferError& refusal) {
                QCOMPARE(refusal.code(), ErrorCode::NotFound);
                QCOMPARE(refusal.forPeer(), "file not found");
            }
        }
        VERIFY_THROWS_WITH(served().open("outside"), "leads out of the served folder");
        VERIFY_THROWS_WITH(served().placeForUpload("sibling/new"), "leads out of the served folder");
    }

    void caseIsIgnoredOnlyWhereNothingMatchesExactly() {
        const Folder folder;
        folder.add("Boot/BCD", Bytes(1));
        folder.add("boot/Logo", Bytes(2));
        folder.add("boot/logo", Bytes(3));
        folder.add("Écran.bin", Bytes(4));
        const ServedFolder lenient(folder.path(), {.ignoreCase = true});
        for (const auto& [name, size] : {std::pair("\\boot\\bcd", 1U),
                                         {"boot/Logo", 2U},
                                         {"boot/logo", 3U},
                                         {"BOOT/logo", 3U},
                                         {"boot/LOGO", 2U},
                                         {"éCRAN.BIN", 4U}}) {
            QCOMPARE(lenient.open(name)->size(), size);
        }
        QVERIFY(lenient.placeForUpload("BOOT/bcd").endsWith("/Boot/BCD"));
        QVERIFY(lenient.placeForUpload("BOOT/New").endsWith("/Boot/New"));
        VERIFY_THROWS_WITH(ServedFolder(folder.path()).open("boot/bcd"), "not found");
    }

    void anUploadMayNameNewFoldersOnlyIfTheRulesSaySo() {
        VERIFY_THROWS_WITH(served().placeForUpload("a/b/new"), "--make-folders");
        QVERIFY(served({.makeFolders = true}).placeForUpload("Boot/a/b/new").endsWith("/tftp/Boot/a/b/new"));
    }

    void anUploadsNameMustBePrintable() { VERIFY_THROWS_WITH(served().placeForUpload("a\nb"), "printable"); }

    void onlyAFolderIsServed() {
        VERIFY_THROWS_WITH(ServedFolder{m_top.filePath("secret")}, "not a folder");
        VERIFY_THROWS_WITH(ServedFolder{m_top.filePath("none")}, "no such folder");
    }

    void anAllowListTakesAddressesAndSubnets() {
        const AllowList list("192.0.2.7, 198.51.100.0/24 [2001:db8::]/32");
        for (const char* address : {"192.0.2.7", "198.51.100.200", "2001:db8::5"}) {
            QVERIFY(list.admits(QHostAddress(address)));
        }
        QVERIFY(!list.admits(QHostAddress("192.0.2.8")) && !list.admits(QHostAddress("::1")));
        for (const char* wrong : {"10.1", "board", "192.0.2.0/33"}) {
            VERIFY_THROWS_WITH(AllowList{wrong}, "is not an address");
        }
    }
};

BITMEND_TEST(ServedFolderTest)

} // namespace bitmend::test

#include "served_folder_test.moc"
