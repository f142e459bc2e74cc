#pragma once

#include "core/engine/transfer_kind.h"
#include "core/files/resume/part_record.h"
#include "core/system/output_file.h"

namespace bitmend {

/// How the names of kept parts begin. A server keeps those of pushes, and a client those of downloads.
QString keptPartPrefix(Direction direction);

/// What has arrived of one file, in a hidden file beside its destination that outlives the process. Each byte
/// lies in its final place, and a PartRecord follows them. Only one transfer at a time can have a part.
/// Throws Error.
class KeptPart {
public:
    static QString pathFor(const OutputFile& output, Direction direction);
    /// Removes the part at the path, unless a transfer has it. False if it is still there.
    static bool removeIfIdle(const QString& path);

    /// Opens the output's part, or makes one, and has the output keep its bytes there.
    KeptPart(OutputFile& output, Direction direction);
    /// Removes a part that holds nothing.
    ~KeptPart();
    Q_DISABLE_COPY_MOVE(KeptPart)

    /// The ranges that it holds of this very file. A part of any other file, or a damaged one, is emptied.
    std::vector<stream::Range> begin(std::uint64_t size, const stream::Digest& digest);
    /// Records the ranges. It does nothing before begin(), or after clear().
    void keep(const std::vector<stream::Range>& ranges);
    void clear();
    /// Says whether the output is being committed. Meanwhile the part is the output's alone.
    void setLanding(bool landing) { m_landing = landing; }

private:
    std::optional<PartRecord> storedRecord(std::uint64_t size) const;

    QString m_path;
    QString m_shownName;
    std::shared_ptr<QFile> m_file = std::make_shared<QFile>();
    std::optional<PartRecord> m_record;
    bool m_landing = false;
};

} // namespace bitmend
