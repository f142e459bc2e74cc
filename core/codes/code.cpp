#include "core/codes/code.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/check_worksheet.h"
#include "core/codes/repairs.h"

#include <algorithm>

namespace bitmend {

std::string CodeTerms::title(std::uint64_t index) const {
    return static_cast<char>(word[0] - 'a' + 'A') + word.substr(1) + ' ' + grouped(index + 1);
}

std::vector<std::string> Code::syndromeSpellings(const WordExplanation& word) const {
    return {word.syndrome};
}

Worksheet Code::worksheet(const Bits& word, Viewpoint side) const {
    return checkWorksheet(explain(word), side);
}

void Code::requireEncodable(ByteView data, std::uint64_t offset) const {
    if (m_shape.bitsPerByte == 8) {
        return;
    }
    const unsigned highest = (1U << m_shape.bitsPerByte) - 1;
    const auto bad = std::find_if(data.begin(), data.end(), [&](unsigned byte) { return byte > highest; });
    if (bad != data.end()) {
        throw Error("the byte at offset " + std::to_string(offset + (bad - data.begin())) + " is 0x" +
                    toHex({&*bad, 1}) + ", but " + m_name + " carries only bytes up to " +
                    std::to_string(highest));
    }
}

void Code::requireDataSize(const Bits& data) const {
    if (data.size() > m_shape.dataBits || m_shape.dataBitsFor(data.size()) != data.size()) {
        throw Error("no " + terms().word + " of " + m_name + " carries " + counted(data.size(), "data bit"));
    }
}

void Code::requireWordSize(const Bits& word) const {
    if (!m_shape.isWordSize(word.size())) {
        throw Error("no " + terms().word + " of " + m_name + " has " + counted(word.size(), "bit"));
    }
}

void Code::requireRoomToEncode(ByteView data, ByteView wire) const {
    requireRoom(wire, m_shape.encodedSize(data.size()));
}

void Code::requireRoomToDecode(ByteView wire, ByteView data) const {
    requireRoom(data, m_shape.decodedSize(wire.size()));
}

std::string Code::sizeText() const {
    return '(' + std::to_string(m_shape.wordBits / m_shape.symbolBits) + ',' +
           std::to_string(m_shape.dataBits / m_shape.symbolBits) + ')';
}

WordExplanation Code::outline(const Bits& word, std::vector<BitPlace> places) const {
    const WordDiagnosis diagnosis = diagnose(word);
    WordExplanation explanation{.places = std::move(places),
                                .received = word,
                                .verdict = diagnosis.verdict,
                                .repairedBit = diagnosis.repairedBit,
                                .repairedBits = {diagnosis.repairs().begin(), diagnosis.repairs().end()},
                                .symbolBits = m_shape.symbolBits,
                                .lowBitFirst =
                                    m_shape.order == BitOrder::LowFirst && !m_shape.rightmostFirst};
    const Bits repaired = repairedWord(explanation);
    for (std::size_t i = 0; i < word.size(); ++i) {
        if (explanation.places[i].role == BitRole::Data) {
            explanation.data.push_back(repaired[i]);
        }
    }
    return explanation;
}

} // namespace bitmend
