#pragma once

#include "core/files/destination.h"
#include "core/files/file_store.h"

namespace bitmend {

/// Which uploads a server takes.
struct UploadRules {
    bool allowed = false;
    Overwrite overwrite = Overwrite::Refuse;
    std::uint64_t maxBytes = std::uint64_t{1} << 30U;
};

/// Where a file that a client sends is to land. `statedSize` is 0 if the client has stated none. Throws Error
/// if the rules or the store refuse the file.
std::shared_ptr<Destination> admitUpload(const FileStore& files, std::string_view name,
                                         std::uint64_t statedSize, const UploadRules& rules);

} // namespace bitmend
