#include "core/lab/question.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/channel/random.h"
#include "core/codes/hamming/syndrome_text.h"
#include "core/codes/repairs.h"
#include "core/codes/symbols.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"
#include "core/lab/practice.h"

#include <algorithm>
#include <array>

namespace bitmend {
namespace {

std::vector<Task> tasksFor(const Code& code) {
    if (code.shape().symbolBits > 1) {
        return {Task::Decode};
    }
    if (canRepair(code)) {
        return {Task::Decode, Task::Decode, Task::Encode};
    }
    return code.shape().shortens() ? std::vector{Task::Encode, Task::Encode, Task::Decode, Task::Judge}
                                   : std::vector{Task::Encode, Task::Judge};
}

/// The digits of a reply, in the groups that they were typed in.
std::vector<std::string> digitGroups(std::string_view reply) {
    try {
        std::vector<std::string> groups;
        for (const DigitRun& run : digitRuns(reply, DigitKind::Either)) {
            groups.push_back(run.digits);
        }
        return groups;
    } catch (const Error&) {
        return {};
    }
}

/// A reply's bits, with zeros put in front up to `width`. Empty if it is not in bits.
std::string replyBits(std::string_view reply, std::size_t width) {
    std::string bits;
    for (const std::string& group : digitGroups(reply)) {
        bits += group;
    }
    const bool binary = !bits.empty() && bits.find_first_not_of("01") == std::string::npos;
    return binary ? std::string(width - std::min(width, bits.size()), '0') + bits : "";
}

/// Whether a reply that gives the syndrome takes this check to fail.
bool claimsFailure(const WordExplanation& word, std::size_t check, std::string_view reply) {
    const std::string& name = word.checks[check].name;
    const std::size_t count = hammingCheckCount(word);
    const std::string bits = replyBits(reply, count);
    if (word.checks[0].name == "P1") { // a number, in bits if it is too long to be a position
        const std::vector<std::string> groups = digitGroups(reply);
        const bool decimal = groups.size() == 1 &&
                             groups[0].size() <= std::to_string(word.received.size()).size() &&
                             groups[0].find_first_not_of("0123456789") == std::string::npos;
        return decimal ? (std::stoul(groups[0]) >> check & 1U) != 0
                       : !bits.empty() && bits[bits.size() - 1 - check] == '1';
    }
    if (name[0] != 'r' && name[0] != 'c') {
        return !bits.empty() && bits[check] == '1';
    }
    // A grid's lines: "r2 c5", or "row 2, column 5".
    std::string lines;
    char previous = ' ';
    for (const char letter : asciiLower(reply)) {
        const bool initial = (letter == 'r' || letter == 'c') && (previous < 'a' || previous > 'z');
        lines +=
            initial ? std::string{' ', letter} : std::string(letter >= '0' && letter <= '9' ? 1 : 0, letter);
        previous = letter;
    }
    return (lines + ' ').find(' ' + name + ' ') != std::string::npos;
}

} // namespace

Question randomQuestion(const Code& code, std::uint64_t seed) {
    constexpr std::size_t bitsToDivideByHand = 8;
    constexpr std::array flipsToFind{0U, 1U, 1U, 1U, 1U, 2U};
    constexpr std::array flipsToJudge{0U, 0U, 0U, 1U, 1U, 2U};
    const CodeShape& shape = code.shape();
    Random random(seed);
    const std::vector<Task> tasks = tasksFor(code);
    Question question{.task = tasks[random.below(tasks.size())]};
    const bool divides = shape.shortens() && shape.rowBits == 0;
    Bits data(divides ? shape.dataBitsFor(bitsToDivideByHand) : shape.dataBits);
    for (std::uint8_t& bit : data) {
        bit = random.chance(0.5) ? 1 : 0;
    }
    data[0] |= divides ? 1U : 0U; // leading zeros would only shorten the division
    question.data = bitText(data);
    const auto& counts = question.task == Task::Judge ? flipsToJudge : flipsToFind;
    const std::size_t count = question.task == Task::Encode ? 0 : counts[random.below(counts.size())];
    for (const std::size_t wordBits = code.encodeWord(data).size(); question.flips.size() < count;) {
        question.flips.insert(random.below(wordBits));
    }
    return question;
}

std::vector<Question> randomQuestions(const Code& code, std::uint64_t seed, std::size_t count) {
    constexpr int maxTries = 20;
    Random seeds(seed);
    std::vector<Question> questions;
    for (int tries = 1; questions.size() < count; ++tries) {
        Question question = randomQuestion(code, seeds.next());
        if (tries == maxTries || std::ranges::count(questions, question) == 0) {
            questions.push_back(std::move(question));
            tries = 0;
        }
    }
    return questions;
}

Exercise::Exercise(const Experiment& experiment, std::size_t word, Task task)
    : m_code(*experiment.code), m_word(experiment.words[word]), m_repairs(experiment.repairs), m_task(task) {}

bool Exercise::divides() const {
    return m_code.terms().syndrome == "remainder";
}

bool Exercise::asksForBit() const {
    return m_task == Task::Decode && m_repairs;
}

std::string Exercise::replyName() const {
    if (m_task == Task::Judge) {
        return "verdict";
    }
    return m_task == Task::Encode && !divides() ? m_code.terms().word : m_code.terms().syndrome;
}

std::string Exercise::prompt() const {
    const CodeTerms terms = m_code.terms();
    if (m_task == Task::Encode) {
        const std::string data = writtenBits(m_code.explain(m_word.sent).data, m_code.shape().symbolBits);
        return divides() ? "The data is " + data + ". Which check bits does the sender append?"
                         : "Encode the data " + data + ". Which " + terms.word + " is sent?";
    }
    const std::string start = "This " + terms.word + " was received. ";
    if (m_task == Task::Judge) {
        return start + "Does the receiver accept it or reject it?";
    }
    return start + "What is its " + terms.syndrome + " (" + terms.syndromeForm + ')' +
           (m_repairs ? ", and which bit does the decoder flip, if any?" : "?");
}

std::string Exercise::answer() const {
    const WordExplanation& seen = m_word.received;
    const CodeShape& shape = m_code.shape();
    if (m_task == Task::Encode) {
        const std::string sent =
            "he " + m_code.terms().word + " is " + writtenBits(m_word.sent, shape.symbolBits) + '.';
        return divides() ? "The check bits are " +
                               bitText(ByteView(m_word.sent).last(shape.wordBits - shape.dataBits)) +
                               ", so t" + sent
                         : 'T' + sent;
    }
    if (m_task == Task::Judge) {
        return (seen.verdict == Verdict::Uncorrectable ? "Reject. " : "Accept. ") + seen.summary;
    }
    return seen.summary;
}

Exercise::Mark Exercise::mark(std::string_view reply, std::string_view bit) const {
    if (trimmedText(reply).empty()) {
        throw Error("give the " + replyName() +
                    (m_task == Task::Decode ? " (" + m_code.terms().syndromeForm + ')' : ""));
    }
    if (m_task != Task::Decode) {
        return m_task == Task::Encode ? markEncoding(reply) : markVerdict(reply);
    }
    const Marking marking = markReply(m_code, m_word.received, reply, m_repairs ? bit : "none");
    if (marking.syndromeRight) {
        return {marking.right(), m_repairs ? marking.comment : "Right."};
    }
    return {false, "The " + replyName() + " is not right yet. " + syndromeHint(reply)};
}

Exercise::Mark Exercise::markEncoding(std::string_view reply) const {
    const CodeShape& shape = m_code.shape();
    const Bits given = typedDecimalSymbols(reply, shape.symbolBits).value_or(Bits());
    const Bits word = given.empty() ? typedBits(reply) : given;
    const std::size_t checkBits = shape.wordBits - shape.dataBits;
    if (divides() && word.size() <= checkBits) {
        const std::string right = bitText(ByteView(m_word.sent).last(checkBits));
        const std::string bits = replyBits(bitText(word), checkBits);
        return bits == right ? Mark{true, "Right."}
                             : Mark{false, divisionHint(Viewpoint::Sender, right, bits)};
    }
    if (word.size() != m_word.sent.size()) {
        throw Error("the " + m_code.terms().word + " has " + counted(m_word.sent.size(), "bit") +
                    ", and this has " + grouped(word.size()));
    }
    const WordExplanation worked = m_code.explain(word);
    for (std::size_t i = 0; i < word.size(); ++i) {
        if (worked.places[i].role == BitRole::Data && word[i] != m_word.sent[i]) {
            return {false,
                    "The data is not in its places: look at " + m_code.placeName(worked.places[i]) + '.'};
        }
    }
    if (word == m_word.sent) {
        return {true, "Right."};
    }
    if (divides()) {
        return markEncoding(bitText(ByteView(word).last(checkBits)));
    }
    const auto failing = std::ranges::find(worked.checks, true, &Check::fails);
    return {false, "Not yet. " + (failing == worked.checks.end() ? "The check symbols are wrong."
                                                                 : checkHint(*failing, word))};
}

Exercise::Mark Exercise::markVerdict(std::string_view reply) const {
    const std::string word = asciiLower(trimmedText(reply));
    const auto isOneOf = [&](std::initializer_list<std::string_view> starts) {
        return std::ranges::any_of(starts, [&](std::string_view start) { return word.starts_with(start); });
    };
    const bool accepts = isOneOf({"acc", "yes", "ok", "clean", "no error"});
    if (!accepts && !isOneOf({"rej", "no", "damaged", "error"})) {
        throw Error("answer accept or reject");
    }
    const WordExplanation& seen = m_word.received;
    if (accepts == (seen.verdict != Verdict::Uncorrectable)) {
        return {true, "Right."};
    }
    return {false,
            "Not so. " + (divides() || seen.checks.empty() ? divisionHint(Viewpoint::Receiver, {}, {})
                                                           : checkHint(seen.checks[0], seen.received))};
}

std::string Exercise::syndromeHint(std::string_view reply) const {
    const WordExplanation& seen = m_word.received;
    if (divides()) {
        return divisionHint(Viewpoint::Receiver, seen.syndrome, replyBits(reply, seen.syndrome.size()));
    }
    if (seen.checks.empty()) { // the syndrome is a list of symbols
        const std::vector<std::string> right = digitGroups(seen.syndrome);
        const std::vector<std::string> given = digitGroups(reply);
        return "Work its symbol " + std::to_string(std::ranges::mismatch(right, given).in1 - right.begin()) +
               " again, counting from 0.";
    }
    for (std::size_t check = 0; check < hammingCheckCount(seen); ++check) {
        if (claimsFailure(seen, check, reply) != seen.checks[check].fails) {
            return checkHint(seen.checks[check], seen.received);
        }
    }
    return "Write it as " + m_code.terms().syndromeForm + '.';
}

std::string Exercise::checkHint(const Check& check, const Bits& word) const {
    constexpr std::size_t maxListed = 16;
    std::string places;
    for (const std::size_t bit : check.covers) {
        places += (places.empty() ? "" : ", ") + m_word.received.places[bit].label;
    }
    const bool listed = check.covers.size() <= maxListed && check.covers.size() < word.size();
    return "Work the check " + check.name + " again: it wants an " + parityWanted(check, word) +
           " count of ones " +
           (listed ? "at " + places
                   : "among the " + counted(check.covers.size(), "bit") + " that it covers") +
           '.';
}

std::string Exercise::divisionHint(Viewpoint side, std::string_view right, std::string_view given) const {
    const Worksheet sheet =
        m_code.worksheet(side == Viewpoint::Sender ? m_word.sent : m_word.received.received, side);
    const auto agreeing = static_cast<std::size_t>(std::ranges::mismatch(right, given).in1 - right.begin());
    const std::string place =
        given.empty() || given.size() != right.size()
            ? ""
            : "Digit " + std::to_string(agreeing + 1) + " from the left is the first that is wrong. ";
    return place + sheet.steps[0] + (sheet.steps.size() > 3 ? ' ' + sheet.steps[1] : "");
}

} // namespace bitmend
