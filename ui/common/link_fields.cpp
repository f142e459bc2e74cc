#include "ui/common/link_fields.h"

#include "core/codes/typed_text.h"
#include "core/session/typed_settings.h"
#include "core/system/qt_bytes.h"

#include <QComboBox>
#include <QLineEdit>
#include <QRandomGenerator>

namespace bitmend {
namespace {

QString linkText(const char* text) {
    return QComboBox::tr(text);
}

template <typename Value>
std::optional<Value> unlessEqual(Value value, Value usual) {
    return value == usual ? std::nullopt : std::optional(value);
}

double typedShare(const QString& text) {
    return typedRate(text.toStdString());
}

} // namespace

LinkFigures LinkFigures::of(const LinkSettings& link) {
    return {.bitErrorRate = link.noise ? std::optional(link.noise->rate) : std::nullopt,
            .burstBits = unlessEqual<std::uint64_t>(link.noise.value_or(NoiseModel{}).burstBits, 1),
            .loss = unlessEqual(link.loss, 0.0),
            .delay = unlessEqual(link.delay, {}),
            .rate = unlessEqual(link.rate, {})};
}

LinkSettings LinkFigures::settings() const {
    return {.noise = linkNoise(bitErrorRate, burstBits),
            .loss = loss.value_or(0),
            .delay = delay.value_or(std::chrono::milliseconds(0)),
            .rate = rate.value_or(0)};
}

std::optional<std::size_t> LinkFigures::preset() const {
    for (std::size_t index = 0; index < linkPresets.size(); ++index) {
        if (of(linkPresets[index].link) == *this) {
            return index;
        }
    }
    return std::nullopt;
}

void addLinkRows(BoundForm& form, LinkFigures& link, std::optional<std::uint64_t>& seed,
                 const QString& prefix, const BoundForm::Condition& applies) {
    constexpr int custom = linkPresets.size() + 1;
    constexpr std::size_t figureRows = 5;
    const auto row = [&](const char* label, const char* name, const char* hint) {
        return BoundForm::Row{linkText(label), prefix + name, linkText(hint), applies};
    };
    QComboBox* presets = form.addChoice(
        row("Preset", "Preset", ""), {linkText("default")},
        [&link] {
            return link == LinkFigures{} ? 0 : static_cast<int>(link.preset().value_or(custom - 1)) + 1;
        },
        [&form, &link, first = form.rowCount() + 1](int index) {
            if (index != custom) {
                link = index == 0 ? LinkFigures{} : LinkFigures::of(linkPresets.at(index - 1).link);
                form.show(first, first + figureRows);
            }
        });
    presets->setItemData(0, linkText("No flips, unless the client asks for injected errors"),
                         Qt::ToolTipRole);
    for (const LinkPreset& preset : linkPresets) {
        presets->addItem(preset.name);
        presets->setItemData(presets->count() - 1, preset.description, Qt::ToolTipRole);
    }
    presets->addItem(linkText("custom"));

    const std::array<QLineEdit*, figureRows> figures{
        form.addOptional(row("Bit error rate", "Ber", "only injected errors"), link.bitErrorRate, typedShare,
                         [](double rate) { return qtText(rateText(rate)); }),
        form.addWhole(row("Burst, in bits", "Burst", "1: independent flips"), link.burstBits, 1,
                      mostBurstBits),
        form.addOptional(row("Packet loss", "Loss", "0%"), link.loss, typedShare,
                         [](double loss) { return QString("%1%").arg(loss * 100); }),
        form.addOptional(row("Delay each way", "Delay", "0 ms"), link.delay, typedLinkDelay,
                         [](std::chrono::milliseconds delay) { return QString("%1 ms").arg(delay.count()); }),
        form.addOptional(row("Link rate", "Rate", "no limit"), link.rate, typedBitRate, bitRateField),
    };
    for (QLineEdit* field : figures) {
        QObject::connect(field, &QLineEdit::textEdited, presets,
                         [presets] { presets->setCurrentIndex(custom); });
    }
    form.addWhole(row("S&eed", "Seed", "new flips each time"), seed);
}

QString bitRateField(std::uint64_t rate) {
    const bool mega = rate >= 1'000'000;
    return QString("%1 %2bit/s")
        .arg(static_cast<double>(rate) / (mega ? 1e6 : 1e3), 0, 'g', 13)
        .arg(mega ? 'M' : 'k');
}

std::uint64_t seedOrRandom(std::optional<std::uint64_t> seed) {
    return seed.value_or(QRandomGenerator::global()->generate());
}

} // namespace bitmend
