#pragma once

#include "core/stream/wire/packet.h"
#include "core/stream/wire/wire_code.h"

//     tag | words        the words decode to the content:  fields | padding | CRC-32
namespace bitmend::stream {

constexpr std::size_t crcBytes = 4;

/// All that one datagram says, with no need for any other. It points into the datagram, which must outlive
/// it.
class Reading {
public:
    /// Takes any bytes.
    explicit Reading(ByteView datagram);
    Reading(const Reading&) = delete;
    Reading& operator=(const Reading&) = delete;

    /// Unset if the datagram is no stream's, or if the name of its code is beyond repair.
    const std::optional<WireCode>& code() const { return m_code; }
    /// The words as they arrived, end to end, as the code's shape lays them out. They end the datagram.
    ByteView words() const { return m_words; }
    /// All zero for the CRC alone.
    const VerdictCounts& verdicts() const { return m_verdicts; }
    /// The data of the words after repair: the fields, any padding and the CRC.
    ByteView content() const { return m_content; }
    /// Whether the content passes its CRC.
    bool intact() const { return m_intact; }

    /// Null unless the datagram is intact and holds a packet that this release knows.
    const Packet* packet() const { return m_intact ? claimed() : nullptr; }
    /// What the fields seem to say, even if the CRC fails. It is for showing a ruined packet, never for use.
    const Packet* claimed() const { return m_packet ? &*m_packet : nullptr; }
    /// Where in content() the file's bytes of this reading's own Data packet begin.
    std::size_t placeOf(const Data& data) const {
        return static_cast<std::size_t>(data.bytes.data() - m_content.data());
    }

    /// What the flips did: the bits and bytes that were repaired, or one ruined packet.
    Damage damage() const;

private:
    std::optional<WireCode> m_code;
    ByteView m_words;
    VerdictCounts m_verdicts;
    Bytes m_decoded;
    ByteView m_content;
    bool m_intact = false;
    std::optional<Packet> m_packet;
};

Bytes serialize(const Packet& packet, const WireCode& code);

/// The most bytes of fields that a datagram of at most this size can hold.
std::size_t fieldRoom(const WireCode& code, std::size_t datagramBytes);
/// The size of the datagram for so many bytes of fields.
std::size_t datagramSize(const WireCode& code, std::size_t fieldBytes);

} // namespace bitmend::stream
