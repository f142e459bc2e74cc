// The bulk codecs against liquid-dsp's and libfec's, on one core, in bytes of data for each second of CPU
// time.
//   codec-bench [Google Benchmark's options]

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/channel/bit_noise.h"
#include "core/codes/catalogue.h"
#include "core/codes/hamming/bulk_kernel.h"
#include "tests/support/libfec.h"

#include <benchmark/benchmark.h>
#include <liquid/liquid.h>

#include <algorithm>
#include <cstring>
#include <iomanip>
#include <iostream>
#include <map>

namespace bitmend {
namespace {

/// About what the file tools take at a time, and whole groups of every code here.
constexpr std::size_t chunkBytes = std::size_t{416} * 512;
constexpr std::size_t blockBytes = 416;
constexpr std::size_t rsData = 223;
constexpr std::size_t rsWord = 255;
constexpr std::size_t rsChunkBytes = rsData * 1024;
constexpr std::size_t rsPacketBytes = rsData * 6;

using Transform = std::function<void(Bytes& from, Bytes& to)>;

/// A codec, set up for so many bytes of data.
struct Runner {
    std::size_t wireBytes;
    std::size_t wordBits; ///< on its wire
    Transform encode;
    Transform decode;
};

struct Task {
    const char* name;
    int target; ///< times the peer's speed
    std::size_t bytes;
    bool decodes = true;
    double errorRate = 0;
    std::size_t errorsInWord = 0;
};

struct Contest {
    const char* code;
    const char* peerName;
    std::function<Runner(std::size_t bytes)> peer;
    std::vector<Task> tasks;
};

Runner ourRunner(const CodePtr& code, std::size_t bytes) {
    return {code->shape().encodedSize(bytes), code->shape().wordBits,
            [code](Bytes& from, Bytes& to) { code->encode(from, to); },
            [code](Bytes& from, Bytes& to) { benchmark::DoNotOptimize(code->decode(from, to)); }};
}

Contest againstLiquid(const char* code, fec_scheme scheme, std::size_t wordBits, int encodeTarget,
                      int decodeTarget) {
    const auto runner = [=](std::size_t bytes) {
        const std::shared_ptr<fec_s> peer(fec_create(scheme, nullptr), fec_destroy);
        const auto size = static_cast<unsigned>(bytes);
        return Runner{fec_get_enc_msg_length(scheme, size), wordBits,
                      [=](Bytes& from, Bytes& to) { fec_encode(peer.get(), size, from.data(), to.data()); },
                      [=](Bytes& from, Bytes& to) { fec_decode(peer.get(), size, from.data(), to.data()); }};
    };
    return {code,
            "liquid-dsp",
            runner,
            {{"encode", encodeTarget, chunkBytes, false},
             {"decode", decodeTarget, chunkBytes},
             {"decode at 1e-6", decodeTarget, chunkBytes, true, 1e-6},
             {"decode at 1e-3", decodeTarget, chunkBytes, true, 1e-3},
             {"decode, every word damaged", decodeTarget, chunkBytes, true, 0, 1},
             {"encode one block", encodeTarget, blockBytes, false},
             {"decode one block", decodeTarget, blockBytes}}};
}

Runner libfecRunner(std::size_t bytes) {
    const auto peer = std::make_shared<test::Libfec>(ReedSolomon::Parameters{rsWord, rsData});
    const std::size_t words = bytes / rsData;
    return {words * rsWord, rsWord * 8,
            [=](Bytes& from, Bytes& to) {
                for (std::size_t i = 0; i < words; ++i) {
                    std::memcpy(&to[i * rsWord], &from[i * rsData], rsData);
                    peer->encode({&to[i * rsWord], rsWord});
                }
            },
            [=](Bytes& from, Bytes& to) {
                std::array<std::uint8_t, rsWord> word{}; // libfec repairs in place
                for (std::size_t i = 0; i < words; ++i) {
                    std::memcpy(word.data(), &from[i * rsWord], rsWord);
                    benchmark::DoNotOptimize(peer->repair(word));
                    std::memcpy(&to[i * rsData], word.data(), rsData);
                }
            }};
}

const std::vector<Contest>& contests() {
    static const std::vector<Contest> all{
        againstLiquid("hamming32", LIQUID_FEC_SECDED3932, 40, 10, 20),
        againstLiquid("hamming84", LIQUID_FEC_HAMMING84, 8, 4, 4),
        {"rs:255:223",
         "libfec",
         libfecRunner,
         {{"encode", 10, rsChunkBytes, false},
          {"decode", 10, rsChunkBytes},
          {"decode at 1e-3", 2, rsChunkBytes, true, 1e-3},
          {"decode, 16 errors in every word", 2, rsChunkBytes, true, 0, 16},
          {"encode six words", 10, rsPacketBytes, false},
          {"decode six words", 10, rsPacketBytes},
          {"decode six words with 16 errors", 2, rsPacketBytes, true, 0, 16}}}};
    return all;
}

Bytes sampleData(std::size_t size) {
    Random random(1);
    Bytes data(size);
    std::generate(data.begin(), data.end(), [&] { return static_cast<std::uint8_t>(random.next()); });
    return data;
}

/// The errors of a word fall in equal parts of it, so that no two share a symbol.
void damage(Bytes& wire, const Task& task, std::size_t wordBits) {
    const auto flip = [&](std::uint64_t bit) { wire[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8); };
    Random random(2);
    for (std::size_t error = 0; error < task.errorsInWord; ++error) {
        const std::size_t part = wordBits / 8 / task.errorsInWord * 8;
        for (std::size_t word = 0; word < wire.size() * 8; word += wordBits) {
            flip(word + error * part + random.below(part));
        }
    }
    for (BitNoise noise({task.errorRate}, 2); noise.peek() < wire.size() * 8;) {
        flip(noise.take());
    }
}

void measure(benchmark::State& state, const Task& task, const Runner& runner) {
    Bytes data = sampleData(task.bytes);
    Bytes wire(runner.wireBytes);
    Bytes decoded(task.bytes);
    runner.encode(data, wire);
    Bytes damaged = wire;
    damage(damaged, task, runner.wordBits);
    runner.decode(task.errorsInWord > 1 ? damaged : wire, decoded);
    if (decoded != data) {
        throw Error(std::string("the data did not come back in the task: ") + task.name);
    }
    while (state.KeepRunning()) {
        task.decodes ? runner.decode(damaged, decoded) : runner.encode(data, wire);
        benchmark::ClobberMemory();
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(task.bytes));
}

void measureOurs(benchmark::State& state, const Contest& contest, const Task& task, const std::string& set) {
    bulk::useInstructionSet(set);
    measure(state, task, ourRunner(makeCode(contest.code), task.bytes));
}

void measurePeer(benchmark::State& state, const Contest& contest, const Task& task) {
    measure(state, task, contest.peer(task.bytes));
}

void measureCopy(benchmark::State& state) {
    const Transform copy = [](Bytes& from, Bytes& to) { std::memcpy(to.data(), from.data(), from.size()); };
    // Some processors copy slowly between buffers that lie a whole number of pages apart, or nearly.
    measure(state, {.bytes = chunkBytes - 2048, .decodes = false}, {chunkBytes - 2048, 8, copy, copy});
}

std::string nameOf(const Contest& contest, const Task& task, const std::string& runner) {
    return std::string(contest.code) + ' ' + task.name + '/' + runner;
}

template <typename... Arguments>
void enter(const std::string& name, Arguments... arguments) {
    benchmark::RegisterBenchmark(name.c_str(), arguments...)->MinTime(0.04)->Repetitions(7);
}

/// Keeps each one's best repetition: other work on the machine can only slow it.
class RatioReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&std::cerr, context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type == Run::RT_Iteration) {
                double& best = m_rates[run.run_name.function_name];
                best = std::max<double>(best, run.counters.at("bytes_per_second"));
            }
        }
    }

    void Finalize() override {
        std::cout << "| Work | Peer | Bitmend | Ratio | Target | Other instruction sets "
                     "|\n|---|---|---|---|---|---|\n";
        for (const Contest& contest : contests()) {
            for (const Task& task : contest.tasks) {
                printRow(contest, task);
            }
        }
        std::cout << "\nBitmend uses " << bulk::instructionSets()[0]
                  << ". memcpy: " << byteSize(m_rates["memcpy"]) << "/s.\n";
    }

