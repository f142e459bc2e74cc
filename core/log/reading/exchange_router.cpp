#include "core/log/reading/exchange_router.h"

#include "core/base/text.h"
#include "core/log/reading/capture_limits.h"
#include "core/stream/opening.h"
#include "core/stream/wire/datagram.h"

#include <algorithm>
#include <functional>

namespace bitmend {
namespace {

/// After this long, what comes from or to a client's port no longer has to do with its request.
constexpr auto requestLifetime = std::chrono::seconds(120);
/// A request that comes again after more blocks than this is no mere crossing on the wire.
constexpr std::uint64_t blocksARepeatMayCross = 2;
constexpr std::size_t maxFlowsOfRequest = 32;
/// Twice what RFC 2347 allows.
constexpr std::size_t maxRequestBytes = 1024;

bool isReadable(const std::string& name) {
    return !name.empty() && printable(name) == name;
}

/// The request that a datagram holds, as far as it was captured.
std::optional<RequestPacket> requestIn(const UdpDatagram& datagram) {
    const ByteView bytes = datagram.bytes;
    if (bytes.size() < 3 || bytes[0] != 0 || (bytes[1] != 1 && bytes[1] != 2)) {
        return std::nullopt;
    }
    const ByteView kept = bytes.first(std::min(bytes.size(), maxRequestBytes));
    Bytes text(kept.begin(), kept.end());
    if (text.size() < datagram.wireSize) {
        text.push_back(0);
    }
    const Packet packet = parsePacket(text, Side::Client);
    const auto* request = std::get_if<RequestPacket>(&packet);
    // Any mode string will do for the coded dialect, so a name must keep DNS query number 1 out.
    const bool plausible = request != nullptr && (isPlainlyTftp({*request, datagram.from, datagram.to}) ||
                                                  isReadable(request->name));
    return plausible ? std::optional(*request) : std::nullopt;
}

/// Whether a server could begin its answer to a request with this.
bool opensAnswer(const Packet& packet) {
    if (const auto* data = std::get_if<DataPacket>(&packet)) {
        return data->block == 1;
    }
    if (const auto* ack = std::get_if<AckPacket>(&packet)) {
        return ack->block == 0;
    }
    return std::holds_alternative<OptionAckPacket>(packet) || std::holds_alternative<ErrorPacket>(packet);
}

} // namespace

bool isPlainlyTftp(const SeenRequest& request) {
    const std::string& mode = request.packet.mode;
    return mode == "octet" || mode == "netascii" || mode == "mail" ||
           (isTftpPort(request.server.port) && isReadable(request.packet.name));
}

bool ExchangeRouter::mayRoute(const UdpDatagram& datagram) const {
    return (!datagram.bytes.empty() && datagram.bytes[0] == 0) || stream::isStreamDatagram(datagram.bytes) ||
           m_flows.contains({datagram.from, datagram.to});
}

std::optional<std::size_t> ExchangeRouter::exchangeBetween(const UdpEnd& from, const UdpEnd& to) const {
    std::optional<std::size_t> latest;
    if (const auto flow = m_flows.find({from, to}); flow != m_flows.end()) {
        latest = flow->second.exchange;
    }
    const auto request = m_latestRequests.find(from);
    if (request != m_latestRequests.end() && m_exchanges[request->second].request->server == to) {
        latest = std::max(latest.value_or(0), request->second);
    }
    return latest;
}

std::optional<ExchangeRouter::Route> ExchangeRouter::route(const UdpDatagram& datagram) {
    if (const std::optional<Route> route = routeToStream(datagram)) {
        return route;
    }
    if (std::optional<RequestPacket> request = requestIn(datagram)) {
        return Route{routeRequest(datagram, std::move(*request)), Side::Client};
    }
    const std::optional<Route> route = routeToFlow(datagram, parsePacket(datagram.bytes, Side::Server));
    if (route && m_exchanges[route->exchange].flow) {
        m_exchanges[route->exchange].flow->add(parsePacket(datagram.bytes, route->from), route->from,
                                               datagram);
    }
    return route;
}

/// A stream's packets name their transfer. One that is ruined or cut short goes by its ends.
std::optional<ExchangeRouter::Route> ExchangeRouter::routeToStream(const UdpDatagram& datagram) {
    const auto found = m_flows.find({datagram.from, datagram.to});
    const bool inStream = found != m_flows.end() && m_exchanges[found->second.exchange].stream;
    const std::optional<Route> known = inStream ? std::optional(found->second) : std::nullopt;
    if (!stream::isStreamDatagram(datagram.bytes)) {
        // A push asks in TFTP too, and a request may be repeated after its answer has left.
        const std::optional<stream::Opening> opening = stream::openingOf(datagram.bytes);
        return stream::concernsStream(datagram.bytes) && (!opening || m_streams.contains(opening->transfer))
                   ? known
                   : std::nullopt;
    }
    const stream::Reading reading(datagram.bytes);
    // A snap length cuts every DATA, and then its place between a request's ends must vouch for it.
    const bool followsRequest = datagram.truncated() && m_latestRequests.contains(datagram.to);
    const stream::Packet* packet = followsRequest && !known ? reading.claimed() : reading.packet();
    if (packet == nullptr) {
        return known;
    }
    const auto stream = m_streams.find(packet->transfer);
    const std::size_t exchange = stream != m_streams.end() ? stream->second : startStream(*packet, datagram);
    const Side from = m_exchanges[exchange].stream->add(*packet, datagram);
    m_flows[{datagram.to, datagram.from}] = {exchange, otherSide(from)};
    return m_flows[{datagram.from, datagram.to}] = {exchange, from};
}

std::size_t ExchangeRouter::startStream(const stream::Packet& packet, const UdpDatagram& datagram) {
    const auto latest = m_latestRequests.find(datagram.to);
    const SeenRequest* request =
        latest != m_latestRequests.end() ? &*m_exchanges[latest->second].request : nullptr;
    const std::optional<stream::Opening> opening =
        request != nullptr ? stream::openingOf(serialize(request->packet)) : std::nullopt;
    if (!opening || opening->transfer != packet.transfer) {
        return m_streams[packet.transfer] = addExchange({.stream = StreamSurvey(packet, datagram)});
    }
    const std::size_t added =
        addExchange({.answers = latest->second,
                     .stream = StreamSurvey(datagram.to, datagram.from, request->packet.name)});
    m_exchanges[latest->second].becomes = added;
    return m_streams[packet.transfer] = added;
}

std::size_t ExchangeRouter::routeRequest(const UdpDatagram& datagram, RequestPacket packet) {
    std::optional<std::size_t> echoes;
    if (const auto latest = m_latestRequests.find(datagram.from); latest != m_latestRequests.end()) {
        Exchange& earlier = m_exchanges[latest->second];
        SeenRequest& seen = *earlier.request;
        const auto anyFlow = [&](auto holds) {
            return std::any_of(earlier.flows.begin(), earlier.flows.end(),
                               [&](std::size_t flow) { return std::invoke(holds, *m_exchanges[flow].flow); });
        };
        // The options may differ: a client asks again without those that were refused.
        const bool same = !earlier.becomes && seen.server == datagram.to &&
                          seen.packet.write == packet.write && seen.packet.name == packet.name;
        const bool over = anyFlow([](const FlowSurvey& flow) {
            return flow.failed() || (flow.finished() && flow.clientAnswered());
        });
        if (same && !over) {
            const bool underWay =
                anyFlow([](const FlowSurvey& flow) { return flow.highestBlock() > blocksARepeatMayCross; });
            if (!underWay && datagram.time - seen.lastTime <= requestLifetime) {
                seen.lastTime = datagram.time;
                return latest->second;
            }
            if (underWay) {
                echoes = latest->second;
            }
        }
    }
    const std::size_t added =
        addExchange({.request = SeenRequest{std::move(packet), datagram.from, datagram.to, datagram.time},
                     .echoes = echoes});
    m_latestRequests[datagram.from] = added;
    return added;
}

std::optional<ExchangeRouter::Route> ExchangeRouter::routeToFlow(const UdpDatagram& datagram,
                                                                 const Packet& asAnswer) {
    const auto found = m_flows.find({datagram.from, datagram.to});
    const std::optional<Route> known = found == m_flows.end() ? std::nullopt : std::optional(found->second);
    if (std::holds_alternative<MalformedPacket>(asAnswer) ||
        std::holds_alternative<RequestPacket>(asAnswer)) {
        return known;
    }
    if (const std::optional<std::size_t> request = requestAnsweredBy(datagram, asAnswer, known)) {
        return startFlow(datagram, Side::Server, request);
    }
    const bool isData = std::holds_alternative<DataPacket>(asAnswer);
    if (known) {
        const Exchange& old = m_exchanges[known->exchange];
        const bool startsOver = isData && opensAnswer(asAnswer) && !old.answers && old.flow &&
                                old.flow->closed() && old.flow->highestBlock() > 1;
        return startsOver ? startFlow(datagram, known->from, std::nullopt) : known;
    }
    // A client may be seen to answer although the capture missed what the server said.
    if (const auto own = m_latestRequests.find(datagram.from); own != m_latestRequests.end()) {
        const Exchange& asked = m_exchanges[own->second];
        if (asked.flows.empty() && asked.request->server.address == datagram.to.address &&
            isPlainlyTftp(*asked.request) && datagram.time - asked.request->lastTime <= requestLifetime) {
            return startFlow(datagram, Side::Client, own->second);
        }
    }
    if (std::holds_alternative<ErrorPacket>(asAnswer)) {
        return std::nullopt;
    }
    // With no request to go by, the server is whoever has a well-known port, or else sends DATA or options.
    const bool soundsLikeServer = isData || datagram.wireSize > packetHeaderBytes;
    const bool fromServer =
        isTftpPort(datagram.from.port) || (soundsLikeServer && !isTftpPort(datagram.to.port));
    return startFlow(datagram, fromServer ? Side::Server : Side::Client, std::nullopt);
}

std::optional<std::size_t> ExchangeRouter::requestAnsweredBy(const UdpDatagram& datagram,
                                                             const Packet& asAnswer,
                                                             const std::optional<Route>& known) const {
    const auto latest = m_latestRequests.find(datagram.to);
    if (latest == m_latestRequests.end() || (known && known->exchange > latest->second)) {
        return std::nullopt;
    }
    const Exchange& asked = m_exchanges[latest->second];
    if (datagram.time - asked.request->lastTime > requestLifetime ||
        asked.flows.size() == maxFlowsOfRequest) {
        return std::nullopt;
    }
    const bool sameHost = datagram.from.address == asked.request->server.address;
    bool answers = false;
    if (opensAnswer(asAnswer)) {
        answers =
            sameHost || asked.flows.empty(); // a request may be broadcast, and a host have two addresses
    } else if (sameHost && asked.flows.empty() && isPlainlyTftp(*asked.request)) {
        // The capture missed the opening, unless this is the tail of the transfer before.
        const auto* data = std::get_if<DataPacket>(&asAnswer);
        answers =
            !known || !m_exchanges[known->exchange].flow ||
            (data != nullptr && !data->payload.empty() && !asked.echoes &&
             data->block != static_cast<std::uint16_t>(m_exchanges[known->exchange].flow->highestBlock()));
    }
    return answers ? std::optional(latest->second) : std::nullopt;
}

ExchangeRouter::Route ExchangeRouter::startFlow(const UdpDatagram& datagram, Side from,
                                                std::optional<std::size_t> request) {
    const std::size_t added =
        addExchange({.flow = from == Side::Client ? FlowSurvey(datagram.from, datagram.to)
                                                  : FlowSurvey(datagram.to, datagram.from),
                     .answers = request});
    if (request) {
        m_exchanges[*request].flows.push_back(added);
    }
    m_flows[{datagram.to, datagram.from}] = {added, otherSide(from)};
    return m_flows[{datagram.from, datagram.to}] = {added, from};
}

std::size_t ExchangeRouter::addExchange(Exchange exchange) {
    if (m_exchanges.size() == capture_limits::exchanges) {
        throw UnreadableRest("it passes the limit of " + grouped(capture_limits::exchanges) +
                             " requests and flows");
    }
    m_exchanges.push_back(std::move(exchange));
    return m_exchanges.size() - 1;
}

} // namespace bitmend
