#pragma once

#include "core/files/file_source.h"

#include <memory>

namespace bitmend {

/// The files that a server offers. A refusal is a TransferError that is fit for the peer to read.
class FileStore {
public:
    virtual ~FileStore() = default;

    virtual std::unique_ptr<FileSource> open(std::string_view name) const = 0;
    /// The path at which an upload of this name is to land. By default there is none.
    virtual QString placeForUpload(std::string_view name) const;
    /// The folder in or under which all uploads land. By default there is none.
    virtual QString uploadFolder() const { return {}; }
};

/// One file, under one name, and nothing else: what the window's built-in server offers.
class SingleFile : public FileStore {
public:
    SingleFile(std::string name, QString path) : m_name(std::move(name)), m_path(std::move(path)) {}

    std::unique_ptr<FileSource> open(std::string_view name) const override;

private:
    std::string m_name;
    QString m_path;
};

/// How a served folder matches names to its files.
struct FolderRules {
    bool ignoreCase = false;  ///< where no name matches exactly
    bool makeFolders = false; ///< that an upload's name needs
};

/// The ordinary files in and under a folder. "Boot\BCD" and "/pxelinux.0" resolve inside it; no name and
/// no link leads out of it.
class ServedFolder : public FileStore {
public:
    /// Throws Error unless the path is a folder.
    explicit ServedFolder(const QString& path, const FolderRules& rules = {});

    std::unique_ptr<FileSource> open(std::string_view name) const override;
    /// In a folder that exists, or that the rules allow to be made. If anything is there already, it is an
    /// ordinary file.
    QString placeForUpload(std::string_view name) const override;
    QString uploadFolder() const override { return m_root; }

private:
    QString pathInside(std::string_view name) const;
    /// The path with as many of its parts as exist in some case spelled as they are on the disk.
    QString inCaseOnDisk(const QString& path) const;
    QString folderForUpload(const QString& wanted) const;
    bool leadsOut(const QString& path) const;
    bool isUnfinished(const QString& path) const;

    QString m_root; ///< canonical, and ends in a slash, so that no sibling's name can start the same
    FolderRules m_rules;
};

} // namespace bitmend
