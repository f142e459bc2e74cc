#include "core/log/report/link_text.h"

#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/log/queries/link_summary.h"
#include "core/system/serial_address.h"

#include <algorithm>
#include <cmath>

namespace bitmend {
namespace {

std::string codesText(const TransferStatus& status, const LinkSummary& summary) {
    const std::size_t others = status.state.codes.size() - 1;
    return codeText(summary.code) + (others > 0 ? " (and " + counted(others, "other") + " before)" : "");
}

std::string roundTripSentence(const TransferStatus& status, const std::string& share) {
    const PacketSummary& state = status.state;
    if (state.stream) {
        return "The receiver limits this transfer: it takes only " +
               byteSize(static_cast<double>(state.stream->window)) + " in each round trip.";
    }
    const std::uint64_t window = state.options.windowSize.value_or(1);
    return "The round trip limits this transfer: the sender waits for an answer after " +
           (window == 1 ? "each block" : "every " + grouped(window) + " blocks") + ", which takes " + share +
           " of the time.";
}

} // namespace

std::string shareText(double share) {
    constexpr double least = 1e-5;
    if (share > 0 && share < least) {
        return "under 0.001%";
    }
    return withDigits(100 * share, share >= 0.995 ? 3 : 2) + '%';
}

std::string bitErrorText(double rate) {
    if (rate <= 0) {
        return "none seen";
    }
    const double step = std::pow(10, std::max(std::floor(std::log10(1 / rate)) - 1, 0.0)); // keeps two digits
    return "1 in " + grouped(static_cast<std::uint64_t>(std::round(1 / rate / step) * step));
}

std::string codeText(const std::string& name) {
    return name == "crc" ? "CRC alone" : makeCode(name)->title();
}

std::vector<LinkFact> linkFacts(const TransferStatus& status) {
    const LinkSummary summary = linkSummaryOf(status);
    std::vector<LinkFact> facts;
    if (summary.roundTrip) {
        facts.push_back({"Round trip", roundTripText(*summary.roundTrip)});
    }
    if (summary.loss) {
        facts.push_back({"Loss", shareText(*summary.loss)});
    }
    if (summary.bitErrorRate) {
        // A sender's own words are all clean, so it knows of flips only from the reports.
        const bool byReports = *summary.bitErrorRate > 0 && status.state.tally.words.corrected == 0 &&
                               status.info.recordedBy == status.info.kind.dataSender() && status.state.stream;
        facts.push_back(
            {"Bit errors", bitErrorText(*summary.bitErrorRate) + (byReports ? " at the receiver" : "")});
    }
    if (summary.wireRate > 0) {
        facts.push_back({"Goodput", byteSize(summary.goodput) + "/s"});
        facts.push_back({"Wire rate", byteSize(summary.wireRate) + "/s"});
    }
    if (!summary.code.empty()) {
        facts.push_back({"Code", codesText(status, summary)});
    }
    return facts;
}

std::string roundTripText(Duration roundTrip) {
    return roundTrip < std::chrono::milliseconds(10) ? withDigits(1000 * inSeconds(roundTrip), 2) + " ms"
                                                     : timeSpan(inSeconds(roundTrip));
}

std::string limitSentence(const TransferStatus& status) {
    const LinkSummary summary = linkSummaryOf(status);
    const std::string share = shareText(summary.limitShare);
    switch (summary.limit) {
    case Limit::Unknown:
        return {};
    case Limit::Rate:
        return "The speed of the link, or of one of the ends, limits this transfer: little time is wasted.";
    case Limit::GivenRate:
        return std::string(status.info.server.starts_with(SerialAddress::scheme)
                               ? "The rate of the serial line"
                               : "The rate that it was given") +
               " limits this transfer: little time is wasted.";
    case Limit::Opening:
        return "The round trip limits this transfer: it is so short that starting it takes " + share +
               " of the time.";
    case Limit::RoundTrip:
        return roundTripSentence(status, share);
    case Limit::Silence:
        return std::string(status.state.stream ? "Outages" : "Time-outs and stalls") +
               " limit this transfer: nothing arrives for " + share + " of the time.";
    case Limit::Loss:
        return std::string(status.state.tally.ruined > 0 ? "Lost and ruined" : "Lost") +
               " packets limit this transfer: sending them again takes " + share + " of the time.";
    case Limit::Overhead:
        return std::string(status.state.tally.words.total() > 0
                               ? "The code limits this transfer: check bits and headers take "
                               : "Small packets limit this transfer: their headers take ") +
               share + " of the time.";
    }
    return {};
}

std::vector<std::string> linkLines(const TransferStatus& status) {
    std::string figures;
    for (const LinkFact& fact : linkFacts(status)) {
        figures += (figures.empty() ? "" : ", ") + asciiLower(fact.label) + ' ' + fact.value;
    }
    std::vector<std::string> lines{figures, limitSentence(status)};
    std::erase(lines, "");
    return lines;
}

} // namespace bitmend
