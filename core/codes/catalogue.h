#pragma once

#include "core/codes/code.h"

#include <functional>

// A code's name is its kind, then its settings after colons: "secded:8:appended", "crc32:frame=16".
namespace bitmend {

/// Something that the user may choose about a kind of code.
struct CodeSetting {
    std::string label;                ///< for a form: "Data bits"
    std::string key;                  ///< written as key=value; without one the value stands alone
    std::string usual;                ///< what a form starts with, and the default unless `required`
    std::vector<std::string> choices; ///< empty if the value is typed
    bool required = false;
    int characters = 4; ///< that a form should leave room for
};

/// One value for each of a kind's settings, in their order.
using CodeValues = std::vector<std::string>;

/// Another name for a kind with some of its settings filled in: "hamming74" for the settings "4:left".
struct CodeAlias {
    std::string name;
    std::string settings;
};

struct CodeChoice;

/// One entry of the catalogue.
struct CodeKind {
    std::string name;
    std::string title; ///< a few words, for a list
    std::vector<CodeSetting> settings;
    /// Throws Error for a value that it cannot take.
    std::function<CodePtr(const CodeValues&)> make;
    std::string synopsis{}; ///< how help writes it, if not by its name alone: "hamming:N"
    std::vector<CodeAlias> aliases{};

    /// This kind with the settings that a form starts with.
    CodeChoice usual() const;
};

/// A name taken apart. The values have not been checked yet.
struct CodeChoice {
    const CodeKind* kind = nullptr;
    CodeValues values;

    /// The name that gives this choice, with defaults left out.
    std::string name() const;
};

/// Every kind of code, in the order of menus and help.
const std::vector<CodeKind>& codeCatalogue();

/// Case, spaces, hyphens and slashes in the kind's name play no part. Throws Error.
CodeChoice parseCodeName(std::string_view name);

/// All who ask for one code share it. Throws Error, which says what is wrong with the name.
CodePtr makeCode(std::string_view name);

/// "hamming32, hamming84, hamming:N, ...", for help and messages.
std::string codeNameList();

} // namespace bitmend
