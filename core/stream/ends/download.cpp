#include "core/stream/ends/end.h"

namespace bitmend::stream {
namespace {

using std::chrono::milliseconds;

/// On a noisy link most requests are lost, so they are repeated more steadily than TFTP's timer would.
constexpr Duration maxRequestGap = milliseconds(1500);
constexpr Duration minOpenGap = milliseconds(50);
constexpr Duration usualOpenGap = std::chrono::seconds(1);
constexpr Duration busyPollGap = milliseconds(100);

/// A client's download. It repeats its OPEN until data comes, and again in an outage, which lets a restarted
/// server take the stream up.
class Download : public End {
public:
    /// `roundTrip` is that of a TFTP request, if one has been answered, and `lossy` says that it had to be
    /// repeated.
    Download(Open open, const Settings& settings, Sink& sink, std::optional<Duration> roundTrip = {},
             bool lossy = false)
        : End(Side::Client, static_cast<TransferId>(settings.secret), settings), m_open(std::move(open)),
          m_sink(sink), m_roundTrip(roundTrip.value_or(Duration::zero())), m_wasAnswered(roundTrip),
          m_lossy(lossy) {}

private:
    void onStart() override {
        if (m_wasAnswered) {
            noteOpened();
        } else {
            m_gap = firstGapOnLine();
            sendOpen();
        }
    }

    void onAccept(const Accept& accept) override {
        if (!std::exchange(m_wasAnswered, true)) {
            noteOpened();
            m_roundTrip = std::max(now() - m_lastOpen, openingTime());
        }
        if (accept.busy) {
            noteBusy();
            m_token = 0;
            awaitData(std::max(busyPollGap, m_roundTrip));
            return;
        }
        if (accept.terms.token == m_token || !accept.terms.size || isWhole()) {
            return;
        }
        if (receiver() == nullptr) {
            startReceiving(m_sink, accept.terms);
        } else {
            receiver()->adopt(accept.terms);
        }
        m_token = accept.terms.token;
        awaitData(std::max(minOpenGap, m_lossy ? m_roundTrip / 3 : m_roundTrip * 3 / 2));
        sendOpen();
    }

    void awaitData(Duration gap) {
        m_latestAtOpen = receiver() != nullptr ? receiver()->latest() : 0;
        m_gap = gap;
        m_lastOpen = now();
    }

    bool isWhole() const { return receiver() != nullptr && receiver()->file().isWhole(); }
    bool awaitsData() const { return receiver() == nullptr || receiver()->latest() == m_latestAtOpen; }

    Instant openingDeadline() const override {
        return awaitsData() ? m_lastOpen + m_gap
                            : std::max(outageTime(), m_lastOpen + std::max(usualOpenGap, m_roundTrip));
    }

    bool advanceOpening() override {
        m_gap = std::min(m_gap * 5 / 4, std::max({usualOpenGap, 4 * m_roundTrip, 2 * openingTime()}));
        sendOpen();
        return !awaitsData() || (!opened() && m_gap >= usualOpenGap);
    }

    void sendOpen() {
        Open open = m_open;
        if (m_token != 0) {
            open.terms = receiver()->terms(rangesToName());
            open.terms.name = m_open.terms.name;
            open.terms.token = m_token;
            open.terms.firstSequence = receiver()->latest() + 1;
            open.terms.rate = settings().rate;
            open.terms.code = settings().code ? settings().code->name() : "";
        }
        sendOpening(open);
        m_lastOpen = now();
    }

    Open m_open;
    Sink& m_sink;
    Duration m_roundTrip;
    bool m_wasAnswered;
    bool m_lossy;
    std::uint64_t m_token = 0;
    std::uint64_t m_latestAtOpen = 0;
    Instant m_lastOpen{};
    Duration m_gap = usualOpenGap;
};

/// Sends a TFTP engine's request with one more option, and hands over to whichever protocol answers.
class Request : public StreamEngine {
public:
    Request(std::string name, Settings settings, Sink& sink, std::unique_ptr<Engine> tftp)
        : m_open{.resume = settings.resume, .terms = {.name = std::move(name)}},
          m_settings(std::move(settings)), m_sink(sink), m_tftp(std::move(tftp)) {}

