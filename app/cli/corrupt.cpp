#include "app/cli/code_options.h"
#include "app/cli/console.h"
#include "core/codes/typed_text.h"
#include "core/files/tools/file_coding.h"
#include "core/files/tools/file_damage.h"

namespace bitmend {
namespace {

void declareCorrupt(QCommandLineParser& parser) {
    declareStreamOptions(parser);
    parser.addOptions({
        {"ber", "Flip this share of the bits: 0.001, 1e-3 or 0.1%.", "P"},
        {"burst", "One burst of this length; with --ber, all errors come in such bursts.", "BITS"},
        {"at", "The offset of the one burst's first bit. Default: a seeded place in the first MiB.", "BIT"},
        {"bits", "Flip these bits: offsets from 0, or WORD:PLACE with words from 1, as in 11,2:12.", "LIST"},
        {"seed", "The same seed gives the same damage. Default: 1.", "N"},
    });
}

Damage chosenDamage(const QCommandLineParser& parser, const Code& code) {
    const std::optional<std::uint64_t> burst = wholeOption(parser, "burst", 1, mostBurstBits);
    const std::optional<std::uint64_t> start = wholeOption(parser, "at", 0, maxStreamBytes * 8);
    if (parser.isSet("bits") == (parser.isSet("ber") || burst)) {
        throw UsageError("name one kind of damage: --ber, --burst (or those two together), or --bits");
    }
    if (start && (!burst || parser.isSet("ber"))) {
        throw UsageError("--at places one burst: it goes with --burst, and without --ber");
    }
    if (parser.isSet("bits")) {
        return readArgument(
            "--bits", [&] { return typedNamedBits(code, parser.values("bits").join(',').toStdString()); });
    }
    if (!parser.isSet("ber")) {
        return OneBurst{*burst, start};
    }
    return readArgument("--ber", [&] {
        const NoiseModel model{typedRate(parser.value("ber").toStdString()), burst.value_or(1)};
        model.requireReachable();
        return model;
    });
}

int runCorrupt(const QCommandLineParser& parser) {
    const CodePtr code = chosenCode(parser);
    const Damage damage = chosenDamage(parser, *code);
    const std::uint64_t seed = chosenSeed(parser);
    CorruptResult result;
    runStreamTool(parser,
                  [&](const ByteStream& stream) { result = corruptStream(*code, stream, damage, seed); });
    printMessage(result.summary());
    return exitSuccess;
}

const CommandRegistration corruptCommand({"corrupt", "Flip bits of an encoded file, the same way every time.",
                                          52, declareCorrupt, runCorrupt});

} // namespace
} // namespace bitmend
