#pragma once

#include <QTimer>

#include <optional>

namespace bitmend {

/// A position in an ended transfer, and the clock that moves it on.
class Replay : public QObject {
    Q_OBJECT

public:
    Replay();

    /// Stops, and shows all of a transfer with so many records.
    void reset(std::uint64_t records);
    /// Zero plays the whole transfer in a few seconds, however long it is.
    void setInterval(std::chrono::milliseconds interval);

    /// From the end, both begin again at the first record.
    void play();
    void step();
    void pause();
    void moveTo(std::uint64_t records);
    void skipToEnd() { moveTo(m_records); }

    bool playing() const { return m_timer.isActive(); }
    /// How many records are shown; unset for all of them.
    std::optional<std::uint64_t> position() const { return m_position; }

signals:
    void changed();

private:
    void advance(std::uint64_t records);

    QTimer m_timer;
    std::chrono::milliseconds m_interval{};
    std::uint64_t m_records = 0;
    std::optional<std::uint64_t> m_position;
};

} // namespace bitmend
