#pragma once

#include "core/codes/word_source.h"
#include "core/log/transfer_log.h"

namespace bitmend {

/// Every word of every DATA packet of a transfer, in the order received, decoded on demand.
class LogWords : public WordSource {
public:
    explicit LogWords(std::shared_ptr<const TransferLog> log) : m_log(std::move(log)) {}

    std::uint64_t countBefore(std::uint64_t end, const WordFilter& filter) const override;
    std::vector<WordRow> rows(const WordFilter& filter, std::uint64_t skip, std::size_t count) const override;

private:
    struct Match {
        std::size_t inPacket;
        std::uint32_t word;
    };

    /// The words of one packet that pass. Reads the disk only if the record says that some do.
    std::vector<Match> matches(const PacketRecord& record, const WordFilter& filter) const;
    std::uint64_t matchCount(const PacketRecord& record, const WordFilter& filter) const;

    std::shared_ptr<const TransferLog> m_log;
};

} // namespace bitmend
