#pragma once

#include "core/engine/outcome.h"
#include "core/tftp/netascii.h"
#include "core/tftp/options.h"

namespace bitmend {

/// What decides where a received file ends.
struct FileRules {
    Coding coding = Coding::Hamming32;
    std::optional<std::uint64_t> size; ///< from tsize or the user
    bool keepNuls = false;             ///< with no size: keep what may be padding
    bool netascii = false;
    std::uint64_t maxPadding = 0;                 ///< set by learn()
    NoticeKind wrongSizeKind = NoticeKind::Other; ///< of the error for a file of another size

    /// Takes in the peer's tsize. It says nothing exact in netascii, and 0 often stands for "unknown".
    void learnSize(std::optional<std::uint64_t> announced) {
        if (!size && !netascii && announced > 0U) {
            size = announced;
        }
    }

    /// Takes in what the two ends have agreed. With extensions, a tsize of 0 is exact too.
    void learn(const TransferOptions& agreed);

    /// Whether decoded blocks of this total, padding included, can be the whole file.
    bool admits(std::uint64_t decodedBytes) const;
};

/// Joins decoded blocks into the file and takes the padding off its end.
///
/// With a size, the file has exactly that size or the transfer fails. Without one, the NULs that end the
/// last non-empty coded block are taken for padding.
class FileAssembler {
public:
    FileAssembler(const FileRules& rules, ByteSink& sink) : m_rules(rules), m_sink(sink) {}

    /// The next block in order. Throws TransferError once the file outgrows its size.
    void add(ByteView block);

    /// No more blocks will come. Throws TransferError if the file fell short of its size.
    void close();
    /// Closes the file if that is still to do, and commits the sink.
    Outcome finish();

private:
    void write(ByteView bytes);

    FileRules m_rules;
    ByteSink& m_sink;
    NetasciiDecoder m_text;
    std::uint64_t m_decoded = 0;
    std::uint64_t m_written = 0;
    std::size_t m_heldNuls = 0;
};

} // namespace bitmend
