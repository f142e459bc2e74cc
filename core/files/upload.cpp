#include "core/files/upload.h"

#include "core/engine/transfer_error.h"

#include <QFileInfo>

namespace bitmend {

std::shared_ptr<Destination> admitUpload(const FileStore& files, std::string_view name,
                                         std::uint64_t statedSize, const UploadRules& rules) {
    if (!rules.allowed) {
        throw TransferError(ErrorCode::AccessViolation, "this server takes no uploads");
    }
    const QFileInfo target(files.placeForUpload(name));
    if (rules.overwrite == Overwrite::Refuse && target.exists()) {
        throw TransferError(ErrorCode::AlreadyExists,
                            "the file already exists, and this server does not overwrite");
    }
    if (!QFileInfo(nearestExisting(target.path())).isWritable() ||
        (target.exists() && !target.isWritable())) {
        throw TransferError(ErrorCode::AccessViolation, "the server has no permission to write the file");
    }
    auto destination = std::make_shared<Destination>(
        target.filePath(), rules.overwrite, FileDemands{.maxBytes = rules.maxBytes}, MissingFolders::Make);
    destination->requireWithinLimit(statedSize);
    return destination;
}

} // namespace bitmend
