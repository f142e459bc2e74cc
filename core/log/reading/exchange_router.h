#pragma once

#include "core/log/reading/flow_survey.h"
#include "core/log/reading/stream_survey.h"

#include <deque>

namespace bitmend {

/// Datagrams that surely belong together: a request with its repeats, a flow between two ends, or a stream.
/// A server may answer from any port, and a repeated request from several, so a request may have many flows.
struct Exchange {
    std::optional<SeenRequest> request;
    std::vector<std::size_t> flows;    ///< of a request: those that answer it
    std::optional<std::size_t> echoes; ///< of a request: the same one, whose transfer was under way
    std::optional<FlowSurvey> flow;
    std::optional<std::size_t> answers; ///< of a flow or a stream: its request
    std::optional<StreamSurvey> stream;
    std::optional<std::size_t> becomes; ///< of a request: the stream that answers it
};

/// Sorts the datagrams of a capture into exchanges, on any port. An exchange may yet prove not to be TFTP.
class ExchangeRouter {
public:
    struct Route {
        std::size_t exchange = 0;
        Side from = Side::Client;
    };

    /// A quick test that most other traffic fails.
    bool mayRoute(const UdpDatagram& datagram) const;
    /// Unset for other traffic. Throws UnreadableRest past the limit on exchanges.
    std::optional<Route> route(const UdpDatagram& datagram);

    /// The exchange in which a datagram between these ends was last seen.
    std::optional<std::size_t> exchangeBetween(const UdpEnd& from, const UdpEnd& to) const;

    /// In the order of their first datagrams.
    const std::deque<Exchange>& exchanges() const { return m_exchanges; }

private:
    std::optional<Route> routeToStream(const UdpDatagram& datagram);
    std::size_t startStream(const stream::Packet& packet, const UdpDatagram& datagram);
    std::size_t routeRequest(const UdpDatagram& datagram, RequestPacket packet);
    std::optional<Route> routeToFlow(const UdpDatagram& datagram, const Packet& asAnswer);
    std::optional<std::size_t> requestAnsweredBy(const UdpDatagram& datagram, const Packet& asAnswer,
                                                 const std::optional<Route>& known) const;
    Route startFlow(const UdpDatagram& datagram, Side from, std::optional<std::size_t> request);
    std::size_t addExchange(Exchange exchange);

    std::deque<Exchange> m_exchanges;
    std::map<stream::TransferId, std::size_t> m_streams;
    std::map<UdpEnd, std::size_t> m_latestRequests;     ///< by client
    std::map<std::pair<UdpEnd, UdpEnd>, Route> m_flows; ///< by source and destination
};

/// Whether it is surely a TFTP request, even if nobody answers it.
bool isPlainlyTftp(const SeenRequest& request);

} // namespace bitmend
