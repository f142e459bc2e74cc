#include "ui/window/manual_window.h"

#include "ui/common/page_layout.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QDialog>
#include <QFile>
#include <QListWidget>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace bitmend {
namespace {

constexpr const char* manualFolder = ":/docs/";

QString manualPage(const QString& name) {
    QFile file(manualFolder + name);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

/// The first page, and then those that it links to, in its order.
QStringList manualPageNames() {
    QStringList names{"index.md"};
    const QRegularExpression link(R"(\| \[.+\]\(([a-z-]+\.md)\))");
    for (const QRegularExpressionMatch& match : link.globalMatch(manualPage(names.first()))) {
        names << match.captured(1);
    }
    return names;
}

/// The anchor that a Markdown link uses for a heading.
QString anchorOf(const QString& heading) {
    return heading.toLower().remove(QRegularExpression(R"([^\w\s-])")).replace(' ', '-');
}

void typesetTable(QTextTable& table, int line) {
    QTextTableFormat format = table.format();
    format.setBorder(0);
    format.setCellSpacing(0);
    format.setCellPadding(line / 3.0);
    table.setFormat(format);
    for (int row = 0; row < table.rows(); row += 2) {
        for (int column = 0; column < table.columns(); ++column) {
            QTextTableCell cell = table.cellAt(row, column);
            QTextCharFormat shaded = cell.format();
            shaded.setBackground(colors().window);
            cell.setFormat(shaded);
        }
    }
}

/// Qt reads Markdown, but gives its headings no anchors, its paragraphs no room and its tables heavy frames.
void typeset(QTextDocument& document, int line) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat spacing = block.blockFormat();
        const bool heading = spacing.headingLevel() > 0;
        if (cursor.currentTable() == nullptr && !spacing.hasProperty(QTextFormat::BlockCodeLanguage)) {
            spacing.setTopMargin(heading ? line : line / 2.0);
            spacing.setBottomMargin(line / 2.0);
            cursor.setBlockFormat(spacing);
        }
        if (heading) {
            QTextCharFormat anchor;
            anchor.setAnchor(true);
            anchor.setAnchorNames({anchorOf(block.text())});
            cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
            cursor.mergeCharFormat(anchor);
        }
    }
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            typesetTable(*table, line);
        }
    }
}

} // namespace

void showManual(QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setObjectName("manual");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QDialog::tr("Manual"));
    auto* contents = new QListWidget;
    contents->setAccessibleName(QDialog::tr("Pages of the manual"));
    contents->setFixedWidth(lineHeight(dialog) * 16);
    contents->setWordWrap(true);
    auto* page = new QTextBrowser;
    page->setAccessibleName(dialog->windowTitle());
    page->setOpenLinks(false);
    page->document()->setDocumentMargin(lineHeight(dialog));
    auto* row = new QHBoxLayout(dialog);
    row->addWidget(contents);
    row->addWidget(page, 1);

    const QStringList names = manualPageNames();
    for (const QString& name : names) {
        contents->addItem(manualPage(name).section('\n', 0, 0).remove('#').remove('`').trimmed());
    }
    QObject::connect(contents, &QListWidget::currentRowChanged, page, [page, names](int index) {
        page->setMarkdown(manualPage(names.value(index)));
        typeset(*page->document(), lineHeight(page));
    });
    QObject::connect(page, &QTextBrowser::anchorClicked, contents, [contents, page, names](const QUrl& link) {
        if (const qsizetype index = names.indexOf(link.path()); index >= 0) {
            contents->setCurrentRow(static_cast<int>(index));
        }
        page->scrollToAnchor(link.fragment());
    });
    contents->setCurrentRow(0);
    resizeInLines(dialog, {72, 44});
    dialog->show();
}

} // namespace bitmend
