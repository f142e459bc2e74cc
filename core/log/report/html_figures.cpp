#include "core/log/report/html_figures.h"

#include "core/log/queries/log_words.h"
#include "core/log/queries/time_slices.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t reportSlices = 48;
constexpr std::size_t reportWords = 40;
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

Html htmlWordRow(const WordRow& row) {
    const WordExplanation& word = row.word;
    Html cells = Html::element("td", "muted", row.label, {{"title", row.title}});
    for (std::size_t bit = 0; bit < word.received.size(); ++bit) {
        cells += Html::element("td", word.repairedBit == bit ? "hit" : classOfPlace(word.places[bit]),
                               std::to_string(word.received[bit]));
    }
    cells += Html::element("td", "", word.syndrome);
    cells += Html::element("td", "",
                           word.repairedBit ? "flip " + word.places[*word.repairedBit].label
                                            : std::string(verdictName(word.verdict)),
                           {{"title", word.summary}});
    return Html::element("tr", verdictName(word.verdict), cells);
}

std::string ladderTone(const PacketRecord& record) {
    if (record.kind == RecordKind::Nack || record.kind == RecordKind::Error || record.uncorrectable > 0) {
        return " uncorrectable";
    }
    if (record.kind >= RecordKind::Malformed || record.truncated || record.checkFailed) {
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
    if (const std::string remark = extensionRemark(record); !remark.empty()) {
        text += " · " + remark;
    }
    return ladderRow(QByteArray::number(inSeconds(record.time - start), 'f', 6).toStdString() + " s",
                     std::string(record.kind == RecordKind::Timeout ? "pause" : sideName(record.from())) +
                         ladderTone(record),
                     text);
}

} // namespace

Html htmlTimelines(const TransferLog& log) {
    const std::vector<TimeSlice> slices = sliceByTime(log, reportSlices);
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
    const BlockCodec codec = status.codec();
    const Code& code = codec.code();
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
    const std::vector<WordRow> rows = LogWords(log).rows(WordFilter::damaged(), 0, reportWords);
    if (rows.empty()) {
        return {};
    }
    Html heads = Html::element("th", "", "Block:word");
    for (const BitPlace& place : rows[0].word.places) {
        heads += Html::element("th", classOfPlace(place), place.label);
    }
    Html table = Html::element(
        "tr", "", heads + Html::element("th", "", "Syndrome") + Html::element("th", "", "Verdict"));
    for (const WordRow& row : rows) {
        table += htmlWordRow(row);
    }
    const std::uint64_t damaged = WordFilter::damaged().countIn(log->status().state.tally.words);
    return htmlFigure(
        "Damaged words",
        (damaged > rows.size() ? "The first " + grouped(rows.size()) + " of " + grouped(damaged) + ", as"
                               : std::string("As")) +
            " received. Tinted columns are checks, and a filled cell is the bit that was corrected.",
        Html::element("table", "words", table));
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
