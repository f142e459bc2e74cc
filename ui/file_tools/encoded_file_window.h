#pragma once

#include "core/codes/explanation.h"
#include "ui/common/background_job.h"

#include <QDialog>

namespace bitmend {

class Banner;
class CodePicker;
class WordBrowser;

/// An encoded file in the bit grid. The file does not name its code, so the user may try another.
class EncodedFileWindow : public QDialog {
    Q_OBJECT

public:
    EncodedFileWindow(const std::string& codeName, QString path, QWidget* parent);

signals:
    /// The user wants this word in the Lab.
    void wordChosen(const std::string& codeName, const bitmend::Bits& received);

private:
    void read();

    QString m_path;
    BackgroundJob m_job;
    CodePicker* m_code;
    Banner* m_summary;
    WordBrowser* m_browser;
};

} // namespace bitmend
