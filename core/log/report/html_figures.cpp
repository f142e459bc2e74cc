#include "core/log/report/html_figures.h"

#include "core/codes/repairs.h"
#include "core/log/queries/file_map.h"
#include "core/log/queries/log_words.h"
#include "core/log/queries/time_slices.h"

#include <algorithm>
#include <set>
#include <utility>

namespace bitmend {
namespace {

constexpr std::size_t reportMapCells = 240;
constexpr std::size_t reportWords = 40;
/// Long words fill the page sooner.
constexpr std::size_t reportWordBits = 12'000;
/// A longer word does not fit on one line with a column for each bit.
constexpr std::size_t maxColumnBits = 72;
constexpr std::uint64_t ladderFirstRecords = 40;
constexpr std::uint64_t ladderLastRecords = 10;

Html htmlFigure(const char* title, const std::string& caption, const Html& picture) {
    return Html::element("section", "",
                         Html::element("h2", "", title) + Html::element("p", "muted", caption) + picture);
}

template <typename Number>
Html htmlBar(Number value, Number most, std::string_view tone) {
    if (value <= 0) {
        return {};
    }
    const double percent = 100 * static_cast<double>(value) / static_cast<double>(most);
    return Html::element("i", tone, {},
                         {{"style", "height:" + QByteArray::number(percent, 'f', 1).toStdString() + '%'}});
}

Html htmlColumn(const Html& bars, const std::string& tip) {
    return Html::element("div", "", bars, {{"title", tip}});
}

Html htmlEnds(const std::string& left, const std::string& right) {
    return Html::element("div", "axis", Html::element("span", "", left) + Html::element("span", "", right));
}

std::string_view classOfPlace(const BitPlace& place) {
    if (place.role == BitRole::Data) {
        return "";
    }
    return place.role == BitRole::Check ? "check" : "parity";
}

/// 0 for a word that is written as running text.
std::size_t columnCount(const WordExplanation& word) {
    return word.symbolBits == 1 && word.received.size() <= maxColumnBits ? word.received.size() : 0;
}

/// A long word as running text, with its repaired symbols marked.
Html htmlSymbols(const WordExplanation& word) {
    const std::vector<std::size_t> repaired = repairedSymbols(word);
    Html symbols;
    for (std::size_t symbol = 0; symbol < word.received.size() / word.symbolBits; ++symbol) {
        const auto first = word.received.begin() + static_cast<std::ptrdiff_t>(symbol * word.symbolBits);
        const Bits bits(first, first + static_cast<std::ptrdiff_t>(word.symbolBits));
        const std::string text =
            bits.size() == 8 ? toHex(bytesOfBits(bits, BitOrder::HighFirst)) : bitText(bits);
        symbols +=
            std::ranges::binary_search(repaired, symbol) ? Html::element("b", "hit", text) : Html(text);
        symbols += word.symbolBits > 1 ? " " : "";
    }
    return Html::element("td", "symbols", symbols);
}

std::string verdictText(const WordRow& row) {
    const WordExplanation& word = row.word;
    if (row.hindsight != Hindsight::None) {
        return row.hindsight == Hindsight::Fooled ? "fooled" : "rescued";
    }
    if (word.verdict != Verdict::Corrected) {
        return std::string(verdictName(word.verdict));
    }
    return word.symbolBits == 1 ? "flip " + repairLabels(word)
                                : counted(repairedSymbols(word).size(), "repair");
}

Html htmlWordRow(const WordRow& row) {
    const WordExplanation& word = row.word;
    Html cells = Html::element("td", "muted", row.label, {{"title", row.title}});
    if (columnCount(word) > 0) {
        for (std::size_t bit = 0; bit < word.received.size(); ++bit) {
            cells += Html::element("td", word.isRepaired(bit) ? "hit" : classOfPlace(word.places[bit]),
                                   std::to_string(word.received[bit]));
        }
        cells += Html::element("td", "", word.syndrome);
    } else {
        cells += htmlSymbols(word);
    }
    cells += Html::element("td", "", verdictText(row), {{"title", word.summary}});
    constexpr std::array hindsightTones{"", "odd", "good"};
    return Html::element("tr",
                         row.hindsight == Hindsight::None
                             ? verdictName(word.verdict)
                             : hindsightTones.at(static_cast<std::size_t>(row.hindsight)),
                         cells);
}

/// The rows have one code and the same columns.
Html htmlWordTable(std::span<const WordRow> rows, bool inStream) {
    const WordExplanation& first = rows.front().word;
    Html heads = Html::element("th", "", inStream ? "Packet:word" : "Block:word");
    if (columnCount(first) > 0) {
        for (const BitPlace& place : first.places) {
            heads += Html::element("th", classOfPlace(place), place.label);
        }
        heads += Html::element("th", "", "Syndrome");
    } else {
        heads += Html::element("th", "", "Word");
    }
    Html table = inStream ? Html::element("caption", "muted", rows.front().codeName) : Html();
    table += Html::element("tr", "", heads + Html::element("th", "", "Verdict"));
    for (const WordRow& row : rows) {
        table += htmlWordRow(row);
    }
    return Html::element("table", "words", table);
}

std::string_view toneOfFate(ByteFate fate) {
    constexpr std::array tones{"kept", "good", "corrected", "odd", "unconfirmed", "uncorrectable"};
    return tones.at(static_cast<std::size_t>(fate));
}

std::string ladderTone(const PacketRecord& record) {
    if (record.kind == RecordKind::Nack || record.kind == RecordKind::Error ||
        (record.uncorrectable > 0 && !record.accepted)) {
        return " uncorrectable";
    }
    if (record.kind == RecordKind::Malformed || record.kind == RecordKind::Timeout ||
        record.kind == RecordKind::Stray || record.truncated || record.checkFailed) {
        return " odd";
    }
    return record.corrected > 0 ? " corrected" : "";
}

Html ladderRow(const std::string& time, const std::string& classes, const std::string& text) {
    return Html::element("tr", "",
                         Html::element("td", "muted", time) +
                             Html::element("td", "", Html::element("p", classes, text)));
}

Html ladderStep(const TransferLog& log, std::uint64_t index, Timestamp start) {
    const PacketRecord record = log.record(index);
    std::string text = log.description(index) + (record.repeated ? " again" : "");
    text += record.truncated ? " · cut short" : "";
    text += record.corrected > 0 ? " · " + grouped(record.corrected) + " corrected" : "";
    text += record.uncorrectable > 0 ? " · " + grouped(record.uncorrectable) + " uncorrectable" : "";
    return ladderRow(QByteArray::number(inSeconds(record.time - start), 'f', 6).toStdString() + " s",
                     std::string(record.kind == RecordKind::Timeout ? "pause" : sideName(record.from())) +
                         ladderTone(record),
                     text);
}

} // namespace

Html htmlFileMap(const TransferLog& log) {
    Progress progress;
    const std::vector<MapCell> cells = mapOfFile(log, reportMapCells, log.recordCount(), progress);
    if (cells.empty()) {
        return {};
    }
    Html strip;
    std::set<ByteFate> fates;
    for (const MapCell& cell : cells) {
        strip += Html::element(
            "i", toneOfFate(cell.fate), {},
            {{"title", "from byte " + grouped(cell.begin) + ": " + std::string(fateName(cell.fate))}});
        fates.insert(cell.fate);
    }
    Html legend;
    for (const ByteFate fate : fates) {
        legend += Html::element("span", toneOfFate(fate), std::string(fateName(fate)));
    }
    return htmlFigure("Map of the file", "Each stretch shows the worst that happened to any of its bytes.",
                      Html::element("div", "map", strip) +
                          htmlEnds("0", byteSize(static_cast<double>(cells.back().end))) +
                          Html::element("div", "legend", legend));
}

Html htmlTimelines(const TransferLog& log) {
    const std::vector<TimeSlice> slices = sliceByTime(log);
    double fastest = 0;
    std::uint64_t mostErrors = 0;
    for (const TimeSlice& slice : slices) {
        fastest = std::max(fastest, slice.goodput);
        mostErrors = std::max(mostErrors, slice.corrected + slice.uncorrectable + slice.timeouts);
    }
    if (slices.size() < 2) {
        return {};
    }
    Html rates;
    Html errors;
    for (const TimeSlice& slice : slices) {
        rates += htmlColumn(htmlBar(slice.goodput, fastest, ""), byteSize(slice.goodput) + "/s");
        errors += htmlColumn(htmlBar(slice.corrected, mostErrors, "corrected") +
                                 htmlBar(slice.uncorrectable, mostErrors, "uncorrectable") +
                                 htmlBar(slice.timeouts, mostErrors, "odd"),
                             grouped(slice.corrected) + " corrected, " + grouped(slice.uncorrectable) +
                                 " uncorrectable, " + counted(slice.timeouts, "time-out"));
    }
    const Html axis = htmlEnds("0", timeSpan(log.status().seconds()));
    Html figures = htmlFigure("Goodput over time", "The tallest bar is " + byteSize(fastest) + "/s.",
                              Html::element("div", "bars", rates) + axis);
    if (mostErrors > 0) {
        figures += htmlFigure("Errors over time",
                              "Upwards: corrected, uncorrectable, time-outs. The tallest bar is " +
                                  grouped(mostErrors) + '.',
                              Html::element("div", "bars", errors) + axis);
    }
    return Html::element("div", "pair", figures);
}

Html htmlRepairChart(const TransferStatus& status) {
    const PositionCounts& repairs = status.state.repairs;
    const std::uint64_t most = *std::max_element(repairs.begin(), repairs.end());
    if (most == 0) {
        return {};
    }
    Html bars;
    Html labels;
    const Code& code = *status.state.chartedCode();
    const std::vector<BitPlace> places = code.explain(code.encodeWord(Bits(code.shape().dataBits))).places;
    for (std::size_t index = 0; index < places.size(); ++index) {
        const std::uint64_t count = repairs.at(places.size() - 1 - index);
        bars += htmlColumn(htmlBar(count, most, "corrected"),
                           counted(count, "word") + " at " + code.placeName(places[index]));
        labels += Html::element("span", "", places[index].label);
    }
    return htmlFigure("Corrections by position",
                      "Noise falls evenly; a stuck line makes one bar stand out. The tallest is " +
                          counted(most, "word") + '.',
                      Html::element("div", "bars", bars) + Html::element("div", "axis each", labels));
}

Html htmlDamagedWords(const std::shared_ptr<const TransferLog>& log) {
    std::vector<WordRow> rows = LogWords(log).rows(WordFilter::damaged(), 0, reportWords);
    std::size_t bits = 0;
    std::erase_if(rows, [&](const WordRow& row) {
        return std::exchange(bits, bits + row.word.received.size()) >= reportWordBits;
    });
    if (rows.empty()) {
        return {};
    }
    const PacketSummary state = log->status().state;
    Html tables;
    for (auto first = rows.begin(); first != rows.end();) {
        const auto end = std::find_if(first, rows.end(), [&](const WordRow& row) {
            return row.codeName != first->codeName || columnCount(row.word) != columnCount(first->word);
        });
        tables += htmlWordTable({first, end}, state.stream.has_value());
        first = end;
    }
    const std::uint64_t damaged = WordFilter::damaged().countIn(state.tally.words);
    return htmlFigure("Damaged words",
                      (damaged > rows.size()
                           ? "The first " + grouped(rows.size()) + " of " + grouped(damaged) + ", as"
                           : std::string("As")) +
                          " received. Tinted columns are checks, and a filled cell is a bit or a symbol that "
                          "was corrected.",
                      tables);
}

Html htmlLadder(const TransferLog& log) {
    const PacketSummary state = log.status().state;
    if (state.records == 0) {
        return {};
    }
    Html table = Html::element(
        "tr", "", Html::element("th", "") + Html::element("th", "", htmlEnds("Client", "Server")));
    for (std::uint64_t index = 0; index < state.records; ++index) {
        if (index == ladderFirstRecords && state.records > ladderFirstRecords + ladderLastRecords) {
            index = state.records - ladderLastRecords;
            table += ladderRow("⋮", "pause", grouped(index - ladderFirstRecords) + " more");
        }
        table += ladderStep(log, index, state.firstTime);
    }
    return htmlFigure("The exchange", "Time runs downwards.", Html::element("table", "ladder", table));
}

} // namespace bitmend
