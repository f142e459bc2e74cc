#pragma once

#include <QSocketNotifier>
#include <QString>

#include <array>
#include <memory>

namespace bitmend::test {

/// Two serial ports, made of pseudo-terminals, whose bytes cross over while the event loop turns.
class NullModem {
public:
    /// Throws Error if the system has no pseudo-terminals.
    NullModem();
    ~NullModem();
    Q_DISABLE_COPY_MOVE(NullModem)

    /// `end` is 0 or 1.
    QString device(std::size_t end) const { return m_ends.at(end).device; }
    QString address(std::size_t end, unsigned baud = 4'000'000) const {
        return QString("serial:%1:%2").arg(device(end)).arg(baud);
    }
    /// So many bytes have left that end.
    std::size_t sentBy(std::size_t end) const { return m_ends.at(end).sent; }
    /// Makes bytes arrive at that end.
    void inject(std::size_t end, const QByteArray& bytes) const;
    /// Takes both ports away.
    void unplug();

private:
    struct End {
        int wire = -1;
        int port = -1; ///< held open, since the wire fails whenever nobody has the port
        QString device;
        std::size_t sent = 0;
        std::unique_ptr<QSocketNotifier> notifier;
    };

    std::array<End, 2> m_ends;
};

} // namespace bitmend::test
