#include "core/files/tools/file_damage.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/typed_text.h"
#include "core/files/tools/file_coding.h"
#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t damageChunkBytes = std::size_t{1} << 20U;
constexpr std::size_t maxFlipsListed = 8;

/// Gives the next bit to flip, in rising order, and then BitNoise::never.
using FlipSource = std::function<std::uint64_t()>;

BitNoise placedBurst(const OneBurst& burst, std::uint64_t seed, std::uint64_t firstChunkBits) {
    Random random(seed);
    const std::uint64_t room = firstChunkBits - std::min(firstChunkBits, burst.bits);
    const std::uint64_t start = random.below(room + 1);
    return BitNoise::oneBurst(burst.start.value_or(start), burst.bits, random.next());
}

FlipSource flipSourceOf(const Damage& damage, std::uint64_t seed, std::uint64_t firstChunkBits) {
    if (const auto* named = std::get_if<NamedBits>(&damage)) {
        return [next = named->begin(), end = named->end()]() mutable {
            return next == end ? BitNoise::never : *next++;
        };
    }
    const auto* burst = std::get_if<OneBurst>(&damage);
    return [noise = burst ? placedBurst(*burst, seed, firstChunkBits)
                          : BitNoise(std::get<NoiseModel>(damage), seed)]() mutable { return noise.take(); };
}

/// The bit named by `text` from `start` to `end`.
std::uint64_t namedBit(const Code& code, const std::vector<BitPlace>& places, std::string_view text,
                       std::size_t start, std::size_t end) {
    const std::size_t colon = std::min(text.find(':', start), end);
    const std::optional<std::uint64_t> number = typedWholeNumber(qtText(text.substr(start, colon - start)));
    if (!number || *number > maxStreamBytes) {
        refuseTyped(text, start,
                    "a bit is named by its offset, as in 11, or by word and place, as in 1:" +
                        places[0].label);
    }
    if (colon == end) {
        return *number;
    }
    if (*number == 0) {
        refuseTyped(text, start, code.terms().word + "s are counted from 1");
    }
    const std::string label = asciiLower(text.substr(colon + 1, end - colon - 1));
    const auto place = std::find_if(places.begin(), places.end(),
                                    [&](const BitPlace& other) { return other.label == label; });
    if (place == places.end()) {
        refuseTyped(text, colon + 1,
                    code.name() + " has no place " + inQuotes(label) + "; it has such as " +
                        places.front().label + " and " + places.back().label);
    }
    return code.shape().wireBitOf(*number - 1, place - places.begin());
}

} // namespace

std::string CorruptResult::summary() const {
    std::string list;
    for (const std::uint64_t flip : firstFlips) {
        list += (list.empty() ? ": " : ", ") + std::to_string(flip);
    }
    return "flipped " + grouped(flips) + " of " + counted(bytes * 8, "bit") + list +
           (flips > firstFlips.size() ? ", …" : "");
}

NamedBits typedNamedBits(const Code& code, std::string_view text) {
    constexpr std::string_view separators = " \t\r\n,;()[]{}";
    const std::vector<BitPlace> places = code.explain(Bits(code.shape().wordBits)).places;
    NamedBits bits;
    for (std::size_t start = text.find_first_not_of(separators); start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
        if (!bits.insert(namedBit(code, places, text, start, end)).second) {
            refuseTyped(text, start, "this bit is named twice");
        }
        start = text.find_first_not_of(separators, end);
    }
    if (bits.empty()) {
        throw Error("no bit is named");
    }
    return bits;
}

CorruptResult corruptStream(const Code& code, const ByteStream& stream, const Damage& damage,
                            std::uint64_t seed) {
    Bytes buffer(damageChunkBytes);
    std::size_t count = stream.read(buffer);
    const FlipSource nextFlip = flipSourceOf(damage, seed, count * 8);
    std::uint64_t flip = nextFlip();
    CorruptResult result;
    while (count > 0) {
        for (; flip / 8 < result.bytes + count; flip = nextFlip()) {
            buffer[flip / 8 - result.bytes] ^= streamBitMask(flip, code.shape().order);
            if (++result.flips <= maxFlipsListed) {
                result.firstFlips.push_back(flip);
            }
        }
        stream.write(ByteView(buffer).first(count));
        result.bytes += count;
        count = count == buffer.size() ? stream.read(buffer) : 0;
    }
    if (flip != BitNoise::never && !std::holds_alternative<NoiseModel>(damage)) {
        throw Error("bit " + std::to_string(flip) + " lies past the end of the input, which has " +
                    counted(result.bytes * 8, "bit"));
    }
    return result;
}

} // namespace bitmend