    void start(Instant now) override { m_tftp->start(now); }

    void receive(ByteView datagram, Instant now) override {
        if (isAsking() && isStreamDatagram(datagram)) {
            const Reading reading(datagram);
            if (reading.packet() == nullptr || reading.packet()->transfer != transfer()) {
                return;
            }
            const bool repeated = m_lastRequest > m_firstRequest;
            m_stream = std::make_unique<Download>(
                m_open, m_settings, m_sink,
                std::min(now - *m_firstRequest, now - m_lastRequest + maxRequestGap), repeated);
            m_stream->start(now);
        }
        // A stream's packet may be too damaged to be known for one, and that must not settle the matter.
        if (isAsking() && !std::holds_alternative<MalformedPacket>(parsePacket(datagram, Side::Server))) {
            m_heardTftp = true;
        }
        engine().receive(datagram, now);
    }

    std::optional<Bytes> nextDatagram(Instant now) override {
        std::optional<Bytes> datagram = engine().nextDatagram(now);
        if (!isAsking()) {
            return datagram;
        }
        if (datagram) {
            auto request = std::get<RequestPacket>(parsePacket(*datagram, Side::Client));
            request.options.push_back(streamOption(transfer(), m_open));
            m_request = bitmend::serialize(request);
        }
        // The two timers may ring close together, and one request then does for both.
        const bool isDue =
            datagram ? !m_firstRequest || !repeatsSteadily() || now - m_lastRequest > maxRequestGap / 2
                     : now >= nextSteadyRepeat();
        if (!isDue) {
            return std::nullopt;
        }
        m_firstRequest = m_firstRequest.value_or(now);
        m_lastRequest = now;
        return m_request;
    }

    void catchUp(Instant now) override { engine().catchUp(now); }
    bool advance(Instant now) override { return engine().advance(now); }
    void abort(const Outcome& outcome) override { engine().abort(outcome); }
    void noteNewPort(bool newPort) override { engine().noteNewPort(newPort); }

    Instant deadline() const override { return std::min(engine().deadline(), nextSteadyRepeat()); }
    bool opened() const override { return engine().opened(); }
    const std::optional<Outcome>& outcome() const override { return engine().outcome(); }
    bool finished() const override { return engine().finished(); }
    bool heardCleanData() const override { return engine().heardCleanData(); }
    bool isStream() const override { return m_stream != nullptr; }
    Figures figures(Instant now) const override { return m_stream ? m_stream->figures(now) : Figures{}; }

private:
    Engine& engine() const { return m_stream ? *m_stream : *m_tftp; }
    TransferId transfer() const { return static_cast<TransferId>(m_settings.secret); }
    bool isAsking() const { return !m_stream && !m_heardTftp && !m_tftp->outcome(); }
    bool repeatsSteadily() const { return m_settings.repeatsRequestSteadily; }
    Instant nextSteadyRepeat() const {
        return isAsking() && m_firstRequest && repeatsSteadily() ? m_lastRequest + maxRequestGap
                                                                 : Instant::max();
    }

    Open m_open;
    Settings m_settings;
    Sink& m_sink;
    std::unique_ptr<Engine> m_tftp;
    std::unique_ptr<StreamEngine> m_stream;
    Bytes m_request;
    std::optional<Instant> m_firstRequest;
    Instant m_lastRequest{};
    bool m_heardTftp = false;
};

} // namespace

std::unique_ptr<StreamEngine> makeDownload(std::string name, Settings settings, Sink& sink,
                                           std::unique_ptr<Engine> tftp) {
    return std::make_unique<Request>(std::move(name), std::move(settings), sink, std::move(tftp));
}

std::unique_ptr<StreamEngine> makeDownload(std::string name, const Settings& settings, Sink& sink) {
    return std::make_unique<Download>(Open{.resume = settings.resume, .terms = {.name = std::move(name)}},
                                      settings, sink);
}

} // namespace bitmend::stream
