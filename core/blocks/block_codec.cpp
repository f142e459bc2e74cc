#include "core/blocks/block_codec.h"

#include "core/blocks/crc32.h"
#include "core/blocks/interleaver.h"
#include "core/codes/catalogue.h"
#include "core/codes/hamming/hamming32.h"

#include <algorithm>
#include <limits>

namespace bitmend {
namespace {

constexpr std::size_t blockCheckBits = 32;
/// A burst of 64 bits touches nine bytes at most, from whichever end of a byte the link sends.
constexpr std::size_t fewestInterleavedWords = 72;

const CodePtr& classicCode() {
    static const CodePtr code = makeCode("hamming32");
    return code;
}

std::size_t bytesFor(std::size_t bits, const CodeShape& shape) {
    return (bits + shape.bitsPerByte - 1) / shape.bitsPerByte;
}

} // namespace

BlockCodec::BlockCodec(Coding coding, std::size_t blockSize, const Extensions& extensions)
    : m_coding(coding), m_blockSize(blockSize),
      m_extensions(coding == Coding::Plain ? Extensions{} : extensions), m_code(sharedCode().get()),
      m_fullSize(blockSize), m_capacity(blockSize) {
    if (coding == Coding::Plain) {
        return;
    }
    const CodeShape& shape = m_code->shape();
    m_checkBytes = m_extensions.blockCheck ? bytesFor(blockCheckBits, shape) : 0;
    m_fullSize = shape.encodedSize(shape.decodedSize(blockSize));
    m_capacity = dataSize(m_fullSize);
    if (const std::size_t least = bytesFor(fewestInterleavedWords * shape.dataBits, shape);
        m_extensions.interleave && shape.encodedSize(least) < m_fullSize) {
        m_leastFilled = least;
    }
}

const CodePtr& BlockCodec::sharedCode() const {
    return m_extensions.code ? m_extensions.code : classicCode();
}

std::size_t BlockCodec::sizeStep(Coding coding) {
    return coding == Coding::Plain ? 1 : hamming32::groupWireBytes;
}

bool BlockCodec::isWorkable() const {
    return m_coding == Coding::Plain ||
           (m_capacity > 0 && isLast(m_code->shape().encodedSize(filledSize(0))) &&
            wordCount(m_fullSize) <= std::numeric_limits<std::uint16_t>::max());
}

std::size_t BlockCodec::dataSize(std::size_t payloadSize) const {
    if (m_coding == Coding::Plain) {
        return payloadSize;
    }
    return std::max<std::size_t>(m_code->shape().decodedSize(payloadSize), m_checkBytes) - m_checkBytes;
}

std::size_t BlockCodec::wordCount(std::size_t payloadSize) const {
    return m_coding == Coding::Plain ? 0 : m_code->shape().wordCount(payloadSize);
}

std::size_t BlockCodec::maxPadding() const {
    if (m_extensions.any()) { // the end of a full block, and all of the short one after it
        return 2 * m_capacity;
    }
    return m_coding == Coding::Plain ? 0 : hamming32::maxPadding;
}

bool BlockCodec::isValid(std::size_t payloadSize) const {
    if (m_coding == Coding::Plain || payloadSize == m_fullSize) {
        return payloadSize <= m_fullSize;
    }
    const CodeShape& shape = m_code->shape();
    return payloadSize < m_fullSize && shape.isEncodedSize(payloadSize) &&
           shape.decodedSize(payloadSize) >= m_checkBytes;
}

void BlockCodec::encode(std::uint16_t number, ByteView data, Bytes& payload) const {
    if (m_coding == Coding::Plain) {
        payload.assign(data.begin(), data.end());
        return;
    }
    if (m_extensions.any()) {
        thread_local Bytes filled; // allocating would take as long as the CRC
        const std::size_t size = filledSize(data.size());
        filled.assign(data.begin(), data.end());
        filled.resize(size - m_checkBytes);
        if (m_extensions.blockCheck) {
            append(filled, ByteView(checkOf(number, filled)).first(m_checkBytes));
        }
        data = filled;
    }
    payload.resize(m_code->shape().encodedSize(data.size()));
    m_code->encode(data, payload);
    if (m_extensions.interleave) {
        payload = inWireOrder(payload);
    }
}

BlockReading BlockCodec::decode(std::uint16_t number, ByteView payload, Bytes& data) const {
    if (m_coding == Coding::Plain) {
        data.assign(payload.begin(), payload.end());
        return {};
    }
    data.resize(m_code->shape().decodedSize(payload.size()));
    BlockReading reading{m_extensions.interleave ? m_code->decode(inWordOrder(payload), data)
                                                 : m_code->decode(payload, data)};
    const std::size_t size = std::max(data.size(), m_checkBytes) - m_checkBytes;
    if (m_extensions.blockCheck && reading.words.uncorrectable == 0) {
        const auto expected = checkOf(number, ByteView(data).first(size));
        reading.checkFailed = !std::equal(expected.data(), expected.data() + m_checkBytes, data.data() + size,
                                          data.data() + data.size());
    }
    data.resize(size);
    return reading;
}

Bytes BlockCodec::inWordOrder(ByteView payload) const {
    return m_extensions.interleave ? Interleaver(m_code->shape(), payload.size()).toWords(payload)
                                   : Bytes(payload.begin(), payload.end());
}

Bytes BlockCodec::inWireOrder(ByteView words) const {
    return m_extensions.interleave ? Interleaver(m_code->shape(), words.size()).toWire(words)
                                   : Bytes(words.begin(), words.end());
}

std::size_t BlockCodec::wireBitOf(std::size_t payloadSize, std::size_t word, std::size_t index) const {
    const CodeShape& shape = m_code->shape();
    const std::size_t streamBit = shape.wireBitOf(word, index);
    if (m_extensions.interleave) {
        return Interleaver(shape, payloadSize).wireBit(streamBit);
    }
    return shape.order == BitOrder::LowFirst ? streamBit : streamBit ^ 7U;
}

std::size_t BlockCodec::filledSize(std::size_t dataSize) const {
    const CodeShape& shape = m_code->shape();
    return shape.decodedSize(shape.encodedSize(std::max(dataSize + m_checkBytes, m_leastFilled)));
}

std::array<std::uint8_t, 5> BlockCodec::checkOf(std::uint16_t number, ByteView data) const {
    const std::array header{static_cast<std::uint8_t>(number >> 8U), static_cast<std::uint8_t>(number)};
    std::uint32_t crc = crc32Of(data, crc32Of(header));
    const std::size_t width = m_code->shape().bitsPerByte;
    std::array<std::uint8_t, 5> check{};
    for (std::size_t index = m_checkBytes; index-- > 0; crc >>= width) {
        check[index] = static_cast<std::uint8_t>(crc & ((1U << width) - 1));
    }
    return check;
}

} // namespace bitmend
