#include "tests/support/deployed_server.h"

#include "core/blocks/error_mode.h"
#include "core/codes/hamming/hamming32.h"
#include "core/tftp/options.h"

namespace bitmend::test {

DeployedServer::DeployedServer(ByteView file)
    : m_wire(hamming32::encodedSize(file.size())), m_silent(file.size() >= std::size_t{8} << 20U) {
    hamming32::encode(file, m_wire);
}

std::optional<Bytes> DeployedServer::answer(ByteView datagram) {
    if (m_silent) {
        return std::nullopt;
    }
    const Packet packet = parsePacket(datagram, Side::Client);
    if (const auto* request = std::get_if<RequestPacket>(&packet)) {
        m_errorMode = request->write;
        return block(1, m_errorMode);
    }
    if (const auto* ack = std::get_if<AckPacket>(&packet)) {
        return block(ack->block + 1U, m_errorMode);
    }
    const auto* nack = std::get_if<NackPacket>(&packet);
    return nack == nullptr ? std::nullopt : std::optional(block(nack->block, false));
}

Bytes DeployedServer::block(std::size_t number, bool damaged) {
    const ByteView rest = ByteView(m_wire).subspan(std::min((number - 1) * defaultBlockSize, m_wire.size()));
    Bytes datagram = serialize(
        DataPacket{static_cast<std::uint16_t>(number), rest.first(std::min(rest.size(), defaultBlockSize))});
    injectErrors(m_errors, {Coding::Hamming32, defaultBlockSize},
                 ByteSpan(datagram).subspan(packetHeaderBytes), damaged);
    return datagram;
}

} // namespace bitmend::test
