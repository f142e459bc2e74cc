#include "core/tftp/block_codec.h"

#include "core/codes/hamming32.h"

namespace bitmend {

std::size_t BlockCodec::sizeStep(Coding coding) {
    return coding == Coding::Plain ? 1 : hamming32::groupWireBytes;
}

std::size_t BlockCodec::dataSize(std::size_t payloadSize) const {
    return m_coding == Coding::Plain ? payloadSize : hamming32::decodedSize(payloadSize);
}

bool BlockCodec::isValid(std::size_t payloadSize) const {
    return payloadSize <= m_blockSize &&
           (m_coding == Coding::Plain || payloadSize % hamming32::wordBytes == 0);
}

void BlockCodec::encode(ByteView data, Bytes& payload) const {
    if (m_coding == Coding::Plain) {
        payload.assign(data.begin(), data.end());
        return;
    }
    payload.resize(hamming32::encodedSize(data.size()));
    hamming32::encode(data, payload);
}

VerdictCounts BlockCodec::decode(ByteView payload, Bytes& data) const {
    if (m_coding == Coding::Plain) {
        data.assign(payload.begin(), payload.end());
        return {};
    }
    data.resize(dataSize(payload.size()));
    return hamming32::decode(payload, data);
}

} // namespace bitmend
