#include "core/stream/ends/end.h"

namespace bitmend::stream {
namespace {

/// A small file is hashed before the first answer, which saves its client a round trip.
constexpr int slicesBeforeAnswer = 16;

/// Never 0, which stands for none.
std::uint64_t tokenFrom(const Settings& settings) {
    return (settings.secret & maxNumber) | 1U;
}

/// A server's end of a download. Until the client has echoed the token, each packet gets one ACCEPT and no
/// more.
class ServedDownload : public End {
public:
    ServedDownload(const Opening& opening, Settings settings, std::function<Source&()> open)
        : End(Side::Server, opening.transfer, std::move(settings)), m_resume(opening.open.resume),
          m_open(std::move(open)) {}

private:
    void onStart() override {
        openFile(m_open());
        for (int slice = 0; slice < slicesBeforeAnswer && isHashing(); ++slice) {
            file()->hashSlice();
        }
        accept();
    }

    void onOpen(const Open& open) override {
        if (sender() != nullptr) {
            return;
        }
        if (open.terms.token != tokenFrom(settings()) || !m_firstAccept) {
            accept();
            return;
        }
        noteOpened();
        startSending(open.terms, open.terms.rate, now() - *m_firstAccept);
    }

    void onTftp(ByteView datagram) override {
        if (sender() == nullptr && openingOf(datagram)) {
            accept();
        }
    }

    void accept() {
        noteBusy();
        if (isHashing()) {
            sendOpening(Accept{.busy = true});
            return;
        }
        m_firstAccept = m_firstAccept.value_or(now());
        sendOpening(Accept{.terms = {.token = tokenFrom(settings()),
                                     .size = file()->size(),
                                     .digest = m_resume ? file()->digest() : std::nullopt}});
    }

    bool isHashing() const { return m_resume && !file()->digest(); }
    Instant openingDeadline() const override { return isHashing() ? now() : Instant::max(); }
    bool advanceOpening() override {
        file()->hashSlice();
        return false;
    }

    bool m_resume;
    std::function<Source&()> m_open;
    std::optional<Instant> m_firstAccept;
};

/// A server's end of a push. It answers every OPEN with its limits and with what it has.
class ServedPush : public End {
public:
    ServedPush(Opening opening, Settings settings, std::function<Sink&()> open)
        : End(Side::Server, opening.transfer, std::move(settings)), m_request(std::move(opening.open)),
          m_open(std::move(open)) {}

private:
    void onStart() override {
        if (!m_request.resume) {
            m_request.terms.digest.reset();
        }
        startReceiving(m_open(), m_request.terms);
        noteOpened(); // on a slow link, the first DATA may be a long time coming
        onOpen(m_request);
    }

    void onOpen(const Open& /*open*/) override {
        Terms terms = receiver()->terms(m_request.resume ? rangesToName() : 0);
        terms.token = tokenFrom(settings());
        terms.rate = settings().rate;
        sendOpening(Accept{.terms = std::move(terms)});
    }

    Open m_request;
    std::function<Sink&()> m_open;
};

} // namespace

std::unique_ptr<StreamEngine> serveDownload(const Opening& opening, Settings settings,
                                            std::function<Source&()> open) {
    return std::make_unique<ServedDownload>(opening, std::move(settings), std::move(open));
}

std::unique_ptr<StreamEngine> servePush(Opening opening, Settings settings, std::function<Sink&()> open) {
    return std::make_unique<ServedPush>(std::move(opening), std::move(settings), std::move(open));
}

} // namespace bitmend::stream
