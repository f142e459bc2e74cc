#include "tests/log/scripted_log.h"

#include "core/codes/catalogue.h"
#include "tests/support/files.h"

#include <algorithm>

namespace bitmend::test {

ScriptedLog::ScriptedLog(TransferKind kind, std::optional<Side> recordedBy)
    : m_log(std::make_shared<TransferLog>(
          TransferInfo{.name = "a.bin", .kind = kind, .recordedBy = recordedBy}, m_store)),
      m_tracker(m_log->status().info) {}

std::uint64_t ScriptedLog::add(Side from, ByteView datagram) {
    PacketRecord record = m_tracker.observe({m_now, from, datagram});
    record.offset = m_store->bytes.size();
    append(m_store->bytes, datagram);
    m_wireBytes += datagram.size() + 28;
    m_log->append(record, m_tracker.state(), datagram);
    return m_log->recordCount() - 1;
}

std::uint64_t ScriptedLog::add(Side from, const stream::Body& body, const stream::WireCode& code) {
    return add(from, stream::serialize({transferId, body}, code));
}

std::uint64_t ScriptedLog::addTimeout(Side waiting) {
    const PacketRecord record = m_tracker.observeTimeout(m_now, waiting);
    m_log->append(record, m_tracker.state(), {});
    return m_log->recordCount() - 1;
}

void ScriptedLog::Store::readAt(std::uint64_t offset, ByteSpan buffer) const {
    std::ranges::copy(ByteView(bytes).subspan(offset, buffer.size()), buffer.begin());
}

stream::Data streamDataOf(ByteView file, std::uint64_t sequence, std::uint64_t offset, std::size_t size) {
    stream::Data data{.sequence = sequence,
                      .offset = offset,
                      .bytes = file.subspan(offset, std::min(size, file.size() - offset))};
    if (offset + size >= file.size()) {
        std::ranges::copy(fromHex(sha256Hex(file).c_str()), data.digest.emplace().begin());
    }
    return data;
}

stream::WireCode wireCodeNamed(std::string_view name) {
    return name == "crc" ? stream::WireCode() : stream::WireCode(makeCode(name));
}

} // namespace bitmend::test
