#include "ui/common/background_job.h"

#include <QCoreApplication>
#include <QPointer>
#include <QSet>
#include <QThreadPool>

#include <utility>

namespace bitmend {
namespace {

/// More threads than cores, so that a long export never keeps the grid waiting for its rows.
/// The application waits for the global pool before it goes, so work can always post to it.
QThreadPool& jobPool() {
    constexpr int leastThreads = 12;
    QThreadPool& pool = *QThreadPool::globalInstance();
    pool.setMaxThreadCount(std::max(pool.maxThreadCount(), leastThreads));
    return pool;
}

QSet<const BackgroundJob*> everyJob; // only the GUI thread touches it

} // namespace

BackgroundJob::BackgroundJob(QObject* parent) : QObject(parent) {
    everyJob.insert(this);
    m_ticker.setInterval(100);
    connect(&m_ticker, &QTimer::timeout, this, [this] { emit progressed(m_progress->fraction()); });
}

BackgroundJob::~BackgroundJob() {
    everyJob.remove(this);
    if (m_progress) {
        m_progress->cancel();
    }
}

void BackgroundJob::cancel() {
    m_waiting = nullptr;
    if (m_progress) {
        std::exchange(m_progress, nullptr)->cancel();
        m_ticker.stop();
        emit busyChanged(false);
    }
}

bool BackgroundJob::anyBusy() {
    return std::any_of(everyJob.cbegin(), everyJob.cend(), std::mem_fn(&BackgroundJob::busy));
}

void BackgroundJob::enqueue(Task task) {
    if (busy()) {
        m_waiting = std::move(task);
        return;
    }
    launch(std::move(task));
    m_ticker.start();
    emit busyChanged(true);
}

void BackgroundJob::launch(Task task) {
    m_progress = std::make_shared<Progress>();
    jobPool().start(
        [job = QPointer(this), progress = m_progress, task = std::move(task), application = qApp] {
            Delivery delivery;
            try {
                delivery = task(*progress);
            } catch (const std::exception& failure) {
                delivery = [job, message = QString::fromUtf8(failure.what())] { emit job->failed(message); };
            }
            // Only the GUI thread cancels, and the job does so as it goes: there, "not cancelled" means
            // "still here".
            QMetaObject::invokeMethod(
                application,
                [job, progress, delivery] {
                    if (!progress->cancelled()) {
                        job->finish(delivery);
                    }
                },
                Qt::QueuedConnection);
        });
}

void BackgroundJob::finish(const Delivery& delivery) {
    if (m_waiting) {
        launch(std::exchange(m_waiting, nullptr));
    } else {
        m_progress.reset();
        m_ticker.stop();
        emit busyChanged(false);
    }
    delivery();
}

void releaseInBackground(std::shared_ptr<const void> object) {
    jobPool().start([object = std::move(object)]() mutable { object.reset(); });
}

} // namespace bitmend
