#pragma once

#include "ui/file_tools/stream_dialog.h"

// The window's forms of the commands of the same names.
namespace bitmend {

StreamToolKind encodeToolKind();
StreamToolKind decodeToolKind();
StreamToolKind corruptToolKind();

} // namespace bitmend
