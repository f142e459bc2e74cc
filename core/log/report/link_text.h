#pragma once

#include "core/log/index/transfer_status.h"

// A transfer's LinkSummary in words, which are the same in the window, the terminal and the report.
namespace bitmend {

struct LinkFact {
    std::string label; ///< "Round trip"
    std::string value; ///< "604 ms"
};

/// The round trip, the loss, the bit error rate, the goodput, the wire rate and the code, in that order.
/// What the packets cannot show is left out.
std::vector<LinkFact> linkFacts(const TransferStatus& status);

/// One sentence on what limits the transfer. Empty until data has moved.
std::string limitSentence(const TransferStatus& status);

/// The facts and the sentence for a terminal.
std::vector<std::string> linkLines(const TransferStatus& status);

/// "0.084 ms", "604 ms".
std::string roundTripText(Duration roundTrip);
/// "0%", "0.031%", "1.2%", "45%".
std::string shareText(double share);
/// "none seen", "1 in 9,800".
std::string bitErrorText(double rate);
/// A CodeUse's name, with "crc" spelled out.
std::string codeText(const std::string& name);

} // namespace bitmend
