#pragma once

#include "core/codes/word_source.h"
#include "core/log/index/transfer_log.h"

namespace bitmend {

/// Every word of every DATA packet of a transfer, in the order received, decoded on demand
/// in the code that it came in, and with any interleaving undone.
class LogWords : public WordSource {
public:
    explicit LogWords(std::shared_ptr<const TransferLog> log) : m_log(std::move(log)) {}

    std::uint64_t countBefore(std::uint64_t end, const WordFilter& filter) const override;
    std::vector<WordRow> rows(const WordFilter& filter, std::uint64_t skip, std::size_t count) const override;

private:
    std::shared_ptr<const TransferLog> m_log;
};

} // namespace bitmend
