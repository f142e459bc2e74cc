#pragma once

#include "core/engine/notice.h"

namespace bitmend {

/// What to do about a kind of notice, in terms of the window's controls: `notice.worded(windowRemedy)`.
std::string_view windowRemedy(NoticeKind kind);

} // namespace bitmend
