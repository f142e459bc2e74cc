#include "core/stream/ends/end.h"

#include <bit>

namespace bitmend::stream {
namespace {

using std::chrono::milliseconds;

constexpr Duration firstRepeatGap = milliseconds(300);
constexpr Duration maxRepeatGap = milliseconds(1500);
/// Where the rate is known, repeats of the OPEN take no more than one part in so many of the link.
constexpr int partsPerOpening = 20;
/// A server that keeps forgetting the stream would otherwise be served for ever.
constexpr unsigned maxFreshStarts = 8;

/// A client's push. It repeats its OPEN until the server accepts, and again in an outage, which lets a
/// restarted server take the stream up.
class Push : public End {
public:
    Push(std::string name, const Settings& settings, Source& source)
        : End(Side::Client, static_cast<TransferId>(settings.secret), settings),
          m_open{.push = true, .resume = settings.resume, .terms = {.name = std::move(name)}},
          m_source(source) {}

private:
    void onStart() override {
        m_open.terms.size = openFile(m_source).size();
        m_lastOpen = now();
        // A resumed push waits to hear what is needed.
        if (settings().rate > 0 && !m_open.resume && !settings().onSerialLine) {
            startSending({}, settings().rate, std::nullopt);
        }
        advanceOpening();
    }

    bool isHashing() const { return m_open.resume && !file()->digest(); }

    Instant openingDeadline() const override {
        return m_token ? std::max(outageTime(), m_lastOpen + std::max(m_gap, sender()->usualSilence() / 2))
                       : m_lastOpen + m_gap;
    }

    bool advanceOpening() override {
        if (isHashing()) {
            file()->hashSlice();
            noteBusy();
            if (isHashing()) {
                return false;
            }
        }
        if (m_open.resume) {
            m_open.terms.digest = file()->digest();
        }
        sendOpening(m_open);
        // A server without streams may ignore an OPEN, but it answers a read request.
        if (!opened() && !settings().onSerialLine && std::has_single_bit(m_opensSent++)) {
            sendDatagram(bitmend::serialize(
                RequestPacket{false, m_open.terms.name, "octet", {streamOption(transfer(), m_open)}}));
        }
        m_firstOpen = m_firstOpen.value_or(now());
        m_lastOpen = now();
        const bool timedOut = m_gap >= std::chrono::seconds(1);
        m_gap = nextGap();
        return timedOut;
    }

    Duration nextGap() const {
        if (settings().onSerialLine) {
            return std::max(firstGapOnLine(), std::min(m_gap * 5 / 4, maxRepeatGap));
        }
        return std::max(std::clamp(2 * m_gap, firstRepeatGap, maxRepeatGap),
                        std::min(partsPerOpening * openingTime(), 4 * maxRepeatGap));
    }

    void onAccept(const Accept& accept) override {
        if (!m_firstOpen || accept.terms.token == m_token) {
            return;
        }
        if (!m_token && sender() != nullptr) {
            sender()->adopt(accept.terms);
        } else {
            restart(accept.terms);
        }
        m_token = accept.terms.token;
    }

    void restart(Terms terms) {
        if (sender() != nullptr) {
            terms.firstSequence = sender()->nextSequence();
            m_freshStarts = sender()->bytesConfirmed() > m_mostConfirmed ? 0 : m_freshStarts + 1;
            m_mostConfirmed = std::max(m_mostConfirmed, sender()->bytesConfirmed());
        } else {
            m_roundTrip = std::min(now() - *m_firstOpen, now() - m_lastOpen + 2 * maxRepeatGap);
        }
        if (m_freshStarts > maxFreshStarts) {
            throw TransferError(ErrorCode::Undefined,
                                "the server keeps starting the transfer again, and gets no further");
        }
        startSending(terms, settings().rate, m_roundTrip);
    }

    void onTftp(ByteView datagram) override {
        const bitmend::Packet packet = parsePacket(datagram, Side::Server);
        if (opened() || std::holds_alternative<MalformedPacket>(packet)) {
            return;
        }
        leave({NoticeKind::ServerHasNoStreams,
               "the server takes no coded uploads: it answered in TFTP, so it is a classic "
               "server, a plain one or an earlier Bitmend"});
        if (!std::holds_alternative<ErrorPacket>(packet)) {
            sendDatagram(
                bitmend::serialize(ErrorPacket{ErrorCode::Undefined, "the client wanted to push a stream"}));
        }
    }

    Notice explainNoAnswer(std::string seen) const override {
        if (settings().onSerialLine) {
            return seen;
        }
        return {NoticeKind::ServerHasNoStreams,
                seen +
                    ". Either no server listens there, or it is a classic one, which takes no coded uploads"};
    }

    Open m_open;
    Source& m_source;
    std::optional<std::uint64_t> m_token;
    std::optional<Instant> m_firstOpen;
    Instant m_lastOpen{};
    Duration m_gap{};
    std::optional<Duration> m_roundTrip;
    std::uint64_t m_mostConfirmed = 0;
    unsigned m_freshStarts = 0;
    unsigned m_opensSent = 0;
};

} // namespace

std::unique_ptr<StreamEngine> makePush(std::string name, const Settings& settings, Source& source) {
    return std::make_unique<Push>(std::move(name), settings, source);
}

} // namespace bitmend::stream
