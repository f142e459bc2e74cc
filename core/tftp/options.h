#pragma once

#include "core/blocks/block_codec.h"
#include "core/blocks/block_numbering.h"
#include "core/tftp/mode.h"
#include "core/tftp/packet.h"

namespace bitmend {

constexpr std::uint64_t defaultBlockSize = 512;
constexpr std::uint64_t minBlockSize = 8;
constexpr std::uint64_t maxBlockSize = 65464;
constexpr std::uint64_t maxWindowSize = 65535;
constexpr std::uint64_t maxTimeoutOption = 255;
constexpr std::string_view codeOptionName = "blockcode";

/// The options that Bitmend knows, as asked for or as agreed.
struct TransferOptions {
    std::optional<std::uint64_t> blockSize;      ///< RFC 2348 blksize, in wire bytes
    std::optional<std::uint64_t> size;           ///< RFC 2349 tsize, of the file and not of its coding
    std::optional<std::uint64_t> timeoutSeconds; ///< RFC 2349 timeout
    std::optional<std::uint64_t> windowSize;     ///< RFC 7440 windowsize
    std::optional<std::uint64_t> rollover;       ///< the number of the block after 65535: 0 or 1
    Extensions extensions; ///< only together with tsize, which tells the file from its padding

    BlockCodec codec(Coding coding) const {
        return {coding, blockSize.value_or(defaultBlockSize), extensions};
    }
    bool operator==(const TransferOptions&) const = default;
};

/// Leaves out unknown and empty options and values outside the RFCs' ranges. The first of two counts.
TransferOptions readOptions(const OptionList& list);

OptionList listOf(const TransferOptions& options);

/// The options with block and window sizes lowered to what the coding allows and `windowBytes` can hold,
/// and without the extensions that cannot work.
TransferOptions fitOptions(TransferOptions options, Coding coding, std::uint64_t windowBytes);

/// The largest window up to that of the options whose rounds end exactly at block 65536, if the file has that
/// many blocks. A sender must wait for an ACK there, and some receivers, such as U-Boot, acknowledge only
/// whole windows.
std::optional<std::uint64_t> windowForRollover(const TransferOptions& options, Coding coding,
                                               std::uint64_t fileBytes);

/// The server's answer as the client takes it. Throws TransferError if it holds more than was asked, unless
/// this is plain TFTP and that does no harm.
TransferOptions acceptOptions(const TransferOptions& asked, const OptionList& answer, Coding coding);

} // namespace bitmend
