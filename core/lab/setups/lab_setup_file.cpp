#include "core/lab/setups/lab_setup_file.h"

#include "core/base/error.h"
#include "core/system/file_access.h"
#include "core/system/output_file.h"
#include "core/system/qt_bytes.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStringDecoder>

namespace bitmend {
namespace {

constexpr std::size_t maxSetupBytes = std::size_t{1} << 20U;
constexpr std::size_t maxSetupNoteBytes = 2000;
constexpr const char* setupFormatName = "bitmend-lab";

/// In the order of their enumerations.
QStringList messageFormNames() {
    return {"text", "bits", "hex", "received"};
}

QStringList sideNames() {
    return {"sender", "receiver"};
}

QStringList taskNames() {
    return {"decode", "encode", "judge"};
}

/// The offset of the first comma that has nothing but blanks before a closing bracket, or -1.
qsizetype trailingCommaIn(const QByteArray& json) {
    qsizetype comma = -1;
    bool inText = false;
    for (qsizetype at = 0; at < json.size(); ++at) {
        const char letter = json[at];
        if (inText) {
            at += letter == '\\' ? 1 : 0;
            inText = letter != '"';
        } else if (comma >= 0 && (letter == '}' || letter == ']')) {
            return comma;
        } else if (static_cast<unsigned char>(letter) > ' ') {
            comma = letter == ',' ? at : -1;
            inText = letter == '"';
        }
    }
    return -1;
}

QStringDecoder decoderFor(const QByteArray& json) {
    return QStringDecoder(QStringDecoder::encodingForData(json).value_or(QStringDecoder::Utf8));
}

QJsonObject setupObjectOf(const QByteArray& json) {
    QStringDecoder decoder = decoderFor(json);
    const QByteArray utf8 = QString(decoder(json)).toUtf8();
    if (decoder.hasError() || utf8.contains('\0')) {
        throw Error("it is not a Lab set-up, or not saved as UTF-8");
    }
    if (utf8.trimmed().isEmpty()) {
        throw Error("it is empty");
    }
    QJsonParseError failure{};
    const QJsonDocument document = QJsonDocument::fromJson(utf8, &failure);
    if (failure.error != QJsonParseError::NoError) {
        const auto lineOf = [&](qsizetype offset) {
            return std::to_string(utf8.left(offset).count('\n') + 1);
        };
        if (const qsizetype comma = trailingCommaIn(utf8); comma >= 0 && comma <= failure.offset) {
            throw Error("line " + lineOf(comma) +
                        " has a trailing comma: remove it, since JSON allows none before a closing bracket");
        }
        throw Error("it is not a Lab set-up: " + failure.errorString().toStdString() + " in line " +
                    lineOf(failure.offset));
    }
    return document.object();
}

/// Takes a set-up's fields one by one, so that those left over can be refused.
class SetupFields {
public:
    explicit SetupFields(QJsonObject object) : m_object(std::move(object)) {}

    std::string text(const QString& key, const std::optional<std::string>& usual) {
        const QJsonValue value = m_object.take(key);
        if (value.isUndefined()) {
            return usual ? *usual : throw Error("the field " + quotedName(key) + " is missing");
        }
        return value.isString() ? value.toString().toStdString() : throw wrong(key, "text in quotes");
    }

    /// A field that people may well write as a bare number.
    std::string numberAsText(const QString& key, const std::string& usual) {
        return m_object.value(key).isDouble() ? m_object.take(key).toVariant().toString().toStdString()
                                              : text(key, usual);
    }

    template <typename Enumeration>
    Enumeration choice(const QString& key, const QStringList& names, Enumeration usual) {
        const QString name = qtText(text(key, names[static_cast<int>(usual)].toStdString()));
        const qsizetype index = names.indexOf(name.trimmed().toLower());
        return index >= 0 ? static_cast<Enumeration>(index)
                          : throw wrong(key, "one of " + names.join(", ").toStdString());
    }