private:
    void printRow(const Contest& contest, const Task& task) {
        const std::vector<std::string> sets = bulk::instructionSets();
        const double peer = m_rates[nameOf(contest, task, contest.peerName)];
        const double ours = m_rates[nameOf(contest, task, sets[0])];
        if (peer == 0 || ours == 0) {
            return;
        }
        std::cout << std::fixed << std::setprecision(1) << "| `" << contest.code << "` " << task.name << " | "
                  << contest.peerName << ' ' << byteSize(peer) << "/s | " << byteSize(ours) << "/s | "
                  << ours / peer << " | " << task.target << " |";
        for (std::size_t index = 1; index < sets.size(); ++index) {
            std::cout << (index > 1 ? ", " : " ") << sets[index] << ' '
                      << m_rates[nameOf(contest, task, sets[index])] / peer;
        }
        std::cout << " |\n";
    }

    std::map<std::string, double> m_rates;
};

} // namespace
} // namespace bitmend

int main(int argc, char** argv) {
    using namespace bitmend;
    std::string interleave = "--benchmark_enable_random_interleaving"; // so that all meet the same load
    std::vector<char*> arguments(argv, argv + argc);
    arguments.insert(arguments.begin() + 1, interleave.data());
    int count = argc + 1;
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) {
        return 2;
    }
    for (const Contest& contest : contests()) {
        for (const Task& task : contest.tasks) {
            enter(nameOf(contest, task, contest.peerName), measurePeer, contest, task);
            for (const std::string& set : bulk::instructionSets()) {
                enter(nameOf(contest, task, set), measureOurs, contest, task, set);
            }
        }
    }
    enter("memcpy", measureCopy);
    RatioReporter reporter;
    try {
        benchmark::RunSpecifiedBenchmarks(&reporter);
    } catch (const Error& failure) {
        std::cerr << "codec-bench: " << failure.what() << '\n';
        return 1;
    }
    return 0;
}
