#include "core/stream/wire/wire_code.h"

#include "core/base/error.h"
#include "core/codes/catalogue.h"

#include <algorithm>
#include <array>
#include <bit>

namespace bitmend::stream {
namespace {

constexpr std::array<std::string_view, lastTag + 1 - hamming32Tag> taggedNames{
    "hamming32",  "hamming84",  "secded:64",  "secded:120", "secded:247", "rs:255:253",
    "rs:255:251", "rs:255:249", "rs:255:247", "rs:255:243", "rs:255:239", "rs:255:231",
    "rs:255:223", "rs:255:215", "rs:255:207", "rs:255:191", "rs:255:159", "rs:255:127"};

/// Tags are 16 bits apart, and the first half of each is at least 6 bits from any TFTP opcode.
constexpr int maxTagFlips = 5;
constexpr std::size_t maxSpelledName = 255;

/// Words of the Reed-Muller code RM(1,5). Bit j from the left is 1 if `tag & j` has an even number of ones.
constexpr std::array<std::uint32_t, tagCount> tagWords = [] {
    std::array<std::uint32_t, tagCount> words{};
    for (unsigned tag = 0; tag < tagCount; ++tag) {
        for (unsigned bit = 0; bit < 32; ++bit) {
            words[tag] = words[tag] << 1U | (std::popcount(tag & bit) % 2 == 0 ? 1U : 0U);
        }
    }
    return words;
}();

std::optional<Tag> tagOf(ByteView datagram) {
    constexpr std::uint16_t lastOpcode = 6; // most datagrams of a long TFTP log get no further
    if (datagram.size() < tagBytes || loadBig<std::uint16_t>(datagram) <= lastOpcode) {
        return std::nullopt;
    }
    const auto word = loadBig<std::uint32_t>(datagram);
    for (Tag tag = 1; tag < tagCount; ++tag) {
        if (std::popcount(word ^ tagWords[tag]) <= maxTagFlips) {
            return tag;
        }
    }
    return std::nullopt;
}

CodePtr codeOrNull(std::string_view name) {
    try {
        return makeCode(name);
    } catch (const Error&) {
        return nullptr;
    }
}

const CodePtr& codeOfTag(Tag tag) {
    static const auto codes = [] {
        std::array<CodePtr, tagCount> made;
        std::transform(taggedNames.begin(), taggedNames.end(), made.begin() + hamming32Tag, codeOrNull);
        return made;
    }();
    return codes.at(tag);
}

CodePtr spelledCode(const std::string& name) {
    thread_local CodePtr last; // making a code takes far longer than decoding a packet
    if (!last || last->name() != name) {
        CodePtr code = codeOrNull(name);
        if (!code || code->name() != name || !WireCode::canCarry(*code)) {
            return nullptr;
        }
        last = std::move(code);
    }
    return last;
}

} // namespace

WireCode::WireCode(CodePtr code) : m_tag(spelledTag), m_code(std::move(code)) {
    if (!canCarry(*m_code)) {
        throw Error(m_code->name() + " cannot carry a stream, whose packets hold bytes of all 8 bits");
    }
    const auto* found = std::find(taggedNames.begin(), taggedNames.end(), m_code->name());
    if (found != taggedNames.end()) {
        m_tag = static_cast<Tag>(hamming32Tag + (found - taggedNames.begin()));
    }
}

std::optional<WireCode> WireCode::tagged(Tag tag) {
    if (tag == crcAloneTag) {
        return WireCode();
    }
    return tag < tagCount && codeOfTag(tag) ? std::optional(WireCode(tag, codeOfTag(tag))) : std::nullopt;
}

std::optional<WireCode> WireCode::of(ByteView datagram) {
    const std::optional<Tag> tag = tagOf(datagram);
    if (tag != spelledTag) {
        return tag ? tagged(*tag) : std::nullopt;
    }
    CodePtr code = spelledCode(spelledName(datagram));
    return code ? std::optional(WireCode(spelledTag, std::move(code))) : std::nullopt;
}

bool WireCode::canCarry(const Code& code) {
    return code.shape().bitsPerByte == 8 && code.name().size() <= maxSpelledName;
}

std::size_t WireCode::prefixBytes() const {
    return tagBytes + (m_tag == spelledTag ? 2 + 2 * m_code->name().size() : 0);
}

void WireCode::appendPrefix(Bytes& datagram) const {
    appendBig(datagram, tagWords[m_tag]);
    if (m_tag == spelledTag) {
        Bytes name{static_cast<std::uint8_t>(m_code->name().size())};
        append(name, asBytes(m_code->name()));
        datagram.resize(datagram.size() + 2 * name.size());
        codeOfTag(hamming84Tag)->encode(name, ByteSpan(datagram).last(2 * name.size()));
    }
}

/// The name's length and then the name, in hamming84.
std::string spelledName(ByteView datagram) {
    if (tagOf(datagram) != spelledTag) {
        return {};
    }
    const ByteView wire = datagram.subspan(tagBytes);
    const Code& spelling = *codeOfTag(hamming84Tag);
    Bytes name(1);
    if (wire.size() < 2 || spelling.decode(wire.first(2), name).uncorrectable > 0) {
        return {};
    }
    name.resize(name[0]);
    if (wire.size() < 2 + 2 * name.size() ||
        spelling.decode(wire.subspan(2, 2 * name.size()), name).uncorrectable > 0) {
        return {};
    }
    return std::string(asText(name));
}

bool isStreamDatagram(ByteView datagram) {
    // Every tag starts with a byte of four ones or more, and every TFTP packet with a zero.
    return datagram.size() < tagBytes ? !datagram.empty() && std::popcount(datagram[0]) >= 4
                                      : tagOf(datagram).has_value();
}

} // namespace bitmend::stream
