#pragma once

#include "core/codes/code_shape.h"
#include "core/codes/worksheet.h"

#include <memory>

namespace bitmend {

/// What a decoder does with one word.
struct WordDiagnosis {
    Verdict verdict = Verdict::Clean;
    std::optional<std::size_t> repairedBit; ///< from the left; set exactly when the verdict is Corrected
};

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
    /// One line on the code's parameters and on what it can and cannot do.
    virtual std::string description() const = 0;
    virtual CodeTerms terms() const { return {}; }
    /// For a sentence: "bit 6", "position 12".
    virtual std::string placeName(const BitPlace& place) const { return "bit " + place.label; }
    /// Every right way to write the word's syndrome.
    virtual std::vector<std::string> syndromeSpellings(const WordExplanation& word) const;

    // One word, as it is written. Sizes must be ones that shape() allows.

    virtual Bits encodeWord(const Bits& data) const = 0;
    virtual WordDiagnosis diagnose(const Bits& word) const = 0;
    virtual WordExplanation explain(const Bits& word) const = 0;
    /// How the sender arrives at `word`, which must then be clean, or how the receiver checks it.
    virtual Worksheet worksheet(const Bits& word, Viewpoint side) const;

    // Bulk, on the caller's buffers. Only the last piece of a stream may be other than whole groups.

    /// Fills `wire`, which must hold shape().encodedSize(data.size()) bytes. Throws as requireEncodable().
    virtual void encode(ByteView data, ByteSpan wire) const = 0;
    /// Fills `data`, which must hold shape().decodedSize(wire.size()) bytes.
    /// An uncorrectable word gives its data as received.
    virtual VerdictCounts decode(ByteView wire, ByteSpan data) const = 0;

    /// Throws Error for a byte that the code cannot carry. `offset` is that of `data` in its stream.
    void requireEncodable(ByteView data, std::uint64_t offset = 0) const;

protected:
    Code(std::string name, const CodeShape& shape) : m_name(std::move(name)), m_shape(shape) {}

    /// For explain(): everything but the checks, the syndrome and the summary.
    WordExplanation outline(const Bits& word, std::vector<BitPlace> places) const;

private:
    std::string m_name;
    CodeShape m_shape;
};

using CodePtr = std::shared_ptr<const Code>;

} // namespace bitmend
