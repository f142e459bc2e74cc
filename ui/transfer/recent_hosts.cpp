#include "ui/transfer/recent_hosts.h"

#include "ui/common/settings.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace bitmend {
namespace {

constexpr const char* hostNamesKey = "recent/hosts";
constexpr const char* hostChoicesKey = "recent/hostChoices";
const QStringList savedDialectNames{"plain", "classic", "stream"}; // in the order of Dialect

QJsonValue savedForm(bool value) {
    return value;
}

QJsonValue savedForm(const QString& value) {
    return value;
}

QJsonValue savedForm(const std::optional<std::uint64_t>& value) {
    return value ? QJsonValue(static_cast<qint64>(*value)) : QJsonValue();
}

QJsonValue savedForm(const std::optional<Duration>& value) {
    return value ? QJsonValue(inSeconds(*value)) : QJsonValue();
}

// Each of these leaves the value as it is if what was saved makes no sense.

void restoreValue(const QJsonValue& saved, bool& value) {
    value = saved.toBool(value);
}

void restoreValue(const QJsonValue& saved, QString& value) {
    value = saved.toString(value);
}

void restoreValue(const QJsonValue& saved, std::optional<std::uint64_t>& value) {
    if (const qint64 number = saved.toInteger(-1); number >= 0) {
        value = static_cast<std::uint64_t>(number);
    }
}

void restoreValue(const QJsonValue& saved, std::optional<Duration>& value) {
    if (const double seconds = saved.toDouble(); seconds > 0 && seconds <= inSeconds(std::chrono::hours(1))) {
        value = fromSeconds(seconds);
    }
}

QJsonObject savedForm(const HostChoices& choices) {
    QJsonObject saved{{"dialect", savedDialectNames.at(static_cast<int>(choices.dialect))},
                      {"injectsErrors", choices.injectsErrors}};
    HostChoices::forEachOption([&](const char* key, ClientOption /*option*/, auto member) {
        if (choices.*member != HostChoices{}.*member) {
            saved[key] = savedForm(choices.*member);
        }
    });
    return saved;
}

HostChoices restoredChoices(const QJsonObject& saved) {
    HostChoices choices;
    if (const qsizetype dialect = savedDialectNames.indexOf(saved["dialect"].toString()); dialect >= 0) {
        choices.dialect = static_cast<Dialect>(dialect);
    }
    restoreValue(saved["injectsErrors"], choices.injectsErrors);
    HostChoices::forEachOption([&](const char* key, ClientOption /*option*/, auto member) {
        restoreValue(saved[key], choices.*member);
    });
    return choices;
}

} // namespace

RecentHosts::RecentHosts() : m_names(savedSetting(hostNamesKey).toStringList()) {
    const QJsonObject saved =
        QJsonDocument::fromJson(savedSetting(hostChoicesKey).toString().toUtf8()).object();
    for (const QString& host : std::as_const(m_names)) {
        if (saved.contains(host)) {
            m_choices[host] = restoredChoices(saved[host].toObject());
        }
    }
    m_choices[builtInServer] = TransferChoices{}.host;
}

void RecentHosts::introduce(const QString& host, Coding coding) {
    HostChoices& choices = m_choices[host];
    if (coding == Coding::Plain) {
        choices.dialect = Dialect::Plain;
    } else if (choices.dialect == Dialect::Plain) {
        choices.dialect = HostChoices{}.dialect;
    }
}

void RecentHosts::remember(const QString& host, const HostChoices& choices) {
    if (!m_choices.contains(host)) {
        m_choices.remove({}); // they were meant for this host, and not for the next new one
    }
    m_names = withMostRecent(m_names, host);
    m_choices[host] = choices;
    QJsonObject saved;
    for (const QString& name : std::as_const(m_names)) {
        if (m_choices.contains(name)) {
            saved[name] = savedForm(m_choices[name]);
        }
    }
    saveSetting(hostNamesKey, m_names);
    saveSetting(hostChoicesKey, QString::fromUtf8(QJsonDocument(saved).toJson(QJsonDocument::Compact)));
}

QString RecentHosts::keyOf(const QString& host) const {
    if (isBuiltInServer(host)) {
        return builtInServer;
    }
    return m_choices.contains(host) ? host : QString();
}

} // namespace bitmend
