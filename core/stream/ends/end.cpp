#include "core/stream/ends/end.h"

#include "core/base/text.h"

namespace bitmend::stream {
namespace {

constexpr std::size_t maxCloseText = 200;
constexpr std::size_t maxNamedRanges = 160;
constexpr double usualOpeningBits = 1200;
constexpr Duration usualLineLatency = std::chrono::milliseconds(100);
constexpr Duration minCloseGap = std::chrono::milliseconds(50);
constexpr Duration lingerAfterFailure = std::chrono::seconds(10);

/// Enough that all of them are seldom lost.
unsigned copiesOfClose(double loss) {
    if (loss == 0) {
        return 2;
    }
    return loss < 0.15 ? 4 : 8;
}

} // namespace

End::End(Side side, TransferId transfer, Settings settings)
    : m_side(side), m_transfer(transfer), m_settings(std::move(settings)) {}

template <typename Step>
void End::run(Instant now, Step step) {
    m_now = now;
    try {
        step();
    } catch (const Error& failure) {
        const auto [code, text] = wordsForPeer(failure);
        fail(Outcome::failure(noticeOf(failure)), {code, text.substr(0, maxCloseText)});
    }
}

void End::start(Instant now) {
    m_waitingSince = m_lastHeard = now;
    run(now, [&] { onStart(); });
}

void End::receive(ByteView datagram, Instant now) {
    run(now, [&] {
        if (!isStreamDatagram(datagram)) {
            if (!m_outcome) {
                onTftp(datagram);
            }
            return;
        }
        const Reading reading(datagram);
        if (reading.packet() != nullptr ? reading.packet()->transfer != m_transfer : reading.intact()) {
            return;
        }
        if (m_outcome) {
            answerWhileLingering(reading);
        } else {
            dispatch(reading, datagram.size());
        }
    });
}

void End::dispatch(const Reading& reading, std::size_t datagramBytes) {
    const Packet* packet = reading.packet();
    if (packet == nullptr || packet->as<Data>() != nullptr || packet->as<Probe>() != nullptr) {
        if (!m_receiver) {
            return;
        }
        m_receiver->onPacket(reading, datagramBytes, m_now);
    } else if (const auto* report = packet->as<Report>(); report != nullptr && m_sender) {
        m_sender->onReport(*report, m_now);
    } else if (const auto* close = packet->as<Close>()) {
        onClose(*close);
    } else if (const auto* open = packet->as<Open>()) {
        m_lastHeard = m_now;
        onOpen(*open);
        return;
    } else if (const auto* accept = packet->as<Accept>()) {
        onAccept(*accept);
    }
    m_lastHeard = m_now;
    m_openingsSent = 0;
    if (packet != nullptr && (m_receiver || m_sender)) {
        noteOpened();
    }
}

void End::onClose(const Close& close) {
    if (close.error) {
        noteOpened();
        leave(describeClose(close, otherSide(m_side)));
    } else if (m_sender && m_sender->sentAll()) {
        noteOpened();
        complete(m_file->size(), *m_file->digest());
        if (m_side == Side::Client) { // so that the server need not linger
            m_outbox.push_back(serialize({m_transfer, Close{}}, *WireCode::tagged(hamming32Tag)));
        }
    }
}

void End::answerWhileLingering(const Reading& reading) {
    if (!m_lingerUntil) {
        return;
    }
    if (reading.packet() != nullptr && reading.packet()->as<Close>() != nullptr) {
        m_lingerUntil.reset();
    } else if (m_now - m_lastClose >= minCloseGap) {
        m_outbox.push_back(m_close);
        m_lastClose = m_now;
    }
}

std::optional<Bytes> End::nextDatagram(Instant now) {
    std::optional<Bytes> datagram;
    if (m_outbox.empty() && !m_outcome) {
        run(now, [&] {
            if (m_sender) {
                datagram = m_sender->nextDatagram(now);
            } else if (const auto report = m_receiver ? m_receiver->takeReport(now) : std::nullopt) {
                datagram = serialize({m_transfer, *report}, m_receiver->controlCode());
            }
        });
    }
    if (!datagram && !m_outbox.empty()) {
        datagram = std::move(m_outbox.front());
        m_outbox.pop_front();
    }
    return datagram;
}

void End::catchUp(Instant now) {
    // What may end the transfer is left to advance(), after which the driver asks for the last words.
    if (m_receiver && !m_outcome && !m_receiver->file().isWhole()) {
        run(now, [&] { work(); });
    }
}

void End::work() {
    m_receiver->work(m_now);
    const IncomingFile& file = m_receiver->file();
    if (file.state() == IncomingFile::State::Stored) {
        complete(file.size(), *file.digest());
        if (m_receiver->startedAfresh()) {
            m_outcome->warnings.emplace_back(
                "the file failed its SHA-256 once, so it was sent again from the start");
        }
        sendClose({});
    }
}

bool End::advance(Instant now) {
    if (m_outcome) {
        if (m_lingerUntil && now >= *m_lingerUntil) {
            m_lingerUntil.reset();
        }
        return false;
    }
    bool timedOut = m_sender && m_sender->takeTimeout();
    run(now, [&] {
        if (m_receiver && now >= m_receiver->deadline()) {
            work();
        } else if (now >= giveUpTime()) {
            timedOut = true;
            if (m_opened) {
                fail(Outcome::failure(explainStall()), {ErrorCode::Undefined, "timed out"});
                m_lingerUntil.reset();
            } else {
                leave(explainNoAnswer("timed out: no answer from " + peerName() + " in " +
                                      timeSpan(inSeconds(now - m_waitingSince))));
            }
        } else if (now >= openingDeadline()) {
            timedOut = advanceOpening() || timedOut;
        }
    });
    return timedOut;
}

Instant End::deadline() const {
    if (m_outcome) {
        return m_outbox.empty() ? m_lingerUntil.value_or(Instant::max()) : m_now;
    }
    return std::min({giveUpTime(), openingDeadline(), m_sender ? m_sender->deadline() : Instant::max(),
                     m_receiver ? m_receiver->deadline() : Instant::max()});
}

Instant End::giveUpTime() const {
    if (!m_opened) {
        return m_waitingSince + std::min(m_settings.maxSilence, m_settings.maxOpeningSilence);
    }
    if (m_receiver && m_receiver->file().isWhole()) {
        return Instant::max();
    }
    return m_settings.maxSilence +
           std::max({m_waitingSince, m_sender ? m_sender->lastProgress() : m_waitingSince,
                     m_receiver ? m_receiver->lastProgress() : m_waitingSince});
}

Notice End::explainStall() const {
    const Figures done = figures(m_now);
    std::string text =
        done.silence ? "timed out: no answer from " + peerName() + " in " + timeSpan(inSeconds(*done.silence))
                     : "timed out: no progress with " + peerName() + " in " +
                           timeSpan(inSeconds(m_settings.maxSilence));
    if (done.size) {
        text += ", after " + grouped(done.bytesDone) + " of " + counted(*done.size, "byte");
    }
    if (!done.silence) {
        text += ". It can still be heard, so the link loses or ruins nearly everything in one direction";
    }
    if (m_sender && m_sender->sentAll()) {
        text += ". The end of the file has been sent, so " + peerName() + " may have all of it";
    }
    return text;
}

void End::abort(const Outcome& outcome) {
    if (!m_outcome) {
        fail(outcome,
             {ErrorCode::Undefined, "the " + std::string(sideName(m_side)) + " stopped the transfer"});
    }
    m_lingerUntil.reset();
}

void End::complete(std::uint64_t size, const Digest& digest) {
    m_outbox.clear();
    m_outcome = {.kind = Outcome::Kind::Complete, .bytes = size, .sha256 = toHex(digest)};
}

void End::fail(Outcome outcome, const Close& close) {
    leave({});
    m_outcome->kind = outcome.kind;
    m_outcome->error = std::move(outcome.error);
    sendClose(close);
}

void End::leave(Notice cause) {
    m_outbox.clear();
    m_outcome = Outcome::failure(std::move(cause));
    try {
        if (m_receiver) {
            m_receiver->file().keep();
        }
    } catch (const Error& failure) {
        m_outcome->warnings.emplace_back(std::string("the last bytes could not be kept: ") + failure.what());
    }
}

void End::sendClose(const Close& close) {
    const WireCode code = m_receiver ? m_receiver->controlCode() : WireCode();
    m_close = serialize({m_transfer, close}, code.code() ? code : *WireCode::tagged(hamming32Tag));
    m_lastClose = m_now;
    // An address that has not been proved gets one packet for its one.
    const double loss = std::max(m_receiver ? m_receiver->loss() : 0, m_sender ? m_sender->loss() : 0);
    m_outbox.assign(m_opened ? copiesOfClose(loss) : 1, m_close);
    if (m_side == Side::Server && m_opened) {
        m_lingerUntil = m_now + (close.error ? std::min(lingerAfterFailure, m_settings.maxSilence)
                                             : m_settings.maxSilence);
    }
}

void End::sendOpening(const Body& body) {
    // Every end can read the first code. The second gets through more noise.
    const bool triesStrongCode = m_openingsSent > 2 && m_openingsSent % 2 == 1;
    ++m_openingsSent;
    sendDatagram(
        serialize({m_transfer, body}, *WireCode::tagged(triesStrongCode ? strongTag : hamming32Tag)));
}

void End::sendDatagram(Bytes datagram) {
    if (m_sender) {
        m_sender->noteOtherPacket(datagram.size(), m_now);
    }
    m_outbox.push_back(std::move(datagram));
}

std::size_t End::rangesToName() const {
    const std::size_t fitting = std::min(m_settings.maxDatagram, usualDatagramBytes) / 12;
    return std::max<std::size_t>(1, std::min(maxNamedRanges, fitting) >> (m_openingsSent / 2 % 4 * 2));
}

Duration End::openingTime() const {
    return fromSeconds(m_settings.rate > 0 ? usualOpeningBits / static_cast<double>(m_settings.rate) : 0);
}

Duration End::firstGapOnLine() const {
    return usualLineLatency + openingTime();
}

void End::noteOpened() {
    if (!std::exchange(m_opened, true)) {
        m_waitingSince = m_now;
    }
}

OutgoingFile& End::openFile(Source& source) {
    return m_file.emplace(source, m_settings.newHasher());
}

void End::startSending(const Terms& receiver, std::uint64_t toldRate, std::optional<Duration> roundTrip) {
    m_sender.emplace(m_transfer, *m_file, m_settings, receiver, toldRate, roundTrip, m_now);
}

void End::startReceiving(Sink& sink, const Terms& sender) {
    m_receiver.emplace(sink, m_settings, sender, m_now);
}

Instant End::outageTime() const {
    if (m_sender) {
        return m_lastHeard + m_sender->usualSilence();
    }
    const bool waits = m_receiver && m_receiver->latest() > 0 && !m_receiver->file().isWhole();
    return waits ? m_lastHeard + m_receiver->usualSilence() : Instant::max();
}

Figures End::figures(Instant now) const {
    Figures figures;
    if (m_receiver) {
        figures = {m_receiver->file().size(), m_receiver->file().bytesHeld()};
    } else if (m_file) {
        figures = {m_file->size(), m_sender ? m_sender->bytesConfirmed() : 0};
    }
    if (m_opened && now >= std::min(outageTime(), m_lastHeard + m_settings.maxSilence / 2)) {
        figures.silence = now - m_lastHeard;
    }
    return figures;
}

std::string End::peerName() const {
    return "the " + std::string(sideName(otherSide(m_side)));
}

} // namespace bitmend::stream
