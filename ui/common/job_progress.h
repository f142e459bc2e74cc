#pragma once

#include <QWidget>

namespace bitmend {

class BackgroundJob;

/// A progress bar and a Cancel button that show while a job runs.
class JobProgress : public QWidget {
    Q_OBJECT

public:
    explicit JobProgress(BackgroundJob* job, QWidget* parent = nullptr);

signals:
    /// The user has cancelled the job.
    void cancelled();
};

} // namespace bitmend
