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
    ENTRY(gridParityKinds) \
    ENTRY(crcKinds)
// clang-format on

namespace bitmend {

#define BITMEND_DECLARE_KINDS(function) std::vector<CodeKind> function();
BITMEND_CATALOGUE(BITMEND_DECLARE_KINDS)

namespace {

std::string comparableName(std::string_view name) {
    std::string plain = asciiLower(trimmedText(name));
    std::erase_if(plain, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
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

/// The value that `part` gives to the setting, if it is meant for it.
std::optional<std::string> valueForSetting(const CodeSetting& setting, std::string_view part) {
    const std::size_t equals = part.find('=');
    if (equals != std::string_view::npos) {
        const std::string_view value = part.substr(equals + 1);
        if (setting.key.empty() || comparableName(part.substr(0, equals)) != setting.key) {
            return std::nullopt;
        }
        return std::string(value.size() == 1 ? value : trimmedText(value));
    }
    for (const std::string& choice : setting.choices) {
        if (comparableName(choice) == comparableName(part)) {
            return choice;
        }
    }
    const bool standsAlone = setting.key.empty() && setting.choices.empty();
    return standsAlone ? std::optional(std::string(trimmedText(part))) : std::nullopt;
}

std::string settingsHelp(const CodeKind& kind) {
    std::string help;
    for (const CodeSetting& setting : kind.settings) {
        std::string form =
            setting.key.empty() ? asciiLower(setting.label) : setting.key + "=" + setting.usual;
        for (const std::string& choice : setting.choices) {
            form = choice == setting.choices.front() ? choice : form.append(" or ").append(choice);
        }
        help += (help.empty() ? "it takes " : "; ") + form;
    }
    return help.empty() ? "it has no settings" : help;
}

void takePart(const CodeKind& kind, const std::string& part, std::vector<std::optional<std::string>>& given) {
    // From the last, since only the first setting takes whatever the others do not.
    for (std::size_t i = kind.settings.size(); i-- > 0;) {
        const std::optional<std::string> value = valueForSetting(kind.settings[i], part);
        if (value && !given[i]) {
            given[i] = value;
            return;
        }
    }
    throw Error(kind.name + " cannot take " + inQuotes(part) + " here: " + settingsHelp(kind));
}

/// The code of that name which is in use already, if there is one. A code's tables can take 250 kB and some
/// milliseconds to build, and a capture or a server may have thousands of transfers that name it.
CodePtr sharedCode(CodePtr made) {
    static std::mutex mutex;
    static std::map<std::string, std::weak_ptr<const Code>> known;
    static std::size_t sizeAtLastSweep = 0;
    const std::scoped_lock lock(mutex);
    if (known.size() > 2 * sizeAtLastSweep) {
        std::erase_if(known, [](const auto& entry) { return entry.second.expired(); });
        sizeAtLastSweep = known.size();
    }
    std::weak_ptr<const Code>& entry = known[made->name()];
    if (CodePtr inUse = entry.lock()) {
        return inUse;
    }
    entry = made;
    return made;
}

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
        if (values[i] != setting.usual || (setting.key.empty() && setting.choices.empty())) {
            text += ':' + (setting.key.empty() ? "" : setting.key + '=') + values[i];
        }
    }
    return text;
}

CodeChoice parseCodeName(std::string_view name) {
    const std::vector<std::string> parts = partsOfName(name);
    const std::vector<CodeKind>& kinds = codeCatalogue();
    const auto kind = std::find_if(kinds.begin(), kinds.end(), [&](const CodeKind& candidate) {
        return comparableName(candidate.name) == comparableName(parts[0]);
    });
    if (kind == kinds.end()) {
        throw Error("there is no code " + inQuotes(parts[0]) + "; the codes are " + codeNameList());
    }
    std::vector<std::optional<std::string>> given(kind->settings.size());
    for (std::size_t i = 1; i < parts.size(); ++i) {
        takePart(*kind, parts[i], given);
    }
    CodeChoice choice{.kind = &*kind};
    for (std::size_t i = 0; i < given.size(); ++i) {
        const CodeSetting& setting = kind->settings[i];
        if (setting.required && !given[i]) {
            throw Error(kind->name + " needs its " + asciiLower(setting.label) + ", as in " + kind->name +
                        ':' + setting.usual);
        }
        choice.values.push_back(given[i].value_or(setting.usual));
    }
    return choice;
}

CodePtr makeCode(std::string_view name) {
    const CodeChoice choice = parseCodeName(name);
    return sharedCode(choice.kind->make(choice.values));
}

std::string codeNameList() {
    std::string list;
    for (const CodeKind& kind : codeCatalogue()) {
        list += (list.empty() ? "" : ", ") + kind.name;
        if (!kind.settings.empty() && kind.settings[0].key.empty() && kind.settings[0].choices.empty()) {
            list += kind.settings[0].required ? ":N" : ":BITS";
        }
    }
    return list;
}

} // namespace bitmend
