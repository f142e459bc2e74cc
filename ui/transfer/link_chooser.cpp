#include "ui/transfer/link_chooser.h"

#include "ui/common/controls.h"

#include <QBoxLayout>
#include <QComboBox>

namespace bitmend {
namespace {

/// An entry from 0 up is the link preset with that index.
enum LinkEntry { InjectedEntry = -1, RealLinkEntry = -2, CustomEntry = -3 };

int linkEntryFor(const TransferChoices& choices) {
    if (choices.usesBuiltInServer() && choices.link != LinkFigures{}) {
        const std::optional<std::size_t> preset = choices.link.preset();
        return preset ? static_cast<int>(*preset) : CustomEntry;
    }
    if (choices.kind().injectsErrors) {
        return InjectedEntry;
    }
    return choices.usesBuiltInServer() ? 0 : RealLinkEntry; // the first preset is the clean link
}

} // namespace

LinkChooser::LinkChooser(QWidget* parent) : QWidget(parent), m_list(choiceField(tr("Link"), {})) {
    m_list->setObjectName("link");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    addLabelled(row, tr("Link"), m_list);
    connect(m_list, &QComboBox::activated, this,
            [this](int index) { choose(m_list->itemData(index).toInt()); });
}

void LinkChooser::showChoices(const TransferChoices& choices) {
    const auto add = [this](const QString& name, int entry, const QString& meaning) {
        m_list->addItem(name, entry);
        m_list->setItemData(m_list->count() - 1, meaning, Qt::ToolTipRole);
    };
    m_list->clear();
    if (choices.kind().dialect == Dialect::Classic) {
        add(tr("injected errors"), InjectedEntry, tr("The server flips a few bits in each block on purpose"));
    }
    if (choices.usesBuiltInServer()) {
        for (std::size_t preset = 0; preset < linkPresets.size(); ++preset) {
            add(linkPresets[preset].name, static_cast<int>(preset), linkPresets[preset].description);
        }
        add(tr("custom…"), CustomEntry, tr("Your own figures"));
    } else {
        add(tr("as it is"), RealLinkEntry, tr("The server adds no errors"));
    }
    m_list->setCurrentIndex(m_list->findData(linkEntryFor(choices)));
    setVisible(m_list->count() > 1);
}

void LinkChooser::choose(int entry) {
    if (entry == CustomEntry) {
        emit customChosen();
    } else {
        emit chosen(entry == InjectedEntry,
                    entry < 0 ? LinkFigures{} : LinkFigures::of(linkPresets.at(entry).link));
    }
}

} // namespace bitmend
