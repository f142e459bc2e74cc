#pragma once

#include <QThread>

#include <functional>
#include <memory>

namespace bitmend {

/// A thread with an event loop, and one `State` that is made, used and destroyed only there.
/// This is how the window keeps sockets and files off the GUI thread.
template <typename State>
class NetworkThread {
public:
    NetworkThread() {
        m_thread.setObjectName("network");
        m_anchor.moveToThread(&m_thread);
        m_thread.start();
    }

    /// Waits for what has been posted, and for the state to go.
    ~NetworkThread() {
        QMetaObject::invokeMethod(&m_anchor, [this] {
            m_state.reset();
            m_thread.quit();
        });
        m_thread.wait();
    }
    Q_DISABLE_COPY_MOVE(NetworkThread)

    /// Runs `action` on the thread, after all that were posted before it. It must not throw.
    void post(std::function<void(State&)> action) {
        QMetaObject::invokeMethod(&m_anchor, [this, action = std::move(action)] {
            if (!m_state) {
                m_state = std::make_unique<State>();
            }
            action(*m_state);
        });
    }

private:
    QThread m_thread;
    QObject m_anchor;
    std::unique_ptr<State> m_state;
};

} // namespace bitmend
