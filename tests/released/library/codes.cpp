#include "show.h"

#include <core/base/error.h>
#include <core/base/text.h>
#include <core/codes/bits.h>
#include <core/codes/bulk_kernel.h>
#include <core/codes/catalogue.h>
#include <core/codes/check_worksheet.h>
#include <core/codes/code_shape.h>
#include <core/codes/crc_model.h>
#include <core/codes/experiment.h>
#include <core/codes/explanation.h>
#include <core/codes/grid_worksheet.h>
#include <core/codes/hamming32.h>
#include <core/codes/practice.h>
#include <core/codes/typed_bits.h>
#include <core/codes/typed_polynomial.h>
#include <core/codes/typed_text.h>
#include <core/codes/typed_words.h>
#include <core/codes/verdict.h>
#include <core/codes/word_report.h>
#include <core/codes/worksheet.h>

using namespace bitmend;

namespace {

void useBits() {
    show("bits", bitText(bitsOfText("0110")), bitText(bitsOfNumber(6, 4)), numberOfBits(bitsOfText("0110")),
         bitText(bitsOfBytes(asBytes("A"), BitOrder::LowFirst, 7)),
         toHex(bytesOfBits(bitsOfText("01000001"), BitOrder::HighFirst)),
         int(streamBitMask(9, BitOrder::LowFirst)), onesCovered(Check{"P1", {0, 1}, false}, {1, 1, 1}));

    const DigitRun run = digitRuns("0x1F", DigitKind::Either).at(0);
    show("typed bits", run.prefix == DigitPrefix::Hex, run.digits, run.offsets.at(0), bitText(run.hexBits()),
         bitText(typedBits("[1, 0, 1]")), toHex(typedBytes("88:01")), bitText(typedPolynomial("x^3+x+1")));
    show("typed text", spaceAtStart(" a"), trimmedText(" a "), quotedCharacter("abc", 1),
         typedCount("12", "count", 20), typedRate("0.1%"), rateText(0.0125),
         throws<Error>([] { refuseTyped("abc", 1, "is wrong"); }));
    show("typed limits", mostGeneratorDegree, mostMessageBits, mostTypedBytes,
         throws<Error>([] { requireTypedSize(std::string(mostTypedBytes + 1, '1')); }));
}

void useHamming32() {
    namespace h = hamming32;
    const std::uint32_t word = h::encodeWord(0x123456);
    const h::Diagnosis diagnosis = h::diagnose(word ^ 0x100U);
    show("hamming32", word, verdictName(diagnosis.verdict), int(diagnosis.syndrome), int(diagnosis.position),
         h::decodeWord(word ^ 0x100U), *h::explain(word ^ 0x100U).repairedBit, h::wordBits, h::dataBits,
         h::wordBytes, h::groupDataBytes, h::groupWireBytes, h::maxPadding);

    Bytes wire(h::encodedSize(13));
    Bytes data(h::decodedSize(wire.size()));
    h::encode(asBytes("Hello, world!"), wire);
    wire[5] ^= 0x10U;
    VerdictCounts counts = h::decode(wire, data);
    counts.add(Verdict::Uncorrectable);
    counts += VerdictCounts{1, 0, 0};
    show("bulk", asText(data), h::wordAt(wire, 0), h::nextDamaged(wire, 0), counts.clean, counts.corrected,
         counts.uncorrectable, counts.total(), counts == VerdictCounts{});
}

/// How far a kernel comes depends on the processor. Zeros are clean words in both codes.
void useKernels() {
    const Bytes zeros(832);
    Bytes out(2048);
    const bulk::NibbleCode nibbles{{}, {}, {}};
    bulk::useInstructionSet(bulk::instructionSets().back());
    show("instruction set", bulk::instructionSetInUse() == bulk::instructionSets().back());
    bulk::useInstructionSet("");
    show("kernels", bulk::encodeHamming32(zeros, ByteSpan(out).first(1024)) % 4,
         bulk::decodeHamming32(zeros, ByteSpan(out).first(676)).corrected,
         bulk::skipCleanHamming32(zeros) <= 208,
         bulk::encodeNibbles(nibbles, zeros, ByteSpan(out).first(1664)) <= zeros.size(),
         bulk::decodeNibbles(nibbles, zeros, ByteSpan(out).first(416)).corrected);
}

void showCode(const Code& code) {
    const CodeShape& shape = code.shape();
    Bytes wire(shape.encodedSize(8));
    code.requireEncodable(asBytes("Hi There"));
    code.encode(asBytes("Hi There"), wire);
    show(code.name().c_str(), toHex(wire), shape.dataBits, shape.wordBits, shape.gapBits, int(shape.order),
         shape.rightmostFirst, shape.bitsPerByte, shape.dataStep, shape.wordStep, int(shape.fill),
         shape.rowBits, shape.shortens(), shape.strideBits(), shape.overhead(),
         shape.isWordSize(shape.wordBits), shape.dataBitsFor(shape.wordBits), shape.groupWords(),
         shape.groupDataBytes(), shape.groupWireBytes(), shape.decodedSize(wire.size()),
         shape.isEncodedSize(wire.size()), shape.wordCount(wire.size()), shape.wireBitOf(1, 2));

    Bits word = shape.wordAt(wire, 0);
    word[2] ^= 1U;
    const WordDiagnosis diagnosis = code.diagnose(word);
    const WordExplanation explained = code.explain(word);
    const CodeTerms terms = code.terms();
    show("  one flip", verdictName(diagnosis.verdict), diagnosis.repairedBit.value_or(999),
         explained.repairedBit.value_or(999), explained.received == word, explained.places.size(),
         explained.checks.size(), explained.syndrome, repairedWord(explained) == word, terms.title(0),
         worded(code.description(), explained.summary, terms.word, terms.syndrome, terms.syndromeForm,
                code.placeName(explained.places[0]), code.syndromeSpellings(explained).at(0),
                worksheetText(code.worksheet(word, Viewpoint::Receiver))));
}

void useCatalogue() {
    // Each with the number of settings that it had. A later release may add more after those.
    const std::vector<std::pair<const char*, std::size_t>> released{
        {"hamming32", 0},    {"hamming84", 0},     {"hamming:11", 2}, {"secded:16", 2},
        {"parity7x8", 0},    {"parity9x9", 2},     {"crc:1011", 2},   {"crc8", 1},
        {"crc16-xmodem", 1}, {"crc16-ibm3740", 1}, {"crc32", 1},      {"crc32c", 1}};
    for (const auto& [name, settings] : released) {
        CodeChoice choice = parseCodeName(name);
        choice.values.resize(settings);
        const CodeKind& kind = *choice.kind;
        show("kind", kind.name, worded(kind.title), kind.make(choice.values)->name(), kind.usual().name());
        for (const CodeSetting& setting : std::span(kind.settings).first(settings)) {
            show("  setting", worded(setting.label), setting.key, setting.usual, setting.required,
                 setting.choices.empty(), setting.characters > 0);
        }
        showCode(*makeCode(choice.name()));
    }
    show("names", parseCodeName("Hamming-84").kind->name, worded(codeNameList(), codeCatalogue().at(0).name),
         throws<Error>([] { return makeCode("no such code"); }));
}

void useWorksheets() {
    const WordExplanation word = hamming32::explain(0x100);
    const CodePtr grid = makeCode("parity7x8");
    const WordExplanation frame = grid->explain(grid->encodeWord(Bits(grid->shape().dataBits)));
    const CrcModel model{3, 3, 0, false, 0};
    const Bits divided = bitsOfText("11010011101100000");
    show("crc", bitText(model.generator()), model.generatorTerms(), model.hex(5), model.timesX(4),
         model.remainderOf(divided), model.checkValue(divided), model == CrcModel{});
    show("sheets", hammingSyndromeBits(word),
         worded(worksheetText(checkWorksheet(word, Viewpoint::Receiver, 1)),
                worksheetText(hammingWorksheet(word, Viewpoint::Receiver)),
                worksheetText(gridWorksheet(frame, grid->shape(), false, Viewpoint::Sender)),
                frameStatus(frame),
                worksheetText(
                    divisionWorksheet(model, makeCode("crc:1011")->explain(divided), Viewpoint::Receiver))));

    Panel panel{"Title",
                {Cell{0, 0, "row", CellStyle::Label, 0, std::nullopt}},
                {Band{0, 0, 1, 2, BandStyle::Rule, 1}},
                {}};
    panel.addBits(1, 1, {1, 0}, styleOf(BitRole::Check));
    Worksheet sheet{{panel.finished()}, {}};
    show("panel", sheet.addStep("Look."), panel.rowCount(), panel.columnCount(), panel.bands[0].shownAt(0),
         panel.cells[1].style == CellStyle::CheckBit, styleOf(Verdict::Corrected) == CellStyle::Repair);
}

void useLab() {
    const CodePtr code = makeCode("hamming84");
    const Experiment experiment = runExperiment(code, MessageForm::Text, "Hi", Flips{1, 8, 9, 16, 17, 18});
    for (const WordJourney& word : experiment.words) {
        show("journey", word.firstBit, bitText(word.sent), word.flips.size(), bitText(word.received.received),
             bitText(word.repaired), outcomeName(word.outcome));
    }
    show("experiment", experiment.code->name(), experiment.sentKnown, bitText(experiment.data),
         experiment.outputMatches, experiment.bitCount(), experiment.wordOfBit(9), experiment.worstWord(),
         experiment.wordTitle(1),
         worded(experiment.reading, experiment.output, experiment.sentence(0), experiment.tally(),
                worksheetText(experiment.worksheet(0, Viewpoint::Receiver, false))));
    const std::vector<std::size_t> flips{3};
    show("outcome", outcomeOf({Verdict::Corrected, 3}, flips) == WordOutcome::Repaired,
         outcomeOf({Verdict::Corrected, 4}, flips) == WordOutcome::Fooled);

    const WordExplanation& first = experiment.words[0].received;
    const Marking marking = markReply(*code, first, first.syndrome, first.places[1].label);
    show("marking", marking.syndromeRight, marking.bitRight, marking.right(),
         worded(markReply(*code, first, first.syndrome, "none").comment));
    const TypedWords typed = typedWords(*code, "10110100");
    show("report", bitText(typed.words.at(0)), worded(typed.reading, wordReport(*code, typed)));
}

} // namespace

void useCodes() {
    useBits();
    useHamming32();
    useKernels();
    useCatalogue();
    useWorksheets();
    useLab();
}
