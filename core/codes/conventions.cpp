#include "core/codes/conventions.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_words.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace bitmend {
namespace {

/// What `attempt` returns, or an empty value where it throws Error.
template <typename Attempt>
auto unlessRefused(const Attempt& attempt) -> decltype(attempt()) {
    try {
        return attempt();
    } catch (const Error&) {
        return {};
    }
}

bool areEqualGroups(const std::vector<std::size_t>& groups) {
    return groups.size() > 1 && std::ranges::count(groups, groups[0]) == std::ssize(groups);
}

/// "3x5" for typed rows, which include their parity if they are a word.
std::optional<std::string> gridSizeOf(const std::vector<std::size_t>& groups, TypedAs typed) {
    const std::size_t parity = typed == TypedAs::Word ? 1 : 0;
    if (!areEqualGroups(groups) || groups[0] < 2 + parity || groups.size() < 2 + parity) {
        return std::nullopt;
    }
    return std::to_string(groups.size() - parity) + 'x' + std::to_string(groups[0] - parity);
}

/// The bits in one number such as 0xe4f, or 0.
std::size_t bitsOfHexNumber(std::string_view text) {
    const std::vector<DigitRun> runs = unlessRefused([&] { return digitRuns(text, DigitKind::Either); });
    return runs.size() == 1 && runs[0].prefix == DigitPrefix::Hex ? runs[0].digits.size() * 4 : 0;
}

/// The worst verdict on the typed words, if they can be read.
std::optional<Verdict> verdictOn(const Code& code, std::string_view text) {
    return unlessRefused([&] {
        Verdict worst = Verdict::Clean;
        for (const Bits& word : typedWords(code, text).words) {
            worst = std::max(worst, code.diagnose(word).verdict);
        }
        return std::optional(worst);
    });
}

/// The code's name with its two-way settings in every combination, the fewest changes first.
std::vector<std::string> conventionsOf(const std::string& codeName) {
    const CodeChoice own = parseCodeName(codeName);
    std::vector<std::pair<int, CodeChoice>> variants{{0, own}};
    for (std::size_t i = 0; i < own.values.size(); ++i) {
        const std::vector<std::string>& choices = own.kind->settings[i].choices;
        for (std::size_t known = choices.size() == 2 ? variants.size() : 0; known-- > 0;) {
            auto [changes, variant] = variants[known];
            variant.values[i] = choices[own.values[i] == choices[0] ? 1 : 0];
            // Short words are often clean by chance, so the rare appended layout is tried only by itself.
            variants.emplace_back(changes + (variant.values[i] == "appended" ? 10 : 1), variant);
        }
    }
    std::stable_sort(variants.begin(), variants.end(),
                     [](const auto& one, const auto& other) { return one.first < other.first; });
    std::vector<std::string> names;
    for (const auto& [changes, variant] : variants) {
        if (changes <= 10) {
            names.push_back(variant.name());
        }
    }
    return names;
}

std::optional<OtherReading> otherRows(const Code& code, std::string_view text, TypedAs typed) {
    const std::vector<std::size_t> groups = bitGroups(text);
    const std::optional<std::string> size = gridSizeOf(groups, typed);
    const std::size_t rowBits = code.shape().rowBits - (typed == TypedAs::Word ? 0 : 1);
    const bool readsAsTyped = typed == TypedAs::Data || verdictOn(code, text);
    if (code.shape().rowBits == 0 || !size || (groups[0] % rowBits == 0 && readsAsTyped)) {
        return std::nullopt;
    }
    CodePtr best;
    for (const std::string& name : conventionsOf(inConventionOf("parity:" + *size, code.name()))) {
        const CodePtr grid = unlessRefused([&] { return makeCode(name); });
        if (!best || (typed == TypedAs::Word && grid && verdictOn(*grid, text) < verdictOn(*best, text))) {
            best = grid;
        }
    }
    if (!best) {
        return std::nullopt;
    }
    return OtherReading{best, "The typed groups are not this code's rows. As " +
                                  counted(groups.size(), "row") + " of " + counted(groups[0], "bit") +
                                  ", they fit " + best->title()};
}

std::optional<OtherReading> otherConvention(const Code& code, std::string_view text) {
    // The codes of a fixed layout have relatives of the same length.
    const bool fixedHamming = code.name().starts_with("hamming") && !hasConventions(code.name());
    const std::string relative =
        fixedHamming ? "secded:" + std::to_string(code.shape().dataBits) + ":left" : code.name();
    for (const std::string& name : conventionsOf(relative)) {
        if (const CodePtr other = makeCode(name); verdictOn(*other, text) == Verdict::Clean) {
            const bool fromLeft = name.find(":left") != std::string::npos;
            return OtherReading{other, "Books differ, and this is clean in another convention: " +
                                           other->title() + (fromLeft ? ", numbered from the left" : "")};
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<std::size_t> bitGroups(std::string_view text) {
    std::vector<std::size_t> groups;
    for (const DigitRun& run : unlessRefused([&] { return digitRuns(text, DigitKind::Binary); })) {
        if (run.prefix == DigitPrefix::Hex || run.digits.find_first_not_of("01") != std::string::npos) {
            return {};
        }
        groups.push_back(run.digits.size());
    }
    return groups;
}

bool hasConventions(const std::string& codeName) {
    const std::string kind = unlessRefused([&] { return parseCodeName(codeName).kind->name; });
    return kind == "hamming" || kind == "secded";
}

std::string inConventionOf(const std::string& codeName, const std::string& example) {
    CodeChoice choice = parseCodeName(codeName);
    const CodeChoice model = unlessRefused([&] { return parseCodeName(example); });
    for (std::size_t i = 0; i < choice.values.size(); ++i) {
        const CodeSetting& setting = choice.kind->settings[i];
        for (std::size_t j = 0; j < model.values.size(); ++j) {
            if (setting.choices.size() == 2 && setting.label == model.kind->settings[j].label) {
                choice.values[i] = model.values[j];
            }
        }
    }
    return choice.name();
}

std::string hammingCodeOfLength(std::size_t wordBits, const std::string& example) {
    // A Hamming word's length is never a power of two, so such a word must have an overall parity bit.
    const auto checks = static_cast<std::size_t>(std::bit_width(wordBits));
    return inConventionOf((std::has_single_bit(wordBits) ? "secded:" : "hamming:") +
                              std::to_string(wordBits - checks),
                          example);
}

std::optional<std::string> sizedFor(const std::string& codeName, std::string_view text, TypedAs typed) {
    constexpr std::size_t minBits = 3;
    constexpr std::size_t maxBits = 128; // more is a message of several words
    CodeChoice choice = unlessRefused([&] { return parseCodeName(codeName); });
    const std::string kind = choice.kind != nullptr ? choice.kind->name : "";
    const std::vector<std::size_t> groups = bitGroups(text);
    std::size_t bits = groups.empty() ? bitsOfHexNumber(text) : std::reduce(groups.begin(), groups.end());
    const CodePtr code = unlessRefused([&] { return makeCode(codeName); });
    if (!code || (groups.empty() && typed == TypedAs::Word && verdictOn(*code, text))) {
        return std::nullopt; // a number has no exact length
    }
    std::optional<std::string> size;
    if (kind == "parity" && (code->shape().rowBits != 0 || (areEqualGroups(groups) && groups.size() > 2))) {
        size = gridSizeOf(groups, typed);
    } else if (bits < minBits || bits > maxBits) {
        return std::nullopt;
    } else if (kind == "parity" || (typed == TypedAs::Data && hasConventions(codeName))) {
        size = std::to_string(typed == TypedAs::Word ? bits - 1 : bits);
    } else if (hasConventions(codeName)) {
        const bool severalWords = areEqualGroups(groups) && groups[0] >= 7 && groups[0] % 8 != 0;
        bits = (severalWords ? groups[0] : bits) - (kind == "secded" ? 1 : 0);
        if (!std::has_single_bit(bits)) {
            size = std::to_string(bits - static_cast<std::size_t>(std::bit_width(bits)));
        }
    }
    if (!size) {
        return std::nullopt;
    }
    choice.values[0] = *size;
    return unlessRefused([&] { return std::optional(makeCode(choice.name())->name()); });
}

std::optional<OtherReading> otherReading(const Code& code, std::string_view text, TypedAs typed) {
    if (text.size() > mostTypedBytes) {
        return std::nullopt;
    }
    const std::optional<Verdict> verdict = typed == TypedAs::Word ? verdictOn(code, text) : std::nullopt;
    if (verdict == Verdict::Clean) {
        return std::nullopt;
    }
    if (std::optional<OtherReading> rows = otherRows(code, text, typed)) {
        return rows;
    }
    // With one parity bit, every damaged word is clean under the other parity, so that says nothing.
    const bool telling = code.shape().wordBits - code.shape().dataBits > 1;
    return verdict && telling ? otherConvention(code, text) : std::nullopt;
}

} // namespace bitmend
