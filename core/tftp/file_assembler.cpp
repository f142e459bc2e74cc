#include "core/tftp/file_assembler.h"

#include "core/base/text.h"

#include <algorithm>

namespace bitmend {
namespace {

std::size_t trailingNuls(ByteView bytes) {
    return static_cast<std::size_t>(
        std::find_if(bytes.rbegin(), bytes.rend(), [](std::uint8_t byte) { return byte != 0; }) -
        bytes.rbegin());
}

} // namespace

void FileRules::learn(const TransferOptions& agreed) {
    const BlockCodec codec = agreed.codec(coding);
    maxPadding = codec.maxPadding();
    learnSize(agreed.size);
    if (!size && codec.extensions().any()) {
        size = agreed.size;
    }
}

bool FileRules::admits(std::uint64_t decodedBytes) const {
    return !size || (decodedBytes >= *size && decodedBytes - *size <= maxPadding);
}

void FileAssembler::add(ByteView block) {
    m_decoded += block.size();
    if (m_rules.size && m_decoded > *m_rules.size) {
        const std::uint64_t excess = std::min<std::uint64_t>(m_decoded - *m_rules.size, block.size());
        if (!m_rules.admits(m_decoded) || trailingNuls(block) < excess) {
            throw TransferError(ErrorCode::Undefined,
                                {m_rules.wrongSizeKind, "the file is longer than its stated size of " +
                                                            counted(*m_rules.size, "byte")});
        }
        block = block.first(block.size() - excess);
    } else if (!m_rules.size && m_rules.coding != Coding::Plain && !m_rules.keepNuls && !block.empty()) {
        write(Bytes(m_heldNuls)); // more follows, so they were data
        m_heldNuls = trailingNuls(block);
        block = block.first(block.size() - m_heldNuls);
    }
    if (m_rules.netascii) {
        write(m_text.decode(block));
    } else {
        write(block);
    }
}

void FileAssembler::close() {
    if (!m_rules.admits(m_decoded)) {
        throw TransferError(ErrorCode::Undefined,
                            {m_rules.wrongSizeKind, "the file ended after " + counted(m_decoded, "byte") +
                                                        ", short of its stated size of " +
                                                        grouped(*m_rules.size)});
    }
    write(m_text.finish());
}

Outcome FileAssembler::finish() {
    close();
    m_sink.commit();

    Outcome outcome{.kind = Outcome::Kind::Complete, .bytes = m_written, .nulsDropped = m_heldNuls};
    if (m_heldNuls > m_rules.maxPadding) {
        outcome.warnings.emplace_back(
            NoticeKind::NulsDropped,
            "dropped " + counted(m_heldNuls, "NUL byte") +
                " from the end, but padding is at most 3, so the rest belong to the file");
    }
    return outcome;
}

void FileAssembler::write(ByteView bytes) {
    if (!bytes.empty()) {
        m_sink.write(bytes);
        m_written += bytes.size();
    }
}

} // namespace bitmend
