#include "core/stream/wire/datagram.h"

#include "core/blocks/crc32.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace bitmend::stream {
namespace {

/// Room for the fields of most packets, so that a datagram is allocated once.
constexpr std::size_t usualFieldBytes = 80;

/// The content without its padding and its CRC. Empty if the padding is impossible.
ByteView fieldsOf(ByteView content) {
    const ByteView padded = content.first(content.size() - crcBytes);
    if ((padded[0] & paddedFlag) == 0) {
        return padded;
    }
    // The padding is a 1 and then zeros.
    const auto mark = std::find_if(padded.rbegin(), padded.rend(), [](auto byte) { return byte != 0; });
    return *mark == 1 ? padded.first(static_cast<std::size_t>(padded.rend() - mark) - 1) : ByteView();
}

} // namespace

Reading::Reading(ByteView datagram) : m_code(WireCode::of(datagram)) {
    if (!m_code) {
        return;
    }
    m_words = datagram.subspan(m_code->prefixBytes());
    m_content = m_words;
    if (const CodePtr& code = m_code->code()) {
        m_decoded.resize(code->shape().decodedSize(m_words.size()));
        m_verdicts = code->decode(m_words, m_decoded);
        m_content = m_decoded;
    }
    if (m_content.size() > crcBytes) {
        const std::size_t checked = m_content.size() - crcBytes;
        m_intact = crc32Of(m_content.first(checked)) == loadLittle<std::uint32_t>(m_content, checked);
        m_packet = parseFields(fieldsOf(m_content));
    }
}

Damage Reading::damage() const {
    Damage damage{.ruinedPackets = m_intact ? 0U : 1U};
    if (!m_intact || m_verdicts.clean == m_verdicts.total()) {
        return damage;
    }
    Bytes sent(m_code->code()->shape().encodedSize(m_content.size()));
    m_code->code()->encode(m_content, sent);
    // Most bytes are right, so they are passed over eight at a time.
    const std::size_t size = std::min(sent.size(), m_words.size());
    for (std::size_t index = 0; index < size; ++index) {
        if (index + 8 <= size && std::memcmp(&sent[index], &m_words[index], 8) == 0) {
            index += 7;
        } else if (const auto flips = static_cast<std::uint8_t>(sent[index] ^ m_words[index]); flips != 0) {
            damage.repairedBits += static_cast<unsigned>(std::popcount(flips));
            ++damage.repairedBytes;
        }
    }
    return damage;
}

Bytes serialize(const Packet& packet, const WireCode& code) {
    const auto* data = packet.as<Data>();
    Bytes content;
    content.reserve(usualFieldBytes + (data != nullptr ? data->bytes.size() : 0));
    if (!code.code()) {
        code.appendPrefix(content);
        appendFields(content, packet);
        appendLittle(content, crc32Of(ByteView(content).subspan(tagBytes)));
        return content;
    }
    appendFields(content, packet);
    const CodeShape& shape = code.code()->shape();
    const std::size_t wordBytes = shape.encodedSize(content.size() + crcBytes);
    if (const std::size_t padded = shape.decodedSize(wordBytes) - crcBytes; padded > content.size()) {
        content[0] |= paddedFlag;
        content.push_back(1);
        content.resize(padded);
    }
    appendLittle(content, crc32Of(content));

    Bytes datagram;
    datagram.reserve(code.prefixBytes() + wordBytes);
    code.appendPrefix(datagram);
    datagram.resize(datagram.size() + wordBytes);
    code.code()->encode(content, ByteSpan(datagram).last(wordBytes));
    return datagram;
}

std::size_t fieldRoom(const WireCode& code, std::size_t datagramBytes) {
    const std::size_t wordBytes = datagramBytes - std::min(datagramBytes, code.prefixBytes());
    const std::size_t content = code.code() ? code.code()->shape().decodedSize(wordBytes) : wordBytes;
    return content - std::min(content, crcBytes);
}

std::size_t datagramSize(const WireCode& code, std::size_t fieldBytes) {
    const std::size_t content = fieldBytes + crcBytes;
    return code.prefixBytes() + (code.code() ? code.code()->shape().encodedSize(content) : content);
}

} // namespace bitmend::stream
