#include "ui/common/link_fields.h"

#include "core/codes/typed_text.h"
#include "core/session/typed_settings.h"
#include "core/system/qt_bytes.h"
#include "ui/common/form_rows.h"
#include "ui/common/typed_fields.h"

#include <QComboBox>

namespace bitmend {
namespace {

QString linkText(const char* text) {
    return QComboBox::tr(text);
}

/// The texts of the four fields.
QStringList figuresOf(const LinkSettings& link) {
    const NoiseModel noise = link.noise.value_or(NoiseModel{});
    return {link.noise ? qtText(rateText(noise.rate)) : QString(),
            noise.burstBits > 1 ? QString::number(noise.burstBits) : QString(),
            link.loss > 0 ? QString("%1%").arg(link.loss * 100) : QString(),
            link.delay.count() > 0 ? QString("%1 ms").arg(link.delay.count()) : QString()};
}

} // namespace

void LinkFields::addTo(QFormLayout* form, const QString& prefix) {
    m_preset = addChoice(form, linkText("Link"), prefix + "Preset", {linkText("default")});
    m_preset->setItemData(0, linkText("Error mode flips a few bits in each block; the other modes flip none"),
                          Qt::ToolTipRole);
    for (const LinkPreset& preset : linkPresets) {
        m_preset->addItem(preset.name);
        m_preset->setItemData(m_preset->count() - 1, preset.description, Qt::ToolTipRole);
    }
    m_preset->addItem(linkText("custom…"));
    m_rate = addField(form, linkText("Bit error rate"), prefix + "Rate", linkText("as the mode has it"));
    m_burst = addField(form, linkText("Burst, in bits"), prefix + "Burst", linkText("1: independent flips"));
    m_loss = addField(form, linkText("Packet loss"), prefix + "Loss", linkText("0%"));
    m_delay = addField(form, linkText("Delay each way"), prefix + "Delay", linkText("0 ms"));

    const std::array fields{m_rate, m_burst, m_loss, m_delay};
    const int custom = m_preset->count() - 1;
    QObject::connect(m_preset, &QComboBox::currentIndexChanged, m_preset, [fields, custom](int index) {
        if (index != custom) {
            QStringList figures = figuresOf(index == 0 ? LinkSettings{} : linkPresets.at(index - 1).link);
            for (QLineEdit* field : fields) {
                field->setText(figures.takeFirst());
            }
        }
    });
    for (QLineEdit* field : fields) {
        QObject::connect(field, &QLineEdit::textEdited, m_preset,
                         [preset = m_preset, custom] { preset->setCurrentIndex(custom); });
    }
}

LinkSettings LinkFields::settings() const {
    const std::optional<double> rate = filledRateField(m_rate);
    const std::optional<std::uint64_t> burst = wholeField(m_burst, 1, mostBurstBits);
    return {readField(m_rate, [&](const QString&) { return linkNoise(rate, burst); }),
            filledRateField(m_loss).value_or(0),
            readFilledField(m_delay, typedLinkDelay).value_or(std::chrono::milliseconds(0))};
}

} // namespace bitmend
