#include "core/session/watched_transfer.h"

#include "core/session/server.h"

namespace bitmend {

struct WatchedTransfer::Ends {
    std::unique_ptr<Server> server;
    std::unique_ptr<Client> client;
};

WatchedTransfer::WatchedTransfer(QObject* parent, Clock::Source time)
    : QObject(parent), m_time(std::move(time)), m_thread(std::make_unique<NetworkThread<Ends>>()) {}

WatchedTransfer::~WatchedTransfer() {
    cancel(); // tells the peer
    m_thread.reset();
}

void WatchedTransfer::start(const TransferPlan& plan, const Pace& pace) {
    m_thread->post([this, plan, pace](Ends& ends) {
        try {
            begin(ends, plan, pace);
        } catch (const Error& failure) {
            ends = {};
            emit finished(Outcome::failure(failure.what()));
        }
    });
}

void WatchedTransfer::begin(Ends& ends, TransferPlan plan, const Pace& pace) {
    ends = {};
    const auto clock = std::make_shared<Clock>(m_time);
    if (!plan.builtInFile.isEmpty()) {
        const ServerSettings settings{.listen = {QHostAddress::LocalHost, 0},
                                      .policy = {.coding = plan.client.request.kind.coding()},
                                      .seed = plan.seed,
                                      .link = plan.link};
        ends.server = std::make_unique<Server>(
            settings, std::make_unique<SingleFile>(plan.client.request.name, plan.builtInFile), clock);
        connect(ends.server.get(), &Server::sessionEnded, this, &WatchedTransfer::builtInServerEnded);
        plan.client.server = {settings.listen.address.toString(), ends.server->endpoint().port};
    }
    const QString download = plan.placeForDownload ? plan.placeForDownload() : QString();
    if (!download.isEmpty()) {
        plan.client.path = download;
        plan.client.overwrite = Overwrite::Allow;
    }
    ends.client = std::make_unique<Client>(plan.client, clock);

    const std::shared_ptr<LogFile> file = LogFile::temporary();
    connect(ends.client.get(), &Client::logStarted, this,
            [this, file](const auto& log) { emit logStarted(log, file); });
    connect(ends.client.get(), &Client::finished, ends.client.get(),
            [this, download](const TransferReport& report) { finish(report, download); });
    connect(ends.client.get(), &Client::peerSilent, this, &WatchedTransfer::peerSilent);
    ends.client->gate().setPace(pace);
    ends.client->gate().step();
    ends.client->start({std::make_shared<PcapngWriter>(file), true});
}

/// It runs on the transfer's thread, and its signals follow the client's others to this object's thread.
void WatchedTransfer::finish(const TransferReport& report, const QString& download) {
    Outcome outcome = report.outcome;
    std::shared_ptr<const LogFile> resumed;
    if (outcome.ok() && !download.isEmpty()) {
        try {
            resumed = report.status.resumed() ? LogFile::open(download) : nullptr;
            QFile::remove(download);
        } catch (const Error& failure) {
            outcome = Outcome::failure(failure.what());
        }
    }
    QMetaObject::invokeMethod(this, [this, outcome, resumed] {
        if (resumed) {
            emit resumedFileArrived(resumed);
        }
        emit finished(outcome);
    });
}

void WatchedTransfer::setPace(const Pace& pace) {
    withClient([pace](Client& client) { client.gate().setPace(pace); });
}

void WatchedTransfer::step() {
    withClient([](Client& client) { client.gate().step(); });
}

void WatchedTransfer::cancel() {
    withClient([](Client& client) { client.cancel(); });
}

void WatchedTransfer::withClient(std::function<void(Client&)> action) {
    m_thread->post([action = std::move(action)](Ends& ends) {
        if (ends.client) {
            action(*ends.client);
        }
    });
}

} // namespace bitmend
