#pragma once

#include "ui/common/background_job.h"

namespace bitmend {

class Banner;

/// Asks where to save, writes there off the GUI thread, and says in a banner how it went.
class SaveJob : public BackgroundJob {
    Q_OBJECT

public:
    /// It must own all that it touches, and may throw Error.
    using Writer = std::function<void(const QString& path, Progress& progress)>;

    explicit SaveJob(Banner* notice);

    /// Calls `then`, if there is one, once the file is on the disk.
    void askAndWrite(const QString& title, const QString& suggestedName, const Writer& write,
                     const std::function<void()>& then = {});

private:
    Banner* m_notice;
};

} // namespace bitmend
