#include "core/tftp/options.h"

#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/engine/outcome.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <limits>

namespace bitmend {
namespace {

struct KnownOption {
    std::string_view name;
    std::optional<std::uint64_t> TransferOptions::*member;
    std::uint64_t min;
    std::uint64_t max;
    /// What holds without the option, for one that the server may only lower.
    std::optional<std::uint64_t> usual;
};

constexpr std::uint64_t maxFileSize = std::numeric_limits<std::int64_t>::max();

// Clients may ask for any block size and take what they get, so only the answer is held to the RFC's limit.
constexpr std::array<KnownOption, 5> knownOptions{{
    {"tsize", &TransferOptions::size, 0, maxFileSize, {}},
    {"blksize", &TransferOptions::blockSize, minBlockSize, maxFileSize, defaultBlockSize},
    {"timeout", &TransferOptions::timeoutSeconds, 1, maxTimeoutOption, {}},
    {"windowsize", &TransferOptions::windowSize, 1, maxWindowSize, 1},
    {"rollover", &TransferOptions::rollover, 0, 1, {}},
}};

// The names and values of the extensions are frozen: a new layout needs a new value.
const Option blockCheckOption{"blockcheck", "crc32"};
const Option interleaveOption{"interleave", "block"};

const KnownOption* knownOption(std::string_view name) {
    const auto* found = std::find_if(knownOptions.begin(), knownOptions.end(),
                                     [&](const KnownOption& known) { return known.name == name; });
    return found == knownOptions.end() ? nullptr : found;
}

std::optional<std::uint64_t> valueWithin(const KnownOption& known, std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool valid = failure == std::errc() && end == text.data() + text.size() && value >= known.min &&
                       value <= known.max;
    return valid ? std::optional(value) : std::nullopt;
}

/// False if the option is no extension, or has a value that is not known.
bool readExtension(const Option& option, Extensions& extensions) {
    const Option lowered{option.name, asciiLower(option.value)};
    extensions.blockCheck = extensions.blockCheck || lowered == blockCheckOption;
    extensions.interleave = extensions.interleave || lowered == interleaveOption;
    if (option.name != codeOptionName || extensions.code) {
        return lowered == blockCheckOption || lowered == interleaveOption;
    }
    try {
        extensions.setCode(makeCode(option.value));
        return true;
    } catch (const Error&) {
        return false;
    }
}

[[noreturn]] void refuseUnasked(const Option& option) {
    throw TransferError(ErrorCode::BadOptions, "the server answered with " + option.name + '=' +
                                                   printable(option.value) + ", which was not asked for");
}

/// Any other layout than the one asked for would be decoded into nonsense.
void checkExtension(const Option& option, const Extensions& asked) {
    if (option.name != blockCheckOption.name && option.name != interleaveOption.name &&
        option.name != codeOptionName) {
        return;
    }
    Extensions granted;
    if (!readExtension(option, granted) || (granted.blockCheck && !asked.blockCheck) ||
        (granted.interleave && !asked.interleave) ||
        (granted.code && granted.codeName() != asked.codeName())) {
        refuseUnasked(option);
    }
}

} // namespace

TransferOptions readOptions(const OptionList& list) {
    TransferOptions options;
    for (const Option& option : list) {
        if (const KnownOption* known = knownOption(option.name);
            known != nullptr && !(options.*known->member)) {
            options.*known->member = valueWithin(*known, option.value);
        } else {
            readExtension(option, options.extensions);
        }
    }
    return options;
}

OptionList listOf(const TransferOptions& options) {
    OptionList list;
    for (const KnownOption& known : knownOptions) {
        if (const auto& value = options.*known.member) {
            list.push_back({std::string(known.name), std::to_string(*value)});
        }
    }
    if (options.extensions.blockCheck) {
        list.push_back(blockCheckOption);
    }
    if (options.extensions.interleave) {
        list.push_back(interleaveOption);
    }
    if (options.extensions.code) {
        list.push_back({std::string(codeOptionName), options.extensions.codeName()});
    }
    return list;
}

TransferOptions fitOptions(TransferOptions options, Coding coding, std::uint64_t windowBytes) {
    if (options.blockSize) {
        const std::uint64_t step = BlockCodec::sizeStep(coding);
        const std::uint64_t fitted = std::min(*options.blockSize, maxBlockSize) / step * step;
        options.blockSize = fitted == 0 ? std::nullopt : std::optional(fitted);
    }
    if (options.windowSize) {
        const std::uint64_t room = windowBytes / std::max(options.blockSize.value_or(0), defaultBlockSize);
        options.windowSize =
            std::min(*options.windowSize, std::clamp<std::uint64_t>(room, 1, largestSafeWindow));
    }
    if (coding == Coding::Plain || !options.size) {
        options.extensions = {};
    } else if (!options.codec(coding).isWorkable()) {
        options.extensions.code = nullptr;
    }
    return options;
}

std::optional<std::uint64_t> windowForRollover(const TransferOptions& options, Coding coding,
                                               std::uint64_t fileBytes) {
    const bool agreed = options.rollover || options.extensions.any();
    if (!options.windowSize || agreed ||
        fileBytes / options.codec(coding).capacity() < BlockNumbering::firstWrapped) {
        return options.windowSize;
    }
    return std::bit_floor(*options.windowSize);
}

TransferOptions acceptOptions(const TransferOptions& asked, const OptionList& answer, Coding coding) {
    for (const Option& option : answer) {
        checkExtension(option, asked.extensions);
        const KnownOption* known = knownOption(option.name);
        if (known == nullptr || option.value.empty()) {
            continue;
        }
        const std::optional<std::uint64_t> value = valueWithin(*known, option.value);
        const std::optional<std::uint64_t>& wanted = asked.*known->member;
        const bool tooLarge = known->usual && (!value || *value > wanted.value_or(*known->usual));
        if (tooLarge || (coding != Coding::Plain && (!value || !wanted))) {
            refuseUnasked(option);
        }
    }
    TransferOptions agreed = readOptions(answer);
    if (agreed.blockSize && *agreed.blockSize % BlockCodec::sizeStep(coding) != 0) {
        throw TransferError(ErrorCode::BadOptions,
                            "the server chose blksize=" + std::to_string(*agreed.blockSize) +
                                ", which does not suit coded blocks; it may be a plain TFTP server");
    }
    if (agreed.extensions.any() && (!agreed.size || !agreed.codec(coding).isWorkable())) {
        throw TransferError(
            ErrorCode::BadOptions,
            "the server agreed to extensions with no tsize, or in blocks that do not suit them");
    }
    return agreed;
}

} // namespace bitmend
