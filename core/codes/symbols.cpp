#include "core/codes/symbols.h"

#include "core/base/text.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"

#include <algorithm>
#include <array>

namespace bitmend {

std::string symbolText(std::uint8_t symbol, std::size_t symbolBits) {
    return symbolBits == 8 ? toHex({&symbol, 1}) : std::to_string(symbol);
}

std::string symbolsText(ByteView symbols, std::size_t symbolBits) {
    std::string text;
    for (const std::uint8_t symbol : symbols) {
        text += (text.empty() ? "" : " ") + symbolText(symbol, symbolBits);
    }
    return text;
}

std::string writtenBits(ByteView bits, std::size_t symbolBits) {
    return symbolBits == 1 || bits.size() % symbolBits != 0
               ? bitText(bits)
               : symbolsText(bytesOfBits(bits, BitOrder::HighFirst, symbolBits), symbolBits);
}

std::string powerText(std::string_view base, std::size_t exponent) {
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text(exponent == 0 ? "1" : base);
    for (const char digit : exponent > 1 ? std::to_string(exponent) : "") {
        text += raised[digit - '0'];
    }
    return text;
}

std::optional<Bits> typedDecimalSymbols(std::string_view text, std::size_t symbolBits) {
    if (symbolBits == 1) {
        return std::nullopt;
    }
    const std::vector<DigitRun> runs = digitRuns(text, DigitKind::Either);
    const auto allRuns = [&](const auto& test) { return std::ranges::all_of(runs, test); };
    const bool decimal = allRuns([](const DigitRun& run) {
        return run.prefix == DigitPrefix::None && run.digits.size() <= 3 &&
               run.digits.find_first_not_of("0123456789") == std::string::npos &&
               (run.digits.size() == 1 || run.digits[0] != '0');
    });
    const bool bitGroups = allRuns([&](const DigitRun& run) {
        return run.digits.size() == symbolBits && run.digits.find_first_not_of("01") == std::string::npos;
    });
    const bool hexBytes =
        symbolBits == 8 && allRuns([](const DigitRun& run) { return run.digits.size() == 2; });
    if (runs.size() < 2 || !decimal || bitGroups || hexBytes) {
        return std::nullopt;
    }
    Bits bits;
    for (const DigitRun& run : runs) {
        const unsigned long symbol = std::stoul(run.digits);
        if (symbol >> symbolBits != 0) {
            refuseTyped(text, run.offsets[0],
                        "a symbol of " + counted(symbolBits, "bit") + " is at most " +
                            std::to_string((1U << symbolBits) - 1));
        }
        append(bits, bitsOfNumber(symbol, symbolBits));
    }
    return bits;
}

} // namespace bitmend
