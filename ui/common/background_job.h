#pragma once

#include "core/base/progress.h"

#include <QObject>
#include <QTimer>

#include <functional>
#include <memory>

namespace bitmend {

/// Runs work off the GUI thread, one piece at a time, and hands its result back on the GUI thread.
///
/// `work(Progress&)` returns a value and must own all that it touches, since it may outlive the job.
/// `done(value)` is not called after a failure, after cancel(), or once the job is gone.
class BackgroundJob : public QObject {
    Q_OBJECT

public:
    explicit BackgroundJob(QObject* parent = nullptr);
    ~BackgroundJob() override;

    /// Cancels whatever is running and starts this.
    template <typename Work, typename Done>
    void start(Work work, Done done) {
        cancel();
        startNext(std::move(work), std::move(done));
    }

    /// Lets what is running finish and report, then starts this, unless a later call has taken its place.
    template <typename Work, typename Done>
    void startNext(Work work, Done done) {
        enqueue([work = std::move(work), done = std::move(done)](Progress& progress) mutable -> Delivery {
            auto result = std::make_shared<std::invoke_result_t<Work&, Progress&>>(work(progress));
            return [done = std::move(done), result]() mutable { done(std::move(*result)); };
        });
    }

    void cancel();
    bool busy() const { return m_progress != nullptr; }
    /// Whether any job at all is busy: until none is, the window may still change by itself.
    static bool anyBusy();

signals:
    /// Ten times a second while work runs.
    void progressed(double fraction);
    /// The work threw; the message is plain text.
    void failed(const QString& message);
    void busyChanged(bool busy);

private:
    using Delivery = std::function<void()>;
    using Task = std::function<Delivery(Progress&)>;

    void enqueue(Task task);
    void launch(Task task);
    void finish(const Delivery& delivery);

    std::shared_ptr<Progress> m_progress;
    Task m_waiting;
    QTimer m_ticker;
};

/// Lets go of `object` on another thread, for things whose end may wait on the disk.
void releaseInBackground(std::shared_ptr<const void> object);

} // namespace bitmend
