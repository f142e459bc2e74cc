#include "core/codes/catalogue.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/typed_text.h"

#include <algorithm>
#include <map>
#include <mutex>

// The catalogue: a line for each file that defines codes, naming the function that describes them.
// clang-format off
#define BITMEND_CATALOGUE(ENTRY) \
    ENTRY(hamming32Kinds) \
    ENTRY(hamming84Kinds) \
    ENTRY(hammingKinds) \
    ENTRY(parityKinds) \
    ENTRY(crcKinds) \
    ENTRY(reedSolomonKinds)
// clang-format on

namespace bitmend {

#define BITMEND_DECLARE_KINDS(function) std::vector<CodeKind> function();
BITMEND_CATALOGUE(BITMEND_DECLARE_KINDS)

namespace {

std::string comparableName(std::string_view name) {
    std::string plain = asciiLower(trimmedText(name));
    std::erase_if(
        plain, [](char letter) { return std::string_view("-_ /").find(letter) != std::string_view::npos; });
    return plain;
}

/// The parts between colons. The character after "=" is always part of its value, so that it can be a colon.
std::vector<std::string> partsOfName(std::string_view name) {
    std::vector<std::string> parts(1);
    for (const char letter : name) {
        if (letter == ':' && !parts.back().ends_with('=')) {
            parts.emplace_back();
        } else {
            parts.back() += letter;
        }
    }
    return parts;
}

/// Whether the setting's value is typed with no key, so that only its place in the name says what it is.
bool standsAlone(const CodeSetting& setting) {
    return setting.key.empty() && setting.choices.empty();
}

/// The value that `part` gives to the setting, if it is meant for it.
std::optional<std::string> valueForSetting(const CodeSetting& setting, std::string_view part) {
    const std::size_t equals = part.find('=');
    if (equals != std::string_view::npos) {
        const std::string_view value = part.substr(equals + 1);
        if (setting.key.empty() || comparableName(part.substr(0, equals)) != setting.key) {
            return std::nullopt;
        }
        if (setting.choices.empty()) {
            return std::string(value.size() == 1 ? value : trimmedText(value));
        }
        part = value;
    }
    for (const std::string& choice : setting.choices) {
        if (comparableName(choice) == comparableName(part)) {
            return choice;
        }
    }
    return standsAlone(setting) ? std::optional(std::string(trimmedText(part))) : std::nullopt;
}

std::string settingsHelp(const CodeKind& kind) {
    std::string help;
    for (const CodeSetting& setting : kind.settings) {
        const std::string key = setting.key.empty() ? "" : setting.key + '=';
        std::string form = key.empty() ? asciiLower(setting.label) : key + setting.usual;
        if (setting.choices.size() == 2) {
            form = key + setting.choices[0] + " or " + setting.choices[1];
        }
        help += (help.empty() ? "it takes " : "; ") + form;
    }
    return help.empty() ? "it has no settings" : help;
}

void takePart(const CodeKind& kind, const std::string& part, std::vector<std::optional<std::string>>& given) {
    // Settings that stand alone take, in their order, whatever the others do not.
    for (const bool alone : {false, true}) {
        for (std::size_t i = 0; i < kind.settings.size(); ++i) {
            if (standsAlone(kind.settings[i]) == alone && !given[i]) {
                given[i] = valueForSetting(kind.settings[i], part);
                if (given[i]) {
                    return;
                }
            }
        }
    }
    throw Error(kind.name + " cannot take " + inQuotes(part) + " here: " + settingsHelp(kind));
}

/// The kind that the first part names. An alias adds the settings that it stands for to `parts`.
const CodeKind& kindNamed(std::vector<std::string>& parts) {
    const std::string wanted = comparableName(parts[0]);
    for (const CodeKind& kind : codeCatalogue()) {
        if (comparableName(kind.name) == wanted) {
            return kind;
        }
    }
    for (const CodeKind& kind : codeCatalogue()) {
        for (const CodeAlias& alias : kind.aliases) {
            if (comparableName(alias.name) == wanted) {
                const std::vector<std::string> settings = partsOfName(alias.settings);
                parts.insert(parts.begin() + 1, settings.begin(), settings.end());
                return kind;
            }
        }
    }
    throw Error("there is no code " + inQuotes(parts[0]) + "; the codes are " + codeNameList());
}

/// The codes that are in use, by name. A code's tables can take 250 kB and some milliseconds to build, and a
/// capture or a server may have thousands of transfers that name it.
class CodesInUse {
public:
    CodePtr find(const std::string& name) {
        const std::scoped_lock lock(m_mutex);
        const auto entry = m_known.find(name);
        return entry == m_known.end() ? nullptr : entry->second.lock();
    }

