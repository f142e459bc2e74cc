#pragma once

#include "core/engine/engine.h"
#include "core/stream/figures.h"
#include "core/stream/opening.h"
#include "core/stream/settings.h"

// The four ends of a stream. Sources and sinks must outlive their engines.
//
// A server sorts its datagrams thus:
//  - One that does not concernsStream() is TFTP's.
//  - An opening whose transfer is not that of the session at its address starts a session. But if it is
//    a push, and a session at another address has its transfer, that session moves to the new address.
//  - Anything else goes to the session at its address, or is dropped without an answer.
namespace bitmend::stream {

class StreamEngine : public Engine {
public:
    /// False while a download may yet turn out to be TFTP, and once it has.
    virtual bool isStream() const = 0;
    virtual Figures figures(Instant now) const = 0;
};

/// A client's `get`. `tftp` is the engine that would do it without streams: its request goes out with one
/// more option, and it takes over if the server answers in TFTP.
std::unique_ptr<StreamEngine> makeDownload(std::string name, Settings settings, Sink& sink,
                                           std::unique_ptr<Engine> tftp);

/// The same where the server can only be one with streams, so that even the request is coded.
std::unique_ptr<StreamEngine> makeDownload(std::string name, const Settings& settings, Sink& sink);

/// A client's `put --coded`.
std::unique_ptr<StreamEngine> makePush(std::string name, const Settings& settings, Source& source);

/// The server's ends. start() answers the opening, which is not passed to receive(). The function is called
/// from start(), and throws to refuse.
std::unique_ptr<StreamEngine> serveDownload(const Opening& opening, Settings settings,
                                            std::function<Source&()> open);
std::unique_ptr<StreamEngine> servePush(Opening opening, Settings settings, std::function<Sink&()> open);

} // namespace bitmend::stream
