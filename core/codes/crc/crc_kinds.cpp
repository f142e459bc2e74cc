#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/codes/crc/crc.h"
#include "core/codes/crc/crc_catalogue.h"
#include "core/codes/crc/typed_polynomial.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"

#include <algorithm>

namespace bitmend {
namespace {

CodeSetting crcFrameSetting() {
    return {.label = "Frame bytes", .key = "frame", .usual = std::to_string(usualCrcFrameBytes)};
}

std::size_t typedFrameBytes(const std::string& text) {
    constexpr std::size_t maxFrameBytes = 256;
    return typedCount(text, "the number of bytes in a frame", maxFrameBytes);
}

CodePtr makeTextbookCrc(const CodeValues& values) {
    const Bits generator = typedPolynomial(values[0]);
    const CrcModel model{generator.size() - 1, numberOfBits(ByteView(generator).subspan(1))};
    return makeCrc({"crc:" + bitText(generator), "CRC " + model.polynomialText(), CrcStyle::Textbook}, model,
                   typedFrameBytes(values[1]));
}

std::string firstNameOf(const CataloguedCrc& crc) {
    return std::string(crc.names.substr(0, crc.names.find(' ')));
}

/// `title` is the first name of one of the catalogue's CRCs. "CRC-16/X-25" is the code "crc16-x25".
CodePtr makeCataloguedCrc(const std::string& title, const std::string& frameBytes) {
    const auto crc = std::ranges::find(crcCatalogue(), title, firstNameOf);
    if (crc == crcCatalogue().end()) {
        throw Error("the catalogue has no CRC called " + inQuotes(title));
    }
    std::string name = asciiLower(title);
    std::erase(name, '-');
    std::ranges::replace(name, '/', '-');
    return makeCrc({name, title}, crc->model, typedFrameBytes(frameBytes));
}

CodeKind commonCrcKind(std::string name, std::string title, const std::string& listedAs) {
    return {std::move(name), std::move(title), {crcFrameSetting()}, [listedAs](const CodeValues& values) {
                return makeCataloguedCrc(listedAs, values[0]);
            }};
}

CodeKind cataloguedCrcKind() {
    CodeKind kind{"crc-named",
                  "CRC from the catalogue",
                  {{.label = "Name", .usual = "CRC-16/MODBUS", .required = true}, crcFrameSetting()},
                  [](const CodeValues& values) { return makeCataloguedCrc(values[0], values[1]); },
                  "a catalogue's name such as CRC-16/MODBUS"};
    for (const CataloguedCrc& crc : crcCatalogue()) {
        kind.settings[0].choices.push_back(firstNameOf(crc));
        for (std::size_t start = 0; start < crc.names.size();) {
            const std::size_t end = std::min(crc.names.find(' ', start), crc.names.size());
            kind.aliases.push_back({std::string(crc.names.substr(start, end - start)), firstNameOf(crc)});
            start = end + 1;
        }
    }
    return kind;
}

/// A number in hex, with or without its 0x, as catalogues and data sheets give a CRC's parameters.
std::uint64_t typedCrcParameter(const std::string& text, const std::string& what, std::size_t width,
                                bool mayHaveTopTerm = false) {
    const std::vector<DigitRun> runs = digitRuns(text, DigitKind::Hex);
    if (runs.size() != 1) {
        throw Error(what + " is one number in hex, not " + inQuotes(text));
    }
    const Bits bits = runs[0].hexBits();
    const auto significant = static_cast<std::size_t>(bits.end() - std::ranges::find(bits, 1));
    if (significant > width + (mayHaveTopTerm ? 1 : 0)) {
        throw Error(what + ' ' + inQuotes(text) + " does not fit a width of " + counted(width, "bit"));
    }
    return numberOfBits(ByteView(bits).last(std::min(significant, width)));
}

CodePtr makeCustomCrc(const CodeValues& values) {
    const std::size_t width = typedCount(values[0], "the width", mostGeneratorDegree);
    const CrcModel model =
        CrcModel::listed(width, typedCrcParameter(values[1], "the polynomial", width, true),
                         typedCrcParameter(values[2], "the initial value", width), values[3] == "true",
                         values[4] == "true", typedCrcParameter(values[5], "the final XOR", width));
    if (const auto known = std::ranges::find(crcCatalogue(), model, &CataloguedCrc::model);
        known != crcCatalogue().end()) {
        return makeCataloguedCrc(firstNameOf(*known), values[6]);
    }
    const std::string name =
        "crc-custom:width=" + std::to_string(width) + ":poly=" + model.hex(model.polynomial) +
        (model.initial == 0 ? "" : ":init=" + model.hex(model.initial)) +
        (values[3] == "true" ? ":refin=true" : "") + (values[4] == "true" ? ":refout=true" : "") +
        (model.finalXor == 0 ? "" : ":xorout=" + model.hex(model.xorOut()));
    return makeCrc({name, "CRC-" + std::to_string(width) + " (" + model.hex(model.polynomial) + ')'}, model,
                   typedFrameBytes(values[6]));
}

} // namespace

std::vector<CodeKind> crcKinds() {
    return {
        {"crc",
         "CRC, any generator",
         {{.label = "Generator", .usual = "1011", .characters = 14}, crcFrameSetting()},
         makeTextbookCrc,
         "crc:BITS"},
        commonCrcKind("crc8", "CRC-8 (SMBus)", "CRC-8"),
        commonCrcKind("crc16-xmodem", "CRC-16 (XMODEM)", "CRC-16/XMODEM"),
        commonCrcKind("crc16-ibm3740", "CRC-16 (IBM 3740)", "CRC-16/IBM-3740"),
        commonCrcKind("crc32", "CRC-32 (Ethernet, zip)", "CRC-32"),
        commonCrcKind("crc32c", "CRC-32C (Castagnoli)", "CRC-32C"),
        cataloguedCrcKind(),
        {"crc-custom",
         "CRC, any parameters",
         {{.label = "Width", .key = "width", .usual = "16", .required = true, .characters = 2},
          {.label = "Poly", .key = "poly", .usual = "0x1021", .required = true, .characters = 8},
          {.label = "Init", .key = "init", .usual = "0", .characters = 8},
          {.label = "RefIn", .key = "refin", .usual = "false", .choices = {"false", "true"}},
          {.label = "RefOut", .key = "refout", .usual = "false", .choices = {"false", "true"}},
          {.label = "XorOut", .key = "xorout", .usual = "0", .characters = 8},
          crcFrameSetting()},
         makeCustomCrc,
         "crc-custom:width=W:poly=HEX"},
    };
}

} // namespace bitmend