    /// Returns the same code if it is in use already, under any spelling, and otherwise `made`.
    CodePtr share(const std::string& spelling, const CodePtr& made) {
        const std::scoped_lock lock(m_mutex);
        if (m_known.size() > 2 * m_sizeAtLastSweep) {
            std::erase_if(m_known, [](const auto& entry) { return entry.second.expired(); });
            m_sizeAtLastSweep = m_known.size();
        }
        CodePtr code = m_known[made->name()].lock();
        code = code ? code : made;
        m_known[made->name()] = m_known[spelling] = code;
        return code;
    }

private:
    std::mutex m_mutex;
    std::map<std::string, std::weak_ptr<const Code>> m_known;
    std::size_t m_sizeAtLastSweep = 0;
};

} // namespace

const std::vector<CodeKind>& codeCatalogue() {
    static const std::vector<CodeKind> all = [] {
#define BITMEND_CALL_KINDS(function) function(),
        std::vector<CodeKind> kinds;
        for (const std::vector<CodeKind>& some : {BITMEND_CATALOGUE(BITMEND_CALL_KINDS)}) {
            kinds.insert(kinds.end(), some.begin(), some.end());
        }
        return kinds;
    }();
    return all;
}

CodeChoice CodeKind::usual() const {
    CodeChoice choice{.kind = this};
    for (const CodeSetting& setting : settings) {
        choice.values.push_back(setting.usual);
    }
    return choice;
}

std::string CodeChoice::name() const {
    std::string text = kind->name;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const CodeSetting& setting = kind->settings[i];
        if (values[i] != setting.usual || standsAlone(setting) || setting.required) {
            text += ':' + (setting.key.empty() ? "" : setting.key + '=') + values[i];
        }
    }
    return text;
}

CodeChoice parseCodeName(std::string_view name) {
    std::vector<std::string> parts = partsOfName(name);
    const CodeKind* kind = &kindNamed(parts);
    std::vector<std::optional<std::string>> given(kind->settings.size());
    for (std::size_t i = 1; i < parts.size(); ++i) {
        takePart(*kind, parts[i], given);
    }
    CodeChoice choice{.kind = kind};
    for (std::size_t i = 0; i < given.size(); ++i) {
        const CodeSetting& setting = kind->settings[i];
        if (setting.required && !given[i]) {
            throw Error(kind->name + " needs its " + asciiLower(setting.label) + ", as in " +
                        kind->usual().name());
        }
        choice.values.push_back(given[i].value_or(setting.usual));
    }
    return choice;
}

CodePtr makeCode(std::string_view name) {
    static CodesInUse inUse;
    const CodeChoice choice = parseCodeName(name);
    const std::string spelling = choice.name();
    const CodePtr known = inUse.find(spelling);
    return known ? known : inUse.share(spelling, choice.kind->make(choice.values));
}

std::string codeNameList() {
    std::string list;
    for (const CodeKind& kind : codeCatalogue()) {
        list += (list.empty() ? "" : ", ") + (kind.synopsis.empty() ? kind.name : kind.synopsis);
    }
    return list;
}

} // namespace bitmend
