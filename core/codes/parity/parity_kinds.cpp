#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/codes/parity/parity_codes.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"

namespace bitmend {
namespace {

std::uint8_t typedFill(const std::string& text) {
    const std::string lower = asciiLower(text);
    if (text.size() == 1) {
        return asBytes(text)[0];
    }
    if (lower == "space" || lower == "nul") {
        return lower == "space" ? ' ' : 0;
    }
    if (lower.starts_with("0x") && lower.size() == 4) {
        return typedBytes(text)[0];
    }
    throw Error("the fill is one ASCII character, space, nul, or a byte such as 0xff, not " + inQuotes(text));
}

CodePtr makeParity9x9(const CodeValues& values) {
    const bool odd = values[0] == "odd";
    const std::uint8_t fill = typedFill(values[1]);
    return makeGridParity(std::string("parity9x9") + (odd ? ":odd" : "") +
                              (fill == ' ' ? "" : ":fill=0x" + toHex({&fill, 1})),
                          8, 8, odd, fill);
}

/// The size is a number of data bits, or rows by columns.
CodePtr makeParityOfSize(const CodeValues& values) {
    constexpr std::size_t maxDataBits = 1024;
    const std::string size = asciiLower(values[0]);
    const bool odd = values[1] == "odd";
    for (const std::string_view times : {"x", "×", "*"}) {
        if (const std::size_t at = size.find(times); at != std::string::npos) {
            const std::size_t rows =
                typedCount(size.substr(0, at), "the number of rows", maxGridRowsAndColumns - 1);
            const std::size_t columns = typedCount(size.substr(at + times.size()),
                                                   "the number of columns beside " + counted(rows, "row"),
                                                   maxGridRowsAndColumns - rows);
            return makeGridParity("parity:" + std::to_string(rows) + 'x' + std::to_string(columns) +
                                      (odd ? ":odd" : ""),
                                  rows, columns, odd);
        }
    }
    return makeSingleParity(typedCount(size, "the number of data bits", maxDataBits), odd);
}

} // namespace

std::vector<CodeKind> parityKinds() {
    const CodeSetting parity{.label = "Parity", .usual = "even", .choices = {"even", "odd"}};
    return {{"parity",
             "Parity bit, or any grid",
             {{.label = "Size", .usual = "3x5", .required = true, .characters = 5}, parity},
             makeParityOfSize,
             "parity:N, parity:RxC"},
            {"parity7x8",
             "2-D parity for 7-bit text",
             {},
             [](const CodeValues& /*values*/) { return makeParity7x8(); }},
            {"parity9x9",
             "2-D parity for bytes",
             {parity, {.label = "Fill", .key = "fill", .usual = "space", .characters = 6}},
             makeParity9x9}};
}

} // namespace bitmend
