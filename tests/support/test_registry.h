#pragma once

#include <QTest>

#include <functional>
#include <memory>

namespace bitmend::test {

/// Makes a Qt Test class known by the stem of its file's name.
struct Registration {
    Registration(const char* file, std::function<std::unique_ptr<QObject>()> create);
};

/// Runs the class that the first argument names; the other arguments are Qt Test's own.
int runNamedTest(QStringList arguments);

} // namespace bitmend::test

/// Follows the one test class of a *_test.cpp file.
#define BITMEND_TEST(Class)                                                                                  \
    const bitmend::test::Registration registered##Class(__FILE__, [] { return std::make_unique<Class>(); });

/// Passes if `text`, a QString or a std::string, holds `part`.
#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QString whole = bitmend::test::asQString(text);                                                \
        QVERIFY2(whole.contains(bitmend::test::asQString(part)), qPrintable("in: " + whole));                \
    } while (false)

/// Passes if `statement` throws an exception whose message holds `part`.
#define VERIFY_THROWS_WITH(statement, part)                                                                  \
    VERIFY_CONTAINS(bitmend::test::messageThrownBy([&] { statement; }), part)

namespace bitmend::test {

inline QString asQString(const QString& text) {
    return text;
}
inline QString asQString(const char* text) {
    return text;
}
inline QString asQString(const std::string& text) {
    return QString::fromStdString(text);
}

/// The message of the exception that `action` throws, or "(nothing thrown)".
QString messageThrownBy(const std::function<void()>& action);

} // namespace bitmend::test
