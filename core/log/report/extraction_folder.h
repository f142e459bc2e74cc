#pragma once

#include "core/log/index/transfer_log.h"
#include "core/system/output_file.h"

#include <QDir>
#include <QHash>

namespace bitmend {

/// Saves the files of a capture in one folder, and never outside it, whatever their names on the wire.
class ExtractionFolder {
public:
    /// Makes the folder if need be. Throws Error.
    ExtractionFolder(const QString& path, Overwrite overwrite);

    /// Returns the file's path. The second "a.bin" becomes "a-2.bin". Throws as recoverFile() does.
    QString save(const TransferLog& log, Progress& progress);

private:
    QString claimName(std::string_view wireName);

    QDir m_folder;
    Overwrite m_overwrite;
    QHash<QString, int> m_uses; ///< by case-folded name, since some file systems fold
};

} // namespace bitmend
