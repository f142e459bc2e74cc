#include "core/log/reading/flow_survey.h"

#include "core/base/text.h"

namespace bitmend {

void FlowSurvey::add(const Packet& packet, Side from, const UdpDatagram& datagram) {
    const bool headerOnly = datagram.wireSize == packetHeaderBytes;
    if (const auto* data = std::get_if<DataPacket>(&packet)) {
        addData(*data, from, datagram);
    } else if (const auto* ack = std::get_if<AckPacket>(&packet)) {
        m_acknowledger = m_acknowledger.value_or(from);
        const bool matches =
            m_dataSender == otherSide(from) && m_blocks.blockNumbered(ack->block) == highestBlock();
        m_sawOtherTraffic = m_sawOtherTraffic || m_dataSender == from;
        m_ackMatched = m_ackMatched || (matches && headerOnly);
        m_closed = m_closed || (matches && m_sawShortBlock);
    } else if (std::holds_alternative<NackPacket>(packet)) {
        m_sawNack = m_sawNack || headerOnly;
    } else if (const auto* answer = std::get_if<OptionAckPacket>(&packet)) {
        if (!datagram.truncated() && !m_dataSender) {
            m_agreed = readOptions(answer->options);
        }
    } else {
        const auto* error = std::get_if<ErrorPacket>(&packet);
        m_sawOtherTraffic = m_sawOtherTraffic || error == nullptr;
        m_failed =
            m_failed || (error != nullptr && (from == Side::Client || error->code != ErrorCode::BadOptions));
        return;
    }
    m_clientAnswered = m_clientAnswered || from == Side::Client;
}

void FlowSurvey::addData(const DataPacket& data, Side from, const UdpDatagram& datagram) {
    const bool first = !m_dataSender;
    m_dataSender = m_dataSender.value_or(from);
    if (m_dataSender != from) {
        return;
    }
    const std::size_t size = datagram.wireSize - packetHeaderBytes;
    // A payload that the snap length cut in mid-word is no sign of plain data.
    m_evidence.add(data.payload.first(
        data.payload.size() - (datagram.truncated() ? data.payload.size() % hamming32::wordBytes : 0)));
    const std::uint64_t highestBefore = highestBlock();
    const BlockEntry entry = m_blocks.enter(data.block, {}, BlockLedger::Condition::Truncated);
    m_sawOtherTraffic = m_sawOtherTraffic || (first && entry.block == 0);
    if (entry.block > 0 && !entry.repeated) {
        m_steps += entry.block == highestBefore + 1 && highestBefore > 0 ? 1 : 0;
        m_filledBlocks += size > 0 ? 1 : 0;
        m_shortBlocks += size < m_largestPayload ? 1 : 0;
        m_wireBytes += size;
        m_endsShort = entry.block > highestBefore ? size < m_largestPayload : m_endsShort;
    }
    m_largestPayload = std::max(m_largestPayload, size);
    if (m_agreed && m_agreed->extensions.code) { // its words need not fill a block
        m_sawShortBlock = m_sawShortBlock || m_agreed->codec(Coding::Hamming32).isLast(size);
        return;
    }
    const std::uint64_t full = m_agreed && m_agreed->blockSize
                                   ? *m_agreed->blockSize
                                   : std::max<std::uint64_t>(defaultBlockSize, m_largestPayload);
    m_sawShortBlock = m_sawShortBlock || size < full;
}

bool FlowSurvey::speaksTftp() const {
    if (m_ackMatched || (m_dataSender == Side::Server && isTftpPort(m_server.port) && !m_sawOtherTraffic)) {
        return true;
    }
    // Any protocol that starts its packets with a 32-bit counter passes for DATA for a while. A classic
    // server may follow the short block with an empty one.
    return mayBeOneWayTftp() &&
           (m_agreed || m_evidence.verdict() == Coding::Hamming32 || (m_endsShort && m_shortBlocks <= 2));
}

bool FlowSurvey::mayBeOneWayTftp() const {
    constexpr std::uint64_t stepsThatAreNoChance = 2;
    return m_steps >= stepsThatAreNoChance && !m_sawOtherTraffic;
}

TransferGuess FlowSurvey::guess(const SeenRequest* request) const {
    const UdpEnd& listener = request != nullptr ? request->server : m_server;
    TransferGuess guess{
        .info = {.kind = {.direction = isUpload(request) ? Direction::Upload : Direction::Download},
                 .client = m_client.toString(),
                 .server = listener.toString(),
                 .blockSize = unannouncedBlockSize(request)}};
    TransferInfo& info = guess.info;
    if (request != nullptr) {
        info.name = request->packet.name;
        info.kind.netascii = request->packet.mode == "netascii";
    } else {
        info.caveats.emplace_back(
            "the request was not captured: the name is unknown, and mode octet is assumed");
    }
    if (info.blockSize) {
        info.caveats.push_back("no OACK was captured: the block size is taken to be " +
                               grouped(*info.blockSize));
    }

    const std::optional<Coding> proven = provenCoding(request, info);
    const bool likelyCoded =
        m_server.port == codedPort || (m_evidence.allClean() && listener.port != plainPort);
    if (proven ? proven == Coding::Plain : !likelyCoded) {
        info.kind.dialect = Dialect::Plain;
    } else {
        info.kind.injectsErrors = request != nullptr ? request->packet.write : m_sawNack;
        // The deployed server ignores the mode string, and only Bitmend's would have sent an OACK.
        info.kind.netascii = info.kind.netascii && m_agreed;
    }
    if (!proven && m_largestPayload > 0) {
        guess.codingDoubt =
            "the data is too short or too uniform to tell coded from plain: it is taken to be ";
        guess.codingDoubt += likelyCoded ? "coded" : "plain";
    }
    return guess;
}

/// Opcode 2 is an upload in plain TFTP and a download in the coded dialect: who sends the DATA decides.
bool FlowSurvey::isUpload(const SeenRequest* request) const {
    if (request != nullptr && !request->packet.write) {
        return false;
    }
    if (m_dataSender || m_acknowledger) {
        return m_dataSender ? m_dataSender == Side::Client : m_acknowledger == Side::Server;
    }
    return request != nullptr && request->server.port != codedPort;
}

std::optional<std::uint64_t> FlowSurvey::unannouncedBlockSize(const SeenRequest* request) const {
    const std::uint64_t asked =
        request != nullptr ? readOptions(request->packet.options).blockSize.value_or(0) : 0;
    if (m_agreed || (request != nullptr && asked == 0) || m_largestPayload == defaultBlockSize ||
        m_largestPayload < minBlockSize) {
        return std::nullopt;
    }
    // A lone block might be a short one. Taking it for full errs towards calling the file incomplete.
    const bool full = m_filledBlocks > 1 || m_largestPayload > defaultBlockSize || m_largestPayload == asked;
    return full ? std::optional<std::uint64_t>(m_largestPayload) : std::nullopt;
}

std::optional<Coding> FlowSurvey::provenCoding(const SeenRequest* request, const TransferInfo& info) const {
    if (info.kind.isUpload()) {
        return Coding::Plain;
    }
    if (m_sawNack || (m_agreed && m_agreed->extensions.any()) ||
        (request != nullptr && request->packet.write)) {
        return Coding::Hamming32;
    }
    // The size outweighs the words, since a plain server may well hold a coded file.
    if (m_agreed && m_agreed->size > 0U && m_closed) {
        if (m_wireBytes == m_agreed->size) {
            return Coding::Plain;
        }
        if (m_wireBytes == hamming32::encodedSize(*m_agreed->size)) {
            return Coding::Hamming32;
        }
    }
    if (const std::optional<Coding> verdict = m_evidence.verdict()) {
        return verdict;
    }
    if (m_server.port == codedPort) {
        return m_evidence.allClean() ? std::optional(Coding::Hamming32) : std::nullopt;
    }
    return m_evidence.noneClean() ? std::optional(Coding::Plain) : std::nullopt;
}

} // namespace bitmend
