#pragma once

#include "core/codes/code.h"

namespace bitmend::stream {

/// The number, below 32, by which the first four bytes of a datagram name its code.
using Tag = std::uint8_t;

constexpr std::size_t tagBytes = 4;
constexpr Tag tagCount = 32;
constexpr Tag crcAloneTag = 1;
constexpr Tag spelledTag = 2; ///< the code's name follows the tag
constexpr Tag hamming32Tag = 3;
constexpr Tag hamming84Tag = 4;
constexpr Tag strongTag = 15; ///< rs:255:223
constexpr Tag lastTag = 20;

/// The code of a datagram's words, and how the datagram names it. Cheap to copy.
class WireCode {
public:
    /// No code: the CRC alone.
    WireCode() = default;
    /// Throws Error unless canCarry(*code).
    explicit WireCode(CodePtr code);

    /// Unset for a tag that stands for no one code.
    static std::optional<WireCode> tagged(Tag tag);
    /// The code that a datagram names. Unset if it is no stream's, or if the name is beyond repair.
    static std::optional<WireCode> of(ByteView datagram);
    /// False for a code that takes only 7-bit characters.
    static bool canCarry(const Code& code);

    Tag tag() const { return m_tag; }
    /// Null for the CRC alone.
    const CodePtr& code() const { return m_code; }
    /// The code's name in the catalogue, or "crc" for the CRC alone.
    std::string name() const { return m_code ? m_code->name() : "crc"; }

    /// The bytes before the first word: the tag, and any name.
    std::size_t prefixBytes() const;
    void appendPrefix(Bytes& datagram) const;

private:
    WireCode(Tag tag, CodePtr code) : m_tag(tag), m_code(std::move(code)) {}

    Tag m_tag = crcAloneTag;
    CodePtr m_code;
};

/// The name of a code that a datagram spells out, which need not be a code at all. Empty if it has none.
std::string spelledName(ByteView datagram);

/// Whether a datagram belongs to a stream and not to TFTP, even if it is damaged or cut short.
bool isStreamDatagram(ByteView datagram);

} // namespace bitmend::stream
