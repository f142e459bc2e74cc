#pragma once

#include "ui/common/background_job.h"

namespace bitmend {

class Banner;

/// Writes files off the GUI thread, and says in a banner how each one went.
class SaveJob {
public:
    explicit SaveJob(Banner* notice);

    /// `write` must own all that it touches, and may throw Error.
    void save(const QString& path, std::function<void()> write);

private:
    Banner* m_notice;
    BackgroundJob m_job;
};

} // namespace bitmend
