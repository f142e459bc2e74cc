#include "core/lab/practice.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/repairs.h"
#include "core/codes/typed_text.h"

#include <algorithm>
#include <array>
#include <set>

namespace bitmend {
namespace {

/// The reply without its separators, and with "row" and "column" cut to their initials.
std::string bareReply(std::string_view reply) {
    std::string bare;
    for (std::size_t offset = 0; offset < reply.size();) {
        const std::size_t space = spaceAtStart(reply.substr(offset));
        if (space == 0 && std::string_view(",;:._()[]{}=").find(reply[offset]) == std::string_view::npos) {
            bare += reply[offset];
        }
        offset += std::max<std::size_t>(space, 1);
    }
    bare = asciiLower(bare);
    constexpr std::array<std::pair<std::string_view, std::string_view>, 10> shortenings{{{"positions", ""},
                                                                                         {"position", ""},
                                                                                         {"bits", ""},
                                                                                         {"bit", ""},
                                                                                         {"symbols", ""},
                                                                                         {"symbol", ""},
                                                                                         {"and", ""},
                                                                                         {"row", "r"},
                                                                                         {"column", "c"},
                                                                                         {"col", "c"}}};
    for (const auto& [word, initial] : shortenings) {
        for (std::size_t at = bare.find(word); at != std::string::npos; at = bare.find(word)) {
            bare.replace(at, word.size(), initial);
        }
    }
    return bare;
}

/// Whether the reply is the answer. "r3c4" may also be "34", or "c4r3".
bool replyMatches(const std::string& reply, std::string_view answer) {
    std::string bare = bareReply(answer);
    if (reply == bare || !bare.starts_with('r')) {
        return reply == bare;
    }
    const std::size_t columns = std::min(bare.find('c'), bare.size());
    const bool oneCrossing = bare.size() == 4 && columns == 2;
    return reply == bare.substr(columns) + bare.substr(0, columns) ||
           (oneCrossing && reply == std::string{bare[1], bare[3]});
}

bool isRightSyndrome(const Code& code, const WordExplanation& word, const std::string& reply) {
    const bool zero = word.syndrome.find_first_not_of('0') == std::string::npos;
    if (reply == "none" || reply.find_first_not_of('0') == std::string::npos) {
        return zero;
    }
    const std::vector<std::string> spellings = code.syndromeSpellings(word);
    const bool prefixed = reply.starts_with("0b");
    const bool tooLongForDecimal = reply.size() > std::to_string(word.received.size()).size();
    return std::any_of(spellings.begin(), spellings.end(), [&](const std::string& spelling) {
        if (replyMatches(reply, spelling)) {
            return true;
        }
        if (!prefixed && (!tooLongForDecimal || reply.find_first_not_of("01") != std::string::npos)) {
            return false;
        }
        // Only the longest spelling in 0 and 1 is binary: "10" may be ten.
        const bool binary = std::none_of(spellings.begin(), spellings.end(), [&](const std::string& other) {
            return other.size() > spelling.size() && other.find_first_not_of("01") == std::string::npos;
        });
        const std::string digits = reply.substr(prefixed ? 2 : 0);
        return binary && spelling.ends_with(digits) && spelling.find('1') >= spelling.size() - digits.size();
    });
}

/// The items of a list such as "bits 3, 5 and 9", each as bareReply() gives it.
std::set<std::string> listedPlaces(std::string_view text) {
    std::set<std::string> places;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(" ,;&+", start), text.size());
        places.insert(bareReply(text.substr(start, end - start)));
        start = end + 1;
    }
    places.erase("");
    return places;
}

bool isRightRepair(const WordExplanation& word, std::string_view typed) {
    const std::string reply = bareReply(typed);
    if (!word.repairs().empty()) {
        const std::string answer = repairLabels(word);
        const bool oneBit = word.repairs().size() == 1 && word.symbolBits == 1;
        return oneBit ? replyMatches(reply, answer) : listedPlaces(typed) == listedPlaces(answer);
    }
    return reply == "none" || reply == "no" || reply == "-" || reply == verdictName(word.verdict);
}

} // namespace

Marking markReply(const Code& code, const WordExplanation& word, std::string_view syndrome,
                  std::string_view bit) {
    const CodeTerms terms = code.terms();
    const std::string syndromeReply = bareReply(syndrome);
    if (syndromeReply.empty()) {
        throw Error("give the " + terms.syndrome + " (" + terms.syndromeForm + ')');
    }
    if (bareReply(bit).empty()) {
        throw Error("name the bit that the decoder flips, or write none");
    }
    Marking marking{isRightSyndrome(code, word, syndromeReply), isRightRepair(word, bit)};
    if (marking.right()) {
        marking.comment = "Both right.";
    } else if (marking.syndromeRight) {
        marking.comment = "The " + terms.syndrome +
                          " is right, but the bit is not. What does the decoder conclude from it?";
    } else {
        marking.comment = (marking.bitRight ? "The bit is right, but the " + terms.syndrome + " is not"
                                            : "Neither is right yet. Start with the " + terms.syndrome) +
                          " (" + terms.syndromeForm + ").";
    }
    return marking;
}

} // namespace bitmend
