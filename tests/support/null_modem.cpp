#include "tests/support/null_modem.h"

#include "core/base/error.h"

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <cstdlib>
#include <utility>

namespace bitmend::test {

NullModem::NullModem() {
    for (std::size_t index = 0; index < m_ends.size(); ++index) {
        End& end = m_ends.at(index);
        end.wire = ::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
        if (end.wire < 0 || ::grantpt(end.wire) != 0 || ::unlockpt(end.wire) != 0) {
            throw Error("this system has no pseudo-terminals");
        }
        end.device = ::ptsname(end.wire);
        end.port = ::open(qPrintable(end.device), O_RDWR | O_NOCTTY | O_CLOEXEC);
        termios settings{};
        ::cfmakeraw(&settings);
        ::cfsetspeed(&settings, B9600);
        ::tcsetattr(end.port, TCSANOW, &settings);
        end.notifier = std::make_unique<QSocketNotifier>(end.wire, QSocketNotifier::Read);
        QObject::connect(end.notifier.get(), &QSocketNotifier::activated, [this, &end, index] {
            QByteArray bytes(4096, 0);
            bytes.truncate(std::max<qsizetype>(::read(end.wire, bytes.data(), bytes.size()), 0));
            end.sent += bytes.size();
            inject(1 - index, bytes);
        });
    }
}

NullModem::~NullModem() {
    unplug();
}

void NullModem::inject(std::size_t end, const QByteArray& bytes) const {
    // What the port has no room for is lost, as in an overrun.
    std::ignore = ::write(m_ends.at(end).wire, bytes.data(), bytes.size());
}

void NullModem::unplug() {
    for (End& end : m_ends) {
        if (std::exchange(end.notifier, nullptr)) {
            ::close(end.wire);
            ::close(end.port);
        }
    }
}

} // namespace bitmend::test
