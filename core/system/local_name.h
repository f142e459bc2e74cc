#pragma once

#include <QString>

#include <string_view>

namespace bitmend {

/// The last part of a file name from the wire, made safe to create in any folder: no path, no leading dot
/// or dash, no control characters, never empty.
QString safeLocalName(std::string_view wireName);

} // namespace bitmend
