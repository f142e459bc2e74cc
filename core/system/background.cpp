#include "core/system/background.h"

#include <QThreadPool>

namespace bitmend {
namespace {

struct DiskThreads : QThreadPool {
    /// They wait rather than compute, so their number does not follow the processor's cores.
    DiskThreads() { setMaxThreadCount(64); }
};

} // namespace

void startInBackground(std::function<void()> work) {
    static DiskThreads threads;
    threads.start(std::move(work));
}

} // namespace bitmend
