#pragma once

#include <iostream>
#include <sstream>
#include <string>

/// Prints each of the values on one line, after the name.
template <typename... Values>
void show(const char* name, const Values&... values) {
    std::cout << name << ':' << std::boolalpha;
    ((std::cout << ' ' << values), ...);
    std::cout << '\n';
}

/// Sentences may be reworded in a later release, so only their presence is shown.
template <typename... Texts>
bool worded(const Texts&... texts) {
    return (!std::string(texts).empty() && ...);
}

template <typename Failure, typename Action>
bool throws(Action action) {
    try {
        action();
    } catch (const Failure&) {
        return true;
    }
    return false;
}

void useBase();
void useChannel();
void useCodes();
void useOwnCodes();
