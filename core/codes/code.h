#pragma once

#include "core/codes/code_shape.h"
#include "core/codes/worksheet.h"

#include <memory>

namespace bitmend {

/// The words that a code's users have for its parts.
struct CodeTerms {
    std::string word = "word";
    std::string syndrome = "syndrome";
    std::string syndromeForm = "in bits"; ///< how a student should write it

    /// "Word 1" for index 0.
    std::string title(std::uint64_t index) const;
};

/// An error-control code with all of its settings. It never changes, so any thread may use it.
class Code {
public:
    virtual ~Code() = default;

    /// With every setting that is not the default: makeCode(name()) is the same code.
    const std::string& name() const { return m_name; }
    const CodeShape& shape() const { return m_shape; }
    /// What books call the code, for a person to read: "Hamming (7,4)".
    virtual std::string title() const { return m_name; }
    /// One line on the code's parameters and on what it can and cannot do.
    virtual std::string description() const = 0;
    virtual CodeTerms terms() const { return {}; }
    /// For a sentence: "bit 6", "position 12".
    virtual std::string placeName(const BitPlace& place) const { return "bit " + place.label; }
    /// Every right way to write the word's syndrome.
    virtual std::vector<std::string> syndromeSpellings(const WordExplanation& word) const;

    // One word, as it is written. A size that shape() does not allow throws Error.

    [[nodiscard]] virtual Bits encodeWord(const Bits& data) const = 0;
    [[nodiscard]] virtual WordDiagnosis diagnose(const Bits& word) const = 0;
    [[nodiscard]] virtual WordExplanation explain(const Bits& word) const = 0;
    /// How the sender arrives at `word`, which must then be clean, or how the receiver checks it.
    [[nodiscard]] virtual Worksheet worksheet(const Bits& word, Viewpoint side) const;

    // Bulk, on the caller's buffers. Only the last piece of a stream may be other than whole groups.
    // A buffer that is too small throws Error.

    /// Fills `wire`, which must hold shape().encodedSize(data.size()) bytes. Throws as requireEncodable().
    virtual void encode(ByteView data, ByteSpan wire) const = 0;
    /// Fills `data`, which must hold shape().decodedSize(wire.size()) bytes.
    /// An uncorrectable word gives its data as received.
    BITMEND_MUST_CHECK virtual VerdictCounts decode(ByteView wire, ByteSpan data) const = 0;

    /// Throws Error for a byte that the code cannot carry. `offset` is that of `data` in its stream.
    void requireEncodable(ByteView data, std::uint64_t offset = 0) const;

protected:
    Code(std::string name, const CodeShape& shape) : m_name(std::move(name)), m_shape(shape) {}

    /// "(7,4)": the symbols in a word, and those of them that are data.
    std::string sizeText() const;
    /// For explain(): everything but the checks, the syndrome and the summary.
    WordExplanation outline(const Bits& word, std::vector<BitPlace> places) const;

    // The checks of sizes that begin encodeWord(), diagnose(), encode() and decode().
    void requireDataSize(const Bits& data) const;
    void requireWordSize(const Bits& word) const;
    void requireRoomToEncode(ByteView data, ByteView wire) const;
    void requireRoomToDecode(ByteView wire, ByteView data) const;

private:
    std::string m_name;
    CodeShape m_shape;
};

using CodePtr = std::shared_ptr<const Code>;

} // namespace bitmend
