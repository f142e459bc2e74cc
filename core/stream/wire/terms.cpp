#include "core/stream/wire/fields.h"

namespace bitmend::stream {
namespace {

// A number follows an even key, and a length with that many bytes follows an odd one. So a reader can skip a
// key that it does not know.
enum TermKey : std::uint8_t { NameKey = 1, SizeKey = 2, DigestKey = 3, KeptKey = 5, CodeKey = 7 };

constexpr std::array<std::pair<std::uint8_t, std::uint64_t Terms::*>, 8> numberTerms{{
    {4, &Terms::token},
    {6, &Terms::maxDatagram},
    {8, &Terms::codes},
    {10, &Terms::window},
    {12, &Terms::alignment},
    {14, &Terms::buffer},
    {16, &Terms::firstSequence},
    {18, &Terms::rate},
}};

void appendBytesTerm(Bytes& to, TermKey key, ByteView value) {
    if (!value.empty()) {
        to.push_back(key);
        appendNumber(to, value.size());
        append(to, value);
    }
}

Bytes keptBytes(const std::vector<Range>& kept) {
    Bytes bytes;
    std::uint64_t previous = 0;
    for (const Range& range : kept) {
        appendNumber(bytes, range.begin - previous);
        appendNumber(bytes, range.size());
        previous = range.end;
    }
    return bytes;
}

/// False if the value is not one that the key can have.
bool readBytesTerm(Terms& terms, std::uint8_t key, ByteView value) {
    FieldReader reader(value);
    if (key == NameKey) {
        terms.name = asText(value);
        reader.require(terms.name.find('\0') == std::string::npos);
    } else if (key == CodeKey) {
        terms.code = asText(value);
    } else if (key == DigestKey) {
        terms.digest = reader.digest();
    } else if (key == KeptKey) {
        terms.kept.clear();
        for (std::uint64_t end = 0; reader.left() > 0;) {
            const std::uint64_t begin = end + reader.number();
            end = begin + reader.number();
            reader.require(end <= maxNumber);
            terms.kept.push_back({begin, end});
        }
    }
    return reader.ok();
}

} // namespace

void appendTerms(Bytes& to, const Terms& terms) {
    appendBytesTerm(to, NameKey, asBytes(terms.name));
    if (terms.size) {
        to.push_back(SizeKey);
        appendNumber(to, *terms.size);
    }
    if (terms.digest) {
        appendBytesTerm(to, DigestKey, *terms.digest);
    }
    appendBytesTerm(to, KeptKey, keptBytes(terms.kept));
    appendBytesTerm(to, CodeKey, asBytes(terms.code));
    const Terms defaults;
    for (const auto& [key, member] : numberTerms) {
        if (terms.*member != defaults.*member) {
            to.push_back(key);
            appendNumber(to, terms.*member);
        }
    }
}

Terms readTerms(FieldReader& reader) {
    Terms terms;
    while (reader.left() > 0) {
        const auto key = reader.fixed<std::uint8_t>();
        const std::uint64_t number = reader.number();
        if (key % 2 == 1) {
            reader.require(readBytesTerm(terms, key, reader.bytes(number)));
        } else if (key == SizeKey) {
            terms.size = number;
        }
        for (const auto& [known, member] : numberTerms) {
            if (key == known) {
                terms.*member = number;
            }
        }
    }
    reader.require(terms.maxDatagram >= minDatagramBytes && terms.alignment > 0 && terms.firstSequence > 0);
    return terms;
}

} // namespace bitmend::stream
