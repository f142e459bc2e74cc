#include "core/log/reading/foreign_transfers.h"

#include "core/base/text.h"
#include "core/log/reading/capture_limits.h"

#include <algorithm>

namespace bitmend {
namespace {

std::size_t beginGuessed(CaptureIndexer& indexer, const FlowSurvey& flow, const SeenRequest* request) {
    TransferGuess guess = flow.guess(request);
    return indexer.begin(std::move(guess.info), guess.codingDoubt);
}

} // namespace

bool ForeignTransfers::add(const UdpDatagram& datagram) {
    if (!m_router.mayRoute(datagram)) {
        return false;
    }
    checkRecordCount(m_sightings.size() + 1);
    const UdpChecksum checksum = udpChecksumOf(datagram.packet);
    const DuplicateFinder::Sighting sighting = m_duplicateFinder.see(datagram, m_sightings.size());
    if (sighting.duplicateOf) {
        addDuplicate(*sighting.duplicateOf, datagram, checksum);
        return true;
    }
    const std::optional<ExchangeRouter::Route> route = m_router.route(datagram);
    if (!route) {
        return false;
    }
    static_assert(capture_limits::exchanges <= exchangeMask);
    m_notes.resize(m_router.exchanges().size());
    const Sighting& seen = m_sightings.emplace_back(Sighting{
        .offset = datagram.offset,
        .time = datagram.time,
        .exchange = static_cast<std::uint32_t>(route->exchange) & exchangeMask,
        .quickRepeats = sighting.quickRepeats,
        .fromServer = route->from == Side::Server,
        .truncated = datagram.truncated(),
        .badChecksum = checksum == UdpChecksum::Bad,
        .size = static_cast<std::uint16_t>(datagram.bytes.size()),
        .number = isData(datagram.bytes) ? loadBig<std::uint16_t>(datagram.bytes, 2) : std::uint16_t{0}});
    Sender& sender = senderOf(seen);
    sender.address = datagram.from.address;
    sender.repeats.add(datagram, sighting.quickRepeats);
    sender.anySound = sender.anySound || !seen.badChecksum;
    ChecksumCounts& counts = m_checksums[sender.address];
    counts.good += checksum == UdpChecksum::Good ? 1 : 0;
    counts.bad += seen.badChecksum ? 1 : 0;
    return true;
}

/// A packet may be captured both before and after the network card has filled in its checksum.
void ForeignTransfers::addDuplicate(std::uint64_t original, const UdpDatagram& datagram,
                                    UdpChecksum checksum) {
    if (original >= m_sightings.size() || senderOf(m_sightings[original]).address != datagram.from.address) {
        return; // the original belonged to no exchange
    }
    Sighting& seen = m_sightings[original];
    ++m_notes[seen.exchange].duplicates;
    if (checksum == UdpChecksum::Good) {
        seen.badChecksum = false;
        senderOf(seen).anySound = true;
        ++m_checksums[datagram.from.address].good;
    }
}

void ForeignTransfers::add(const IcmpReport& report) {
    if (const std::optional<std::size_t> exchange = m_router.exchangeBetween(report.from, report.to)) {
        m_notes[*exchange].icmp = report;
    }
}

/// Checksums are all wrong where addresses were rewritten, or where the network card fills them in.
bool ForeignTransfers::checksumsHold(const IpAddress& address) const {
    constexpr std::uint64_t maxBadForEachGood = 8;
    const auto counts = m_checksums.find(address);
    return counts != m_checksums.end() && counts->second.bad <= maxBadForEachGood * counts->second.good;
}

/// A receiver drops a datagram with a bad checksum. One that repairs coded blocks may not, which shows in
/// that the block is not sent again.
bool ForeignTransfers::wasDroppedAsDamaged(const Sighting& seen, std::size_t transfer) {
    constexpr std::size_t maxPacketsBeforeResend = 1024;
    if (!seen.badChecksum || !checksumsHold(senderOf(seen).address)) {
        return false;
    }
    const auto resends = [&](const Sighting& later) {
        return later.exchange == seen.exchange && later.fromServer == seen.fromServer &&
               later.number == seen.number && !later.badChecksum;
    };
    const auto ahead = static_cast<std::ptrdiff_t>(std::min(m_sightings.size(), maxPacketsBeforeResend));
    return !m_indexer.kindOf(transfer).isCoded() ||
           std::any_of(m_sightings.begin(), m_sightings.begin() + ahead, resends);
}

std::vector<std::string> ForeignTransfers::placeExchanges() {
    const std::deque<Exchange>& exchanges = m_router.exchanges();
    m_notes.resize(exchanges.size());
    std::uint64_t doubtful = 0;
    std::string firstDoubtful;
    for (std::size_t index = 0; index < exchanges.size(); ++index) {
        const Exchange& exchange = exchanges[index];
        if (exchange.becomes) {
            m_notes[index].transfer = m_notes[*exchange.becomes].transfer =
                m_indexer.begin(exchanges[*exchange.becomes].stream->info());
        } else if (exchange.request) {
            placeRequest(index);
        } else if (exchange.stream) {
            m_notes[index].transfer =
                exchange.answers ? m_notes[index].transfer : m_indexer.begin(exchange.stream->info());
        } else if (!exchange.answers && exchange.flow->speaksTftp()) {
            m_notes[index].transfer = beginGuessed(m_indexer, *exchange.flow, nullptr);
        } else if (!exchange.answers && exchange.flow->mayBeOneWayTftp() && doubtful++ == 0) {
            firstDoubtful = exchange.flow->ends();
        }
    }
    if (doubtful == 0) {
        return {};
    }
    return {"Bitmend passed over " + counted(doubtful, "flow") +
            " whose packets count up as TFTP's DATA does, with no request, ACK or last block (" +
            firstDoubtful + ')'};
}

std::vector<std::string> ForeignTransfers::index(const DatagramStore& store, Progress& progress) {
    std::vector<std::string> warnings = placeExchanges();
    std::uint64_t duplicates = 0;
    std::uint64_t damaged = 0;
    for (const ExchangeNotes& notes : m_notes) {
        duplicates += notes.transfer ? notes.duplicates : 0;
        if (notes.transfer && notes.icmp && !notes.stray) {
            m_indexer.addIcmpReport(*notes.transfer, *notes.icmp);
        }
    }
    StoreReader reader(store);
    for (const std::size_t total = m_sightings.size(); !m_sightings.empty(); m_sightings.pop_front()) {
        progress.report(total - m_sightings.size(), total);
        const Sighting& seen = m_sightings.front();
        const ExchangeNotes& notes = m_notes[seen.exchange];
        if (!notes.transfer) {
            continue;
        }
        if (seen.quickRepeats > 0 && senderOf(seen).repeats.isDuplicate(seen.quickRepeats)) {
            ++duplicates;
        } else if (wasDroppedAsDamaged(seen, *notes.transfer)) {
            ++damaged;
        } else {
            m_indexer.addDatagram(*notes.transfer,
                                  {seen.time, seen.fromServer ? Side::Server : Side::Client,
                                   reader.read(seen.offset, seen.size), seen.truncated,
                                   notes.stray ? Provenance::Stray : Provenance::Ordinary},
                                  seen.offset);
        }
    }
    if (duplicates > 0) {
        warnings.push_back(
            "Bitmend left out " + counted(duplicates, "duplicate") +
            ": packets were sent once and captured more than once, as on a bridge or a mirror port");
    }
    if (damaged > 0) {
        warnings.push_back("Bitmend left out " + counted(damaged, "packet") +
                           " with a bad UDP checksum, as a receiver does");
    }
    return warnings;
}

/// Of the flows that answer a request, the peer's is the one that the client went on with.
void ForeignTransfers::placeRequest(std::size_t request) {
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

    std::optional<std::size_t>& transfer = m_notes[request].transfer;
    const bool mereEcho = asked.echoes && !(answered && surveyOf(*peer).clientAnswered());
    if (mereEcho) {
        transfer = m_notes[*asked.echoes].transfer;
    } else if (answered) {
        transfer = beginGuessed(m_indexer, surveyOf(*peer), &seen);
    } else if (isPlainlyTftp(seen) &&
               (m_notes[request].senders[0].anySound || !checksumsHold(seen.client.address))) {
        transfer = beginGuessed(m_indexer, FlowSurvey(seen.client, seen.server), &seen);
    }
    for (const std::size_t flow : asked.flows) {
        const bool isPeer = flow == *peer && !mereEcho;
        if (!isPeer && surveyOf(flow).clientAnswered() && surveyOf(flow).highestBlock() > 1) {
            m_notes[flow].transfer =
                beginGuessed(m_indexer, surveyOf(flow), &seen); // a second transfer after all
        } else {
            m_notes[flow].transfer = transfer;
            m_notes[flow].stray = !isPeer;
        }
    }
}

} // namespace bitmend
