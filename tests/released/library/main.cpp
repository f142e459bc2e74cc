#include "show.h"

int main() {
    useBase();
    useChannel();
    useCodes();
    useOwnCodes();
}
