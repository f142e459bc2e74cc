#pragma once

#include "core/base/bytes.h"
#include "core/system/endpoint.h"

#include <optional>

namespace bitmend {

/// The two ends between which a datagram travels.
struct Path {
    Endpoint local;
    Endpoint remote;
    bool newPort = false; ///< the server's port is not the one that the request went to
};

/// Carries the datagrams of one session between its two ends.
class Transport {
public:
    /// Hears from a transport, but never within a call to it.
    class Listener {
    public:
        virtual ~Listener() = default;
        /// From the peer. The bytes are good until this returns.
        virtual void onDatagram(ByteView datagram) = 0;
        /// The transport can take more, or has become idle.
        virtual void onReady() = 0;
        /// A datagram from somebody else has been turned away, with this answer.
        virtual void onStranger(const Path& path, ByteView datagram, const std::optional<Bytes>& answer) = 0;
    };

    Transport() = default;
    Transport(const Transport&) = delete;
    Transport& operator=(const Transport&) = delete;
    virtual ~Transport() = default;

    void setListener(Listener& listener) { m_listener = &listener; }

    /// Takes as many of the first datagrams as it can, and returns how many. Fewer than all means "not yet",
    /// and onReady() follows. A log shows what reaches the peer, so a transport that damages a datagram on
    /// purpose does so in place, and empties one that it drops. Throws Error if it can never reach the peer.
    virtual std::size_t send(std::span<Bytes> datagrams) = 0;
    /// Of the latest datagram, in either direction.
    virtual const Path& path() const = 0;

    /// Whether all that it has taken has gone out.
    virtual bool idle() const { return true; }
    /// The session is being stopped, so nothing more may be held back.
    virtual void flush() {}
    /// The peer has not answered in time.
    virtual void noteTimeout() {}
    /// Whether every datagram reaches the wire as it was given.
    virtual bool isFaithful() const { return true; }

protected:
    Listener& listener() const { return *m_listener; }

private:
    Listener* m_listener = nullptr;
};

/// A transport that stands before another. By itself it passes everything on, in both directions.
class TransportFilter : public Transport, protected Transport::Listener {
public:
    explicit TransportFilter(Transport& inner) : m_inner(inner) { inner.setListener(*this); }

    std::size_t send(std::span<Bytes> datagrams) override { return m_inner.send(datagrams); }
    const Path& path() const override { return m_inner.path(); }
    bool idle() const override { return m_inner.idle(); }
    void flush() override { m_inner.flush(); }
    void noteTimeout() override { m_inner.noteTimeout(); }
    bool isFaithful() const override { return m_inner.isFaithful(); }

protected:
    void onDatagram(ByteView datagram) override { listener().onDatagram(datagram); }
    void onReady() override { listener().onReady(); }
    void onStranger(const Path& path, ByteView datagram, const std::optional<Bytes>& answer) override {
        listener().onStranger(path, datagram, answer);
    }

private:
    Transport& m_inner;
};

} // namespace bitmend
