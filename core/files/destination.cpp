#include "core/files/destination.h"

#include "core/base/text.h"
#include "core/engine/transfer_error.h"

namespace bitmend {

Destination::Destination(const QString& path, Overwrite overwrite, FileDemands demands,
                         MissingFolders folders)
    : m_demands(std::move(demands)) {
    if (!path.isEmpty()) {
        m_file.emplace(path, overwrite, folders);
    }
}

void Destination::requireWithinLimit(std::uint64_t bytes) const {
    if (bytes > m_demands.maxBytes) {
        throw TransferError(ErrorCode::DiskFull, "the file is larger than the server's limit of " +
                                                     counted(m_demands.maxBytes, "byte"));
    }
}

void Destination::requireSize(std::uint64_t bytes) const {
    requireWithinLimit(bytes);
    if (m_demands.size.value_or(bytes) != bytes) {
        throw TransferError(ErrorCode::BadOptions, "the server's file has " + counted(bytes, "byte") +
                                                       ", not the " + grouped(*m_demands.size) +
                                                       " that were expected");
    }
}

void Destination::requireHash(const std::string& sha256) const {
    if (!m_demands.sha256.empty() && sha256 != m_demands.sha256) {
        throw TransferError(ErrorCode::Undefined,
                            "the file's SHA-256 is " + sha256 + ", not the expected " + m_demands.sha256);
    }
}

void Destination::land(const std::string& sha256) {
    requireHash(sha256);
    if (m_file) {
        m_file->commit();
    }
    m_sha256 = sha256;
}

bool Destination::pollLanding(const std::string& sha256) {
    if (!m_sha256.empty()) {
        return true;
    }
    requireHash(sha256);
    try {
        if (m_file && !m_file->pollCommit()) {
            return false;
        }
    } catch (const NameTaken& failure) {
        throw TransferError(ErrorCode::AlreadyExists, failure.what(),
                            "the file already exists: another took its name during the transfer");
    }
    m_sha256 = sha256;
    return true;
}

} // namespace bitmend
