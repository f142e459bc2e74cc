#include "ui/window/help_dialog.h"

#include "ui/common/page_layout.h"
#include "ui/common/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QTextBrowser>

namespace bitmend {
namespace {

QString helpText(const char* text) {
    return QCoreApplication::translate("Help", text).toHtmlEscaped();
}

QString headingRow(const QString& heading) {
    return "<tr><td colspan=2 style='padding-top:10px'><b>" + heading + "</b></td></tr>";
}

QString markRow(const QString& mark, const QColor& ink, const QColor& tint, const char* meaning) {
    return QString("<tr><td align=center style='white-space:pre; color:%1; "
                   "background:%2'><b>%3</b></td><td>%4</td></tr>")
        .arg(ink.name(), tint.name(), mark, helpText(meaning));
}

QString keyRow(const QString& key, const QString& meaning) {
    return QString("<tr><td style='white-space:pre; color:%1'>%2</td><td>%3</td></tr>")
        .arg(colors().accent.name(), key.toHtmlEscaped(), meaning);
}

QString marksTable() {
    const Colors& in = colors();
    const auto verdictRow = [](Verdict verdict, const char* meaning) {
        return markRow(verdictMark(verdict), verdictColor(verdict), verdictTint(verdict), meaning);
    };
    return headingRow(helpText("The grid: one row for each word received")) +
           markRow("4:17", in.muted, in.surface,
                   "Word 17 of block 4. With a prime, 4′:17, it is from a block that was sent again.") +
           markRow("d", in.muted, in.surface, "A data bit.") +
           markRow("P", in.text, in.checkTint,
                   "A Hamming check: position 1, 2, 4, 8 or 16. It covers the positions whose number has "
                   "that bit set.") +
           markRow("P", in.text, in.parityTint,
                   "Position 32: parity over the whole word. It tells one flip from two, and is no part of "
                   "the syndrome.") +
           markRow("syn", in.text, in.surface,
                   "The syndrome: those of the checks 1, 2, 4, 8 and 16 that fail, added up, as in 16 + 4 + "
                   "2 = 22. After one flip, it is that bit's position.") +
           verdictRow(Verdict::Clean, "Clean: every check holds.") +
           verdictRow(Verdict::Corrected,
                      "Corrected. The filled cell is the bit that was flipped back, with what it was and "
                      "what it became. Three flips look the same, and are corrected wrongly.") +
           verdictRow(Verdict::Uncorrectable, "Uncorrectable: two bits flipped, and the code cannot tell "
                                              "which. The block is NACKed and sent again.") +
           markRow(caughtMark, in.unusual, in.unusualTint,
                   "Caught: every word passed, but the block's CRC did not. Once a good copy has come, the "
                   "word that fooled the decoder is marked.") +
           markRow(rescuedMark, in.accent, in.accentTint,
                   "Rescued: this copy was damaged too, but together with earlier ones it made a block that "
                   "passes the CRC.") +
           markRow("- - -", in.muted, in.surface,
                   "While the grid follows the newest word, the latest errors stay above this line.") +
           markRow("◷", in.unusual, in.unusualTint,
                   "In the packet list, a time-out: no answer came in time.") +
           headingRow(helpText("In the grid")) +
           keyRow("↑ ↓", helpText("Select a word; so do Page Up, Page Down, Home and End")) +
           keyRow("← →", helpText("Point at a bit, to light its checks")) +
           keyRow("Enter", helpText("Open the word in the Lab")) +
           keyRow("Tab",
                  helpText("Go on to the checks, the charts and the file; the arrow keys work in each")) +
           headingRow(helpText("In the Lab")) +
           keyRow("← →", helpText("Move to a bit; with Ctrl, by a word")) +
           keyRow("Space", helpText("Flip that bit")) +
           keyRow("PgDn PgUp", helpText("Next and previous step of the working"));
}

QString keysTable(const QList<ShortcutGroup>& groups) {
    QString table;
    for (const ShortcutGroup& group : groups) {
        QString rows;
        for (const QAction* action : group.actions) {
            if (action != nullptr && !action->shortcut().isEmpty()) {
                rows += keyRow(action->shortcut().toString(QKeySequence::NativeText),
                               action->text().remove('&').remove("…").toHtmlEscaped());
            }
        }
        table += rows.isEmpty() ? QString() : headingRow(group.name.toHtmlEscaped()) + rows;
    }
    return table;
}

} // namespace

void showHelp(QWidget* parent, const QList<ShortcutGroup>& groups) {
    auto* dialog = new QDialog(parent);
    dialog->setObjectName("help");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(helpText("Marks and keys"));
    auto* page = new QTextBrowser;
    page->setFrameShape(QFrame::NoFrame);
    page->setAccessibleName(dialog->windowTitle());
    page->setHtml("<table cellpadding=3 cellspacing=1>" + marksTable() + keysTable(groups) + "</table>");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);

    auto* column = new QVBoxLayout(dialog);
    column->addWidget(page);
    column->addWidget(buttons);
    resizeInLines(dialog, {46, 44});
    dialog->show();
}

} // namespace bitmend
