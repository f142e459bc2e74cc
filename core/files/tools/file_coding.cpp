#include "core/files/tools/file_coding.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/channel/exact_rates.h"
#include "core/codes/typed_text.h"

#include <algorithm>
#include <cmath>

namespace bitmend {
namespace {

/// As many groups as make about 256 KiB of wire.
std::size_t groupsInChunk(const CodeShape& shape) {
    return std::size_t{256} * 1024 / shape.groupWireBytes();
}

/// How many of the bytes at the end of `data` could be padding: without them it encodes to as many bytes.
std::size_t possiblePadding(const CodeShape& shape, ByteView data) {
    std::size_t size = data.size();
    while (size > 0 && data[size - 1] == shape.fill &&
           shape.encodedSize(size - 1) == shape.encodedSize(size)) {
        --size;
    }
    return data.size() - size;
}

[[noreturn]] void refuseSize(const Code& code, std::uint64_t size, const std::string& actual) {
    throw Error("a size of " + counted(size, "byte") + " does not fit: in " + code.name() + " that takes " +
                counted(code.shape().encodedSize(size), "byte") + ", and the input has " + actual);
}

/// The padding at the end of `last`, the final chunk of data, given that the whole has `size` bytes.
std::size_t paddingBeyondSize(const Code& code, const DecodeResult& result, ByteView last,
                              std::uint64_t size) {
    if (code.shape().encodedSize(size) != result.bytesRead) {
        refuseSize(code, size, grouped(result.bytesRead));
    }
    const std::size_t padding = result.bytesWritten + last.size() - size;
    if (padding > possiblePadding(code.shape(), last) && result.words.uncorrectable == 0) {
        throw Error("a size of " + counted(size, "byte") +
                    " would cut off bytes that are not padding; check the size and the code");
    }
    return padding;
}

/// The exact rates where there are any. For a code of symbols, an estimate: damage beyond its reach gives a
/// syndrome that is about random, and fools the decoder if some repairable damage has that syndrome too.
FrameRates likelyRates(const Code& code, double bitErrorRate) {
    const CodeShape& shape = code.shape();
    if (shape.symbolBits == 1) {
        return exactRates(code, bitErrorRate).value_or(FrameRates{});
    }
    const std::size_t symbols = shape.wordBits / shape.symbolBits;
    const std::size_t checks = symbols - shape.dataBits / shape.symbolBits;
    const double values = 1U << shape.symbolBits;
    const double sound = std::pow(1 - bitErrorRate, shape.symbolBits);
    double ways = 1;
    double fooling = 0;
    double beyondReach = 0;
    for (std::size_t errors = 0; errors <= symbols; ++errors) {
        if (2 * errors <= checks) {
            fooling += ways * std::pow(1 - 1 / values, errors) / std::pow(values, checks - errors);
        } else {
            beyondReach += ways * std::pow(1 - sound, errors) * std::pow(sound, symbols - errors);
        }
        ways *= static_cast<double>(symbols - errors) / static_cast<double>(errors + 1);
    }
    return {.detected = beyondReach * (1 - fooling), .wrong = beyondReach * fooling};
}

} // namespace

std::string verdictSummary(const Code& code, const VerdictCounts& words) {
    return counted(words.total(), code.terms().word) + ": " + grouped(words.clean) + " clean, " +
           grouped(words.corrected) + " corrected, " + grouped(words.uncorrectable) + " uncorrectable";
}

std::string EncodeResult::summary() const {
    return "read " + counted(bytesRead, "byte") + ", wrote " + grouped(bytesWritten);
}

double DecodeResult::errorRate() const {
    return static_cast<double>(words.total() - words.clean) /
           static_cast<double>(std::max<std::uint64_t>(words.total(), 1));
}

std::string DecodeResult::summary(const Code& code) const {
    return "read " + counted(bytesRead, "byte") + ", wrote " + grouped(bytesWritten) +
           (paddingDropped == 0 ? "" : " and dropped " + grouped(paddingDropped) + " of padding") + "; " +
           verdictSummary(code, words) + "; " + code.terms().word + " error rate " + rateText(errorRate());
}

std::string DecodeResult::damageWarning(const Code& code) const {
    return "the output is damaged: it holds the data of " +
           counted(words.uncorrectable, "uncorrectable " + code.terms().word) + " as received";
}

std::optional<std::string> DecodeResult::doubt(const Code& code) const {
    constexpr double wrongWordsWorthAWarning = 0.01;
    constexpr double detectionsSurelySeen = 5;
    if (words.corrected < 2) { // one flip says nothing of a rate
        return std::nullopt;
    }
    const double bitErrorRate = 1 - std::pow(1 - errorRate(), 1 / static_cast<double>(code.shape().wordBits));
    const FrameRates rates = likelyRates(code, std::min(bitErrorRate, 0.5));
    const auto total = static_cast<double>(words.total());
    // Noise at that rate would have left uncorrectable words too. Without them, the flips came one to a word.
    if (total * rates.detected > detectionsSurelySeen || total * rates.wrong < wrongWordsWorthAWarning) {
        return std::nullopt;
    }
    return "the output may be wrong: at this error rate, some " + code.terms().word +
           "s get more flips than " + code.name() +
           " can notice. Check the code's name, and compare a checksum";
}

EncodeResult encodeStream(const Code& code, const ByteStream& stream) {
    const CodeShape& shape = code.shape();
    Bytes buffer(groupsInChunk(shape) * shape.groupDataBytes());
    Bytes wire;
    EncodeResult result;
    for (bool more = true; more;) {
        const ByteView data = ByteView(buffer).first(stream.read(buffer));
        code.requireEncodable(data, result.bytesRead);
        wire.resize(shape.encodedSize(data.size()));
        code.encode(data, wire);
        stream.write(wire);
        result.bytesRead += data.size();
        result.bytesWritten += wire.size();
        result.needsSize = data.empty() ? result.needsSize : possiblePadding(shape, data) > 0;
        more = data.size() == buffer.size();
    }
    return result;
}

DecodeResult decodeStream(const Code& code, const ByteStream& stream, std::optional<std::uint64_t> size) {
    const CodeShape& shape = code.shape();
    Bytes buffer(groupsInChunk(shape) * shape.groupWireBytes());
    Bytes data; // held back until it is known whether it is the end
    DecodeResult result;
    for (bool more = true; more;) {
        const ByteView wire = ByteView(buffer).first(stream.read(buffer));
        if (wire.empty()) {
            break;
        }
        result.bytesRead += wire.size();
        more = wire.size() == buffer.size();
        if (more && size && result.bytesRead > shape.encodedSize(*size)) {
            refuseSize(code, *size, "more");
        }
        requireEncodedSize(code, result.bytesRead);
        stream.write(data);
        result.bytesWritten += data.size();
        data.resize(shape.decodedSize(wire.size()));
        result.words += code.decode(wire, data);
    }
    result.paddingDropped =
        size ? paddingBeyondSize(code, result, data, *size) : possiblePadding(shape, data);
    data.resize(data.size() - result.paddingDropped);
    stream.write(data);
    result.bytesWritten += data.size();
    return result;
}

void requireEncodedSize(const Code& code, std::uint64_t wireBytes) {
    if (!code.shape().isEncodedSize(wireBytes)) {
        throw Error("the input has " + counted(wireBytes, "byte") + ", and nothing in " + code.name() +
                    " has that length: it is cut short, or in another code");
    }
}

} // namespace bitmend
