#include "core/log/report/word_table.h"

#include "core/codes/repairs.h"
#include "core/system/qt_bytes.h"

#include <QRegularExpression>

namespace bitmend {
namespace {

/// A quoted field that no spreadsheet takes for a formula, even one that splits the line at semicolons.
std::string csvText(std::string_view foreign) {
    static const QRegularExpression formula(R"((^|[;,])(?=[\s"]*[=+\-@]))",
                                            QRegularExpression::UseUnicodePropertiesOption);
    return '"' + qtText(printable(foreign)).replace(formula, R"(\1')").replace('"', R"("")").toStdString() +
           '"';
}

/// With "0x", so that a spreadsheet does not read 12345e67 as a number.
void appendCsvHex(std::string& row, std::uint32_t value, unsigned digits) {
    row += "0x";
    while (digits-- > 0) {
        row += std::string_view("0123456789abcdef")[value >> (4 * digits) & 0xfU];
    }
}

void appendCsvWord(std::string& row, std::size_t number, std::uint32_t word) {
    const hamming32::Diagnosis found = hamming32::diagnose(word);
    row.append(std::to_string(number)) += ',';
    appendCsvHex(row, word, 8);
    row += ',';
    row.append(std::to_string(found.syndrome)) += ',';
    row.append(verdictName(found.verdict)) += ',';
    row.append(found.position == 0 ? "" : std::to_string(found.position)) += ',';
    appendCsvHex(row, hamming32::decodeWord(word), 7);
}

/// Words of other codes may be of any length, so they are written in bits after "0b", unless they are bytes.
void appendCsvWord(std::string& row, std::size_t number, const WordExplanation& word) {
    const auto spelled = [&](const Bits& bits) {
        return word.symbolBits == 8 ? "0x" + toHex(bytesOfBits(bits, BitOrder::HighFirst))
                                    : "0b" + bitText(bits);
    };
    row += std::to_string(number) + ',' + spelled(word.received) + ',' + csvText(word.syndrome) + ',';
    row.append(verdictName(word.verdict)) += ',';
    row += (word.repairs().empty() ? "" : csvText(repairLabels(word))) + ',' + spelled(word.data);
}

} // namespace

std::string wordTableHeader(CodeColumn column) {
    return std::string(
               "transfer,name,packet,seconds,block,resent,word,received,syndrome,verdict,position,data") +
           (column == CodeColumn::With ? ",code\r\n" : "\r\n");
}

void writeWordTable(OutputFile& file, const TransferLog& log, std::size_t transfer, CodeColumn column,
                    Progress& progress) {
    const TransferStatus status = log.status();
    const std::string transferFields = std::to_string(transfer) + ',' + csvText(status.info.name) + ',';
    StoreReader reader = log.reader();
    std::string rows;
    log.forEachRecord(status.state.records, progress, [&](std::uint64_t index, const PacketRecord& record) {
        if (record.words() == 0) {
            return;
        }
        const std::string packetFields =
            transferFields + std::to_string(index + 1) + ',' +
            QByteArray::number(inSeconds(record.time - status.state.firstTime), 'f', 9).toStdString() + ',' +
            std::to_string(record.block) + (record.repeated ? ",1," : ",0,");
        const CodedPayload words = status.state.wordsOf(record, reader.read(record.offset, record.size));
        const std::string rowEnd =
            (column == CodeColumn::With ? ',' + csvText(words.code().name()) : "") + "\r\n";
        rows.clear();
        for (std::size_t word = 0; word < words.count(); ++word) {
            rows += packetFields;
            if (words.isHamming32()) {
                appendCsvWord(rows, word + 1, hamming32::wordAt(words.bytes(), word));
            } else {
                appendCsvWord(rows, word + 1, words.explain(word));
            }
            rows += rowEnd;
        }
        file.write(asBytes(rows));
    });
}

} // namespace bitmend
