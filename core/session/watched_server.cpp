#include "core/session/watched_server.h"

#include "core/session/server.h"
#include "core/system/qt_bytes.h"

namespace bitmend {

struct WatchedServer::Running {
    std::unique_ptr<Server> server;
};

WatchedServer::WatchedServer(QObject* parent)
    : QObject(parent), m_thread(std::make_unique<NetworkThread<Running>>()) {}

WatchedServer::~WatchedServer() {
    stop();
    m_thread.reset();
}

void WatchedServer::start(ServerSettings settings, const QString& folder, std::size_t keptLogs) {
    settings.reservedFiles += keptLogs + settings.maxSessions;
    m_thread->post([this, settings, folder](Running& running) {
        try {
            running.server =
                std::make_unique<Server>(settings, std::make_unique<ServedFolder>(folder, settings.folder));
        } catch (const Error& failure) {
            emit stopped(failure.what());
            return;
        }
        running.server->recordWith([this]() -> Recording {
            try {
                return {std::make_shared<PcapngWriter>(LogFile::temporary()), true};
            } catch (const Error& failure) {
                emit recordingFailed(failure.what());
                return {};
            }
        });
        connect(running.server.get(), &Server::logStarted, this, &WatchedServer::sessionStarted);
        connect(running.server.get(), &Server::portLost, running.server.get(),
                [this, &running](const QString& cause) {
                    running.server.release()->deleteLater();
                    emit stopped(cause);
                });
        emit started(qtText(running.server->address()));
    });
}

void WatchedServer::stop() {
    m_thread->post([this](Running& running) {
        if (running.server) {
            running.server->abortSessions();
            running.server.reset();
            emit stopped({});
        }
    });
}

} // namespace bitmend
