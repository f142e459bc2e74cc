#pragma once

#include "core/session/option_rules.h"
#include "ui/common/link_fields.h"

namespace bitmend {

/// Everything that the Server page's form holds. Choices that do not apply keep their values, and play no
/// part.
struct ServerChoices {
    QString folder; ///< these three as typed
    QString listen;
    QString allowList;
    Coding coding = Coding::Hamming32;
    bool singlePort = false;
    std::optional<std::uint64_t> maxBlockSize;
    std::optional<std::uint64_t> rate;
    FolderRules folderRules;
    bool takesUploads = false;
    bool overwrites = false;
    std::optional<std::uint64_t> maxUploadMegabytes;
    FlipStrength flips = FlipStrength::Normal;
    LinkFigures link;
    std::optional<std::uint64_t> seed;
    bool noUdpChecksum = false;

    /// What save() kept. That is never the uploads or the noise, which must be chosen anew in each run.
    static ServerChoices saved();
    void save() const;

    bool isPlain() const { return coding == Coding::Plain; }
    bool applies(ServerOption option) const;
    /// Throws Error if they cannot work.
    ServerSettings settings() const;
};

} // namespace bitmend
