#include "core/files/upload.h"

#include "core/base/text.h"
#include "core/engine/outcome.h"
#include "core/tftp/options.h"

#include <QFileInfo>

namespace bitmend {

Upload::Upload(const FileStore& files, const RequestPacket& request, const UploadRules& rules)
    : m_rules(rules) {
    if (!rules.allowed) {
        throw TransferError(ErrorCode::AccessViolation, "this server takes no uploads");
    }
    m_path = files.placeForUpload(request.name);
    checkName();
    checkSize(readOptions(request.options).size.value_or(0));
    const QFileInfo target(m_path);
    if (!QFileInfo(nearestExisting(target.path())).isWritable() ||
        (target.exists() && !target.isWritable())) {
        throw TransferError(ErrorCode::AccessViolation, "the server has no permission to write the file");
    }
    m_file.emplace(m_path, rules.overwrite, "", MissingFolders::Make);
}

void Upload::write(ByteView bytes) {
    m_written += bytes.size();
    checkSize(m_written);
    m_file->write(bytes);
}

void Upload::commit() {
    checkName(); // another upload may have taken it meanwhile
    m_file->commit();
}

void Upload::checkSize(std::uint64_t bytes) const {
    if (bytes > m_rules.maxBytes) {
        throw TransferError(ErrorCode::DiskFull, "the file is larger than the server's limit of " +
                                                     counted(m_rules.maxBytes, "byte"));
    }
}

void Upload::checkName() const {
    if (m_rules.overwrite == Overwrite::Refuse && QFileInfo::exists(m_path)) {
        throw TransferError(ErrorCode::AlreadyExists,
                            "the file already exists, and this server does not overwrite");
    }
}

} // namespace bitmend
