#include "ui/file_tools/stream_tool_kinds.h"

#include "core/files/tools/file_coding.h"
#include "core/files/tools/file_damage.h"
#include "ui/common/form_rows.h"
#include "ui/common/typed_fields.h"

#include <QComboBox>
#include <QFormLayout>

namespace bitmend {
namespace {

StreamTool encodingTool(const CodePtr& code) {
    return [code](const ByteStream& stream) -> ToolReport {
        const EncodeResult result = encodeStream(*code, stream);
        if (!result.needsSize) {
            return {Banner::Tone::Success, result.summary()};
        }
        return {Banner::Tone::Warning,
                result.summary() +
                    ". The input ends in bytes that look like padding: decode with a size of " +
                    std::to_string(result.bytesRead) + " to keep them"};
    };
}

StreamTool decodingTool(const CodePtr& code, std::optional<std::uint64_t> size) {
    return [code, size](const ByteStream& stream) -> ToolReport {
        const DecodeResult result = decodeStream(*code, stream, size);
        const std::string summary = result.summary(*code);
        if (result.words.uncorrectable > 0) {
            return {Banner::Tone::Failure, result.damageWarning(*code) + " (" + summary + ')'};
        }
        if (const std::optional<std::string> doubt = result.doubt(*code)) {
            return {Banner::Tone::Warning, *doubt + " (" + summary + ')'};
        }
        return {Banner::Tone::Success, summary};
    };
}

constexpr std::uint64_t usualToolBurst = 8;

/// The fields of the three kinds of damage, of which those of the chosen kind show.
class DamageFields {
public:
    explicit DamageFields(QFormLayout& form)
        : m_kind(addChoice(&form, tr("&Damage"), "Damage",
                           {tr("Errors at a rate"), tr("One burst"), tr("Named bits")})) {
        m_rate = addField(&form, tr("&Bit error rate"), "damageRate", tr("such as 0.001, 1e-3 or 0.1%"));
        m_bursts = addField(&form, tr("I&n bursts of"), "damageBursts", tr("1 bit: independent errors"));
        m_length = addField(&form, tr("&Burst length"), "burstLength", tr("%1 bits").arg(usualToolBurst));
        m_start = addField(&form, tr("&First bit"), "burstStart", tr("a seeded place"));
        m_bits = addField(&form, tr("&Bits to flip"), "namedBits",
                          tr("offsets from 0, or word:place, as in 11, 2:12"));
        m_seed = addField(&form, tr("&Seed"), "damageSeed", "1");
        m_rate->setText("0.001");
        const auto showFields = [*this, &form](int kind) {
            for (QLineEdit* field : {m_rate, m_bursts, m_length, m_start, m_bits, m_seed}) {
                form.setRowVisible(field, fieldsOf(kind).contains(field));
            }
        };
        QObject::connect(m_kind, &QComboBox::currentIndexChanged, &form, showFields);
        showFields(AtRate);
    }

    StreamTool operator()(const CodePtr& code) const {
        const std::uint64_t seed = m_kind->currentIndex() == Named ? 0 : wholeField(m_seed).value_or(1);
        return [code, damage = damage(*code), seed](const ByteStream& stream) -> ToolReport {
            return {Banner::Tone::Success, corruptStream(*code, stream, damage, seed).summary()};
        };
    }

private:
    enum Kind : std::uint8_t { AtRate, Burst, Named };

    static QString tr(const char* text) { return StreamDialog::tr(text); }

    QList<QLineEdit*> fieldsOf(int kind) const {
        return QList<QList<QLineEdit*>>{{m_rate, m_bursts, m_seed}, {m_length, m_start, m_seed}, {m_bits}}.at(
            kind);
    }

    Damage damage(const Code& code) const {
        switch (m_kind->currentIndex()) {
        case AtRate:
            return NoiseModel{rateField(m_rate), wholeField(m_bursts, 1, mostBurstBits).value_or(1)};
        case Burst:
            return OneBurst{wholeField(m_length, 1, mostBurstBits).value_or(usualToolBurst),
                            wholeField(m_start, 0, maxStreamBytes * 8)};
        default:
            return readField(m_bits,
                             [&](const QString& text) { return typedNamedBits(code, text.toStdString()); });
        }
    }

    QComboBox* m_kind;
    QLineEdit* m_rate = nullptr;
    QLineEdit* m_bursts = nullptr;
    QLineEdit* m_length = nullptr;
    QLineEdit* m_start = nullptr;
    QLineEdit* m_bits = nullptr;
    QLineEdit* m_seed = nullptr;
};

} // namespace

StreamToolKind encodeToolKind() {
    return {.title = StreamDialog::tr("Encode a file"),
            .verb = StreamDialog::tr("&Encode"),
            .suffix = ".coded",
            .addFields = [](QFormLayout& /*form*/) { return encodingTool; }};
}

StreamToolKind decodeToolKind() {
    return {.title = StreamDialog::tr("Decode a file"),
            .verb = StreamDialog::tr("&Decode"),
            .suffix = ".decoded",
            .gridShowsInput = true,
            .addFields = [](QFormLayout& form) {
                QLineEdit* size = addField(&form, StreamDialog::tr("&Size"), "decodedSize",
                                           StreamDialog::tr("in bytes; only if encoding asked for it"));
                return [size](const CodePtr& code) {
                    return decodingTool(code, wholeField(size, 0, maxStreamBytes));
                };
            }};
}

StreamToolKind corruptToolKind() {
    return {.title = StreamDialog::tr("Corrupt an encoded file"),
            .verb = StreamDialog::tr("Co&rrupt"),
            .suffix = ".damaged",
            .addFields = [](QFormLayout& form) { return DamageFields(form); }};
}

} // namespace bitmend
