#include "ui/common/job_progress.h"

#include "ui/common/background_job.h"
#include "ui/common/controls.h"

#include <QBoxLayout>
#include <QProgressBar>
#include <QPushButton>

namespace bitmend {

JobProgress::JobProgress(BackgroundJob* job, QWidget* parent) : QWidget(parent) {
    auto* bar = new QProgressBar;
    bar->setAccessibleName(tr("Progress"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(bar, 1);
    row->addWidget(actionButton(tr("Cancel"), this, [this, job] {
        job->cancel();
        emit cancelled();
    }));
    connect(job, &BackgroundJob::progressed, bar, [bar](double done) { bar->setValue(qRound(done * 100)); });
    connect(job, &BackgroundJob::busyChanged, this, [this, bar](bool busy) {
        bar->setValue(0);
        setVisible(busy);
    });
    hide();
}

} // namespace bitmend
