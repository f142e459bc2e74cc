#include "core/log/reading/foreign_transfers.h"

#include <algorithm>

namespace bitmend {
namespace {

std::size_t beginGuessed(CaptureIndexer& indexer, const FlowSurvey& flow, const SeenRequest* request) {
    TransferGuess guess = flow.guess(request);
    return indexer.begin(std::move(guess.info), guess.codingDoubt);
}

} // namespace

void ForeignTransfers::add(const UdpDatagram& datagram) {
    checkRecordCount(m_sightings.size() + 1);
    if (const auto route = m_router.route(datagram)) {
        m_sightings.push_back({datagram.offset, datagram.time, static_cast<std::uint32_t>(route->exchange),
                               static_cast<std::uint16_t>(datagram.bytes.size()), route->from,
                               datagram.truncated()});
    }
}

void ForeignTransfers::index(const DatagramStore& store, CaptureIndexer& indexer, Progress& progress) {
    const std::deque<Exchange>& exchanges = m_router.exchanges();
    m_destinations.resize(exchanges.size());
    for (std::size_t index = 0; index < exchanges.size(); ++index) {
        const Exchange& exchange = exchanges[index];
        if (exchange.request) {
            placeRequest(index, indexer);
        } else if (!exchange.answers && exchange.flow->speaksTftp()) {
            m_destinations[index].transfer = beginGuessed(indexer, *exchange.flow, nullptr);
        }
    }

    StoreReader reader(store);
    for (const std::size_t total = m_sightings.size(); !m_sightings.empty(); m_sightings.pop_front()) {
        progress.report(total - m_sightings.size(), total);
        const Sighting& seen = m_sightings.front();
        if (const auto [transfer, stray] = m_destinations[seen.exchange]; transfer) {
            indexer.addDatagram(*transfer,
                                {seen.time, seen.from, reader.read(seen.offset, seen.size), seen.truncated,
                                 stray ? Provenance::Stray : Provenance::Ordinary},
                                seen.offset);
        }
    }
}

/// Of the flows that answer a request, the peer's is the one that the client went on with.
void ForeignTransfers::placeRequest(std::size_t request, CaptureIndexer& indexer) {
    const Exchange& asked = m_router.exchanges()[request];
    const SeenRequest& seen = *asked.request;
    const auto surveyOf = [&](std::size_t flow) -> const FlowSurvey& {
        return *m_router.exchanges()[flow].flow;
    };
    const auto rank = [&](std::size_t flow) {
        return std::pair(surveyOf(flow).clientAnswered(), surveyOf(flow).highestBlock());
    };
    const auto peer =
        std::max_element(asked.flows.begin(), asked.flows.end(),
                         [&](std::size_t one, std::size_t other) { return rank(one) < rank(other); });
    const bool answered = peer != asked.flows.end();

    std::optional<std::size_t>& transfer = m_destinations[request].transfer;
    const bool mereEcho = asked.echoes && !(answered && surveyOf(*peer).clientAnswered());
    if (mereEcho) {
        transfer = m_destinations[*asked.echoes].transfer;
    } else if (answered) {
        transfer = beginGuessed(indexer, surveyOf(*peer), &seen);
    } else if (isPlainlyTftp(seen)) {
        transfer = beginGuessed(indexer, FlowSurvey(seen.client, seen.server), &seen);
    }
    for (const std::size_t flow : asked.flows) {
        const bool isPeer = flow == *peer && !mereEcho;
        if (!isPeer && surveyOf(flow).clientAnswered() && surveyOf(flow).highestBlock() > 1) {
            m_destinations[flow].transfer =
                beginGuessed(indexer, surveyOf(flow), &seen); // a second transfer after all
        } else {
            m_destinations[flow] = {transfer, !isPeer};
        }
    }
}

} // namespace bitmend
