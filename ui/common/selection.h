#pragma once

#include <QObject>

#include <cstdint>
#include <optional>

namespace bitmend {

/// Bytes `first` up to, but not including, `end`.
struct ByteRange {
    std::uint64_t first = 0;
    std::uint64_t end = 0;

    bool contains(std::uint64_t offset) const { return offset >= first && offset < end; }
};

/// What is selected in a transfer, and whether its views keep to the newest data. They all share one.
class Selection : public QObject {
    Q_OBJECT

public:
    bool following() const { return m_following; }
    /// A packet or a time-out.
    std::optional<std::uint64_t> record() const { return m_record; }
    /// The part of the file that the selected word or packet carries.
    ByteRange bytes() const { return m_bytes; }

    void setFollowing(bool following);
    void setRecord(std::optional<std::uint64_t> record);
    void setBytes(ByteRange bytes);
    /// For a view that the user has scrolled or clicked.
    void stopFollowing();

signals:
    void followingChanged(bool following);
    void followingStoppedByUser();
    void recordChanged();
    void bytesChanged();

private:
    bool m_following = false;
    std::optional<std::uint64_t> m_record;
    ByteRange m_bytes;
};

} // namespace bitmend
