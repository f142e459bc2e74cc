#include "core/system/user.h"

#include "core/base/error.h"
#include "core/system/qt_bytes.h"

#include <cerrno>
#include <system_error>

#ifdef Q_OS_UNIX
#include <grp.h>
#include <pwd.h>
#include <unistd.h>
#endif

namespace bitmend {

#ifdef Q_OS_UNIX

User::User(const QString& name) {
    const passwd* account = ::getpwnam(name.toUtf8().constData());
    bool isNumber = false;
    if (const unsigned number = name.toUInt(&isNumber); account == nullptr && isNumber) {
        account = ::getpwuid(number);
    }
    if (account == nullptr) {
        throw Error("this system has no user " + quotedName(name));
    }
    m_name = account->pw_name;
    m_id = account->pw_uid;
    m_group = account->pw_gid;
}

void User::become() const {
    if (::getuid() == m_id && ::geteuid() == m_id) {
        return;
    }
    // The groups go first, since only root may change them.
    if (::initgroups(m_name.c_str(), m_group) != 0 || ::setgid(m_group) != 0 || ::setuid(m_id) != 0) {
        const int cause = errno;
        throw Error("cannot become the user " + inQuotes(m_name) + ": " +
                    (cause == EPERM ? "only root may" : std::generic_category().message(cause)));
    }
}

#else

User::User(const QString& /*name*/) {
    throw Error("a program cannot change its user on this system");
}

void User::become() const {}

#endif

} // namespace bitmend
