#pragma once

#include "core/system/qt_bytes.h"

namespace bitmend {

/// Markup. Text becomes markup only by being escaped, so nothing from the wire can act in a page.
class Html {
public:
    using Attributes = std::initializer_list<std::pair<std::string_view, std::string_view>>;

    Html() = default;
    Html(const std::string& text) : m_markup(escaped(text)) {}
    Html(const char* text) : m_markup(escaped(text)) {}

    /// `<tag class="classes" ...>content</tag>`.
    static Html element(std::string_view tag, std::string_view classes, const Html& content = {},
                        Attributes attributes = {}) {
        Html html;
        html.m_markup.append("<").append(tag);
        html.addAttribute("class", classes);
        for (const auto& [name, value] : attributes) {
            html.addAttribute(name, value);
        }
        html.m_markup.append(">").append(content.m_markup).append("</").append(tag).append(">");
        return html;
    }

    Html& operator+=(const Html& other) {
        m_markup += other.m_markup;
        return *this;
    }
    friend Html operator+(Html left, const Html& right) { return left += right; }

    const std::string& markup() const { return m_markup; }

private:
    static std::string escaped(std::string_view text) {
        return qtText(printable(text)).toHtmlEscaped().toStdString();
    }

    void addAttribute(std::string_view name, std::string_view value) {
        if (!value.empty()) {
            m_markup.append(" ").append(name).append("=\"").append(escaped(value)).append("\"");
        }
    }

    std::string m_markup;
};

} // namespace bitmend
