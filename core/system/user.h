#pragma once

#include <QString>

namespace bitmend {

/// An account of this system, for a server that has bound its port as root to go on as.
class User {
public:
    /// By its name or its number. Throws Error if there is no such account.
    explicit User(const QString& name);

    /// Gives the whole process this user's identity and groups, for good. Throws Error if it may not.
    void become() const;

private:
    std::string m_name;
    unsigned m_id = 0;
    unsigned m_group = 0;
};

} // namespace bitmend
