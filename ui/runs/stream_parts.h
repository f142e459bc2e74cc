#pragma once

#include <QString>

#include <string>

// What has arrived of the window's interrupted downloads, in a private folder. These calls wait on the disk.
namespace bitmend {

/// Where the download with this key is to be saved, so that its part lies beside it. It makes the folder,
/// and removes what is too old or too much. Throws Error.
QString placeForStream(const std::string& key);
/// Leaves the part of a transfer that is running.
void clearStreamParts();

} // namespace bitmend
