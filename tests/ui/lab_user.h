#pragma once

#include "tests/ui/window_driver.h"
#include "ui/lab/lab_page.h"
#include "ui/lab/stage_strip.h"
#include "ui/lab/worksheet_view.h"

#include <QLabel>
#include <QMenu>
#include <QTest>

namespace bitmend::test {

/// A window on its Lab page.
class LabUser : public WindowDriver {
public:
    LabUser() { menu("Lab"); }

    LabPage& lab() const { return *find<LabPage>(); }
    const LabSetup& setup() const { return lab().model().setup(); }
    StageStrip& strip() const { return *find<StageStrip>(); }
    WorksheetView& working() const { return *find<WorksheetView>(); }
    QString label(const QString& name) const { return find<QLabel>(name)->text(); }

    QString caption() const { return label("stepSentence"); }

    /// Sets up two words of hamming32, with a flip in the first.
    void sayHello() const {
        choose("Code", "SECDED (32,26)");
        type("Message", "Hello");
        clickBit(20);
    }

    void clickBit(std::size_t bit) const {
        QTest::mouseClick(strip().viewport(), Qt::LeftButton, {}, strip().bitCentre(bit));
        QCoreApplication::processEvents();
    }

    void openLesson(int number) const {
        lab().findChild<QMenu*>()->actions().at(number - 1)->trigger();
        QCoreApplication::processEvents();
    }
};

} // namespace bitmend::test