    bool flag(const QString& key) {
        const QJsonValue value = m_object.take(key);
        return value.isUndefined() || value.isBool() ? value.toBool() : throw wrong(key, "true or false");
    }

    std::size_t index(const QString& key) {
        return m_object.contains(key) ? indexOf(key, m_object.take(key)) : 0;
    }

    Flips flips(const QString& key) {
        const QJsonValue list = m_object.take(key);
        if (!list.isUndefined() && !list.isArray()) {
            throw wrong(key, "a list in square brackets");
        }
        Flips all;
        for (const QJsonValue value : list.toArray()) {
            all.insert(indexOf(key, value));
        }
        return all;
    }

    std::vector<Question> questions(const QString& key) {
        const QJsonValue list = m_object.take(key);
        if ((!list.isUndefined() && !list.isArray()) ||
            list.toArray().size() > qsizetype{maxSheetQuestions}) {
            throw wrong(key,
                        "a list in square brackets of at most " + counted(maxSheetQuestions, "question"));
        }
        std::vector<Question> all;
        for (const QJsonValue value : list.toArray()) {
            SetupFields fields(value.toObject());
            all.push_back({fields.choice("task", taskNames(), Task::Decode),
                           fields.text("data", std::nullopt), fields.flips("flips")});
            fields.requireNoneLeft();
        }
        return all;
    }

    void requireNoneLeft() const {
        if (!m_object.isEmpty()) {
            throw Error("a set-up has no field " + quotedName(m_object.begin().key()));
        }
    }

private:
    static Error wrong(const QString& key, const std::string& expected) {
        return Error(quotedName(key) + " must be " + expected);
    }

    static std::size_t indexOf(const QString& key, const QJsonValue& value) {
        return value.toInteger(-1) >= 0 ? value.toInteger()
                                        : throw wrong(key, "given in whole numbers from 0");
    }

