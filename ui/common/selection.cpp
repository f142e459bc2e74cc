#include "ui/common/selection.h"

#include <utility>

namespace bitmend {

void Selection::setFollowing(bool following) {
    if (std::exchange(m_following, following) != following) {
        emit followingChanged(following);
    }
}

void Selection::setRecord(std::optional<std::uint64_t> record) {
    m_record = record;
    emit recordChanged();
}

void Selection::setBytes(ByteRange bytes) {
    m_bytes = bytes;
    emit bytesChanged();
}

void Selection::stopFollowing() {
    setFollowing(false);
    emit followingStoppedByUser();
}

} // namespace bitmend
