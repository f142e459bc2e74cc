#include "tests/support/test_registry.h"

#include <QFileInfo>
#include <QMap>

namespace bitmend::test {
namespace {

QMap<QString, std::function<std::unique_ptr<QObject>()>>& registeredTests() {
    static QMap<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

Registration::Registration(const char* file, std::function<std::unique_ptr<QObject>()> create) {
    registeredTests()[QFileInfo(file).baseName()] = std::move(create);
}

int runNamedTest(QStringList arguments) {
    const auto create = registeredTests().value(arguments.value(1));
    if (!create) {
        qCritical("Name one of these tests:\n%s", qPrintable(registeredTests().keys().join('\n')));
        return 2;
    }
    arguments.removeAt(1);
    return QTest::qExec(create().get(), arguments);
}

QString messageThrownBy(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& failure) {
        return failure.what();
    }
    return "(nothing thrown)";
}

} // namespace bitmend::test