    QJsonObject m_object;
};

void requireExperiment(const LabSetup& setup) {
    const Experiment experiment = setup.run();
    if (!setup.flips.empty() && *setup.flips.rbegin() >= experiment.bitCount()) {
        throw Error("it flips bit " + std::to_string(*setup.flips.rbegin()) + ", but its words have " +
                    counted(experiment.bitCount(), "bit"));
    }
    if (setup.word > 0 && setup.word >= experiment.words.size()) {
        throw Error("it shows word " + std::to_string(setup.word) + ", counted from 0, but has " +
                    counted(experiment.words.size(), "word"));
    }
}

void requireRunnable(const LabSetup& setup) {
    if (setup.title.size() + setup.note.size() + setup.noiseRate.size() + setup.noiseSeed.size() >
        maxSetupNoteBytes) {
        throw Error("its title, note and noise fields are longer than the limit of " +
                    counted(maxSetupNoteBytes, "byte"));
    }
    requireExperiment(setup);
    if (setup.question > 0 && setup.question >= setup.questions.size()) {
        throw Error("it shows question " + std::to_string(setup.question) + ", counted from 0, but has " +
                    counted(setup.questions.size(), "question"));
    }
    for (std::size_t question = 0; question < setup.questions.size(); ++question) {
        try {
            requireExperiment(atQuestion(setup, question));
        } catch (const Error& cause) {
            throw Error("in question " + std::to_string(question + 1) + ", " + cause.what());
        }
    }
}

QJsonArray flipsJson(const Flips& flips) {
    QJsonArray list;
    for (const std::size_t flip : flips) {
        list.append(static_cast<qint64>(flip));
    }
    return list;
}

} // namespace

QByteArray labSetupJson(const LabSetup& setup) {
    QJsonObject object{{"format", setupFormatName},
                       {"version", 1},
                       {"code", qtText(setup.code)},
                       {"form", messageFormNames()[static_cast<int>(setup.form)]},
                       {"message", qtText(setup.message)},
                       {"flips", flipsJson(setup.flips)},
                       {"word", static_cast<qint64>(setup.word)},
                       {"side", sideNames()[static_cast<int>(setup.side)]},
                       {"rate", qtText(setup.noiseRate)},
                       {"seed", qtText(setup.noiseSeed)},
                       {"practice", setup.practice},
                       {"title", qtText(setup.title)},
                       {"note", qtText(setup.note)}};
    if (setup.task != Task::Decode || !setup.questions.empty()) {
        QJsonArray questions;
        for (const Question& question : setup.questions) {
            questions.append(QJsonObject{{"task", taskNames()[static_cast<int>(question.task)]},
                                         {"data", qtText(question.data)},
                                         {"flips", flipsJson(question.flips)}});
        }
        object["version"] = labSetupVersion;
        object["task"] = taskNames()[static_cast<int>(setup.task)];
        object["questions"] = questions;
        object["question"] = static_cast<qint64>(setup.question);
    }
    return QJsonDocument(object).toJson();
}

LabSetup labSetupOfJson(const QByteArray& json) {
    QJsonObject object = setupObjectOf(json);
    if (object.value("version").isString() && object.value("format") == setupFormatName) {
        throw Error(
            R"(its version number is in quotes: write "version": 1, with no quotes around the number)");
    }
    const qint64 version = object.take("version").toInteger();
    if (object.take("format") != setupFormatName || version < 1) {
        throw Error(R"(it is not a Lab set-up: that has "format": "bitmend-lab" and a "version" number)");
    }
    if (version > labSetupVersion) {
        throw Error("it is a set-up of version " + std::to_string(version) +
                    ", from a newer Bitmend; this one reads up to version " +
                    std::to_string(labSetupVersion));
    }
    SetupFields fields(std::move(object));
    const LabSetup usual;
    LabSetup setup{.code = fields.text("code", std::nullopt),
                   .form = fields.choice("form", messageFormNames(), usual.form),
                   .message = fields.text("message", std::nullopt),
                   .flips = fields.flips("flips"),
                   .word = fields.index("word"),
                   .side = fields.choice("side", sideNames(), usual.side),
                   .noiseRate = fields.numberAsText("rate", usual.noiseRate),
                   .noiseSeed = fields.numberAsText("seed", usual.noiseSeed),
                   .practice = fields.flag("practice"),
                   .title = fields.text("title", ""),
                   .note = fields.text("note", ""),
                   .task = fields.choice("task", taskNames(), usual.task),
                   .questions = fields.questions("questions"),
                   .question = fields.index("question")};
    fields.requireNoneLeft();
    requireRunnable(setup);
    return setup;
}

bool beginsLikeLabSetup(const QString& path) {
    constexpr qint64 openingBytes = 256;
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) { // a pipe could keep it waiting
        return false;
    }
    const QByteArray opening = file.read(openingBytes);
    QStringDecoder decoder = decoderFor(opening);
    return QString(decoder(opening)).trimmed().startsWith('{');
}

LabSetup readLabSetup(const QString& path) {
    const std::string failure = "cannot open " + quotedName(path) + ": ";
    refusePipeOrDevice(path);
    QFile file(path);
    openForReading(file);
    Bytes bytes(maxSetupBytes + 1);
    bytes.resize(readUpTo(file, bytes, path));
    if (bytes.size() > maxSetupBytes) {
        throw Error(failure + "it is larger than a Lab set-up can be, which is 1 MiB");
    }
    try {
        return labSetupOfJson(qtView(bytes).toByteArray());
    } catch (const Error& cause) {
        throw Error(failure + cause.what());
    }
}

void writeLabSetup(const LabSetup& setup, const QString& path) {
    try {
        requireRunnable(setup);
    } catch (const Error& cause) {
        throw Error(std::string("the set-up is not saved, since it could not be opened again: ") +
                    cause.what());
    }
    saveFile(path, viewOf(labSetupJson(setup)));
}

} // namespace bitmend
