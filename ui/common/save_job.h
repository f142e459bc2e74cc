#pragma once

#include "ui/common/background_job.h"
#include "ui/figures/figure.h"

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

    /// The name that the user gives decides between SVG, PDF and PNG. `check` may refuse it by throwing
    /// Error.
    void askAndWriteFigure(const QString& suggestedName, const Figure& figure, const Writer& check = {});
    /// Puts the figure on the clipboard, as a picture and as SVG.
    void copyFigure(const Figure& figure);

private:
    Banner* m_notice;
};

} // namespace bitmend
