#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <type_traits>

// Work that waits on the disk, moved off a thread that has packets to answer.
namespace bitmend {

/// Runs the work on a pool of threads. The program does not exit before it is done.
void startInBackground(std::function<void()> work);

/// The future holds the result or the exception. Dropping it does not wait, so the work must own all that it
/// uses.
template <typename Work>
std::future<std::invoke_result_t<Work>> inBackground(Work work) {
    const auto task = std::make_shared<std::packaged_task<std::invoke_result_t<Work>()>>(std::move(work));
    auto future = task->get_future();
    startInBackground([task] { (*task)(); });
    return future;
}

template <typename Result>
bool isReady(const std::future<Result>& future) {
    return future.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

} // namespace bitmend
