#include "core/session/allow_list.h"

#include "core/base/error.h"
#include "core/system/qt_bytes.h"

#include <QRegularExpression>

#include <algorithm>

namespace bitmend {

AllowList::AllowList(const QString& text) {
    static const QRegularExpression separators("[\\s,;]+");
    for (QString entry : text.split(separators, Qt::SkipEmptyParts)) {
        const auto subnet = QHostAddress::parseSubnet(entry.remove('[').remove(']'));
        // Qt takes "10.1" for 10.1.0.0/16, so a slip would admit thousands.
        const QString address = entry.section('/', 0, 0);
        const bool whole = address.contains(':') || (address.count('.') == 3 && !address.endsWith('.'));
        if (subnet.first.isNull() || !whole) {
            throw Error(quotedName(entry) +
                        " is not an address or a subnet: write 192.0.2.7, 192.0.2.0/24 or 2001:db8::/32");
        }
        m_subnets.append(subnet);
    }
}

bool AllowList::admits(const QHostAddress& address) const {
    return admitsAll() || std::any_of(m_subnets.begin(), m_subnets.end(),
                                      [&](const auto& subnet) { return address.isInSubnet(subnet); });
}

} // namespace bitmend
