package org.reweave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;
import org.reweave.testing.Word;

/** The package as a user gets it: unpacked far from the checkout, with a home of its own. */
@Timeout(240)
class PackageIT {
    @TempDir
    static Path home;

    private static Path unpacked;

    @BeforeAll
    static void unpack() throws IOException {
        Path archive = Path.of(System.getProperty("reweave.package"));
        Path folder = Files.createDirectory(home.resolve("my programs"));
        Outcome.of(new ProcessBuilder(Outcome.words("tar -xzf", archive, "-C", folder)))
                .succeeded();
        String name = archive.getFileName().toString().replace(".tar.gz", "");
        assertThat(folder.toFile().list()).containsExactly(name);
        unpacked = folder.resolve(name);
    }

    /** The JDK that runs the tests, and those in the variable OTHER_JDKS. */
    static Stream<Path> runtimes() {
        return Stream.concat(
                        Stream.of(System.getProperty("java.home")),
                        Stream.of(System.getenv().getOrDefault("OTHER_JDKS", "").split(File.pathSeparator)))
                .filter(name -> !name.isEmpty())
                .map(Path::of);
    }

    private static Outcome run(Path runtime, Object... words) {
        ProcessBuilder program = new ProcessBuilder(Outcome.words(words)).directory(home.toFile());
        program.environment().keySet().retainAll(List.of("PATH"));
        program.environment().putAll(Map.of("HOME", home.toString(), "JAVA_HOME", runtime.toString()));
        Outcome outcome = Outcome.of(program).succeeded();
        assertThat(outcome.err()).as("warnings").isEmpty();
        return outcome;
    }

    private static Outcome run(Object... words) {
        return run(Path.of(System.getProperty("java.home")), words);
    }

    @ParameterizedTest
    @MethodSource("runtimes")
    void shouldRunTheDemoWithoutAWarning(Path runtime) throws IOException {
        Path removed = Files.createDirectories(home.resolve("reweave-demo")).resolve("town-removed.mp4");
        Files.writeString(removed, "from an earlier run");
        run(runtime, unpacked.resolve("bin/reweave"), "--archive-classes");

        Outcome demo = run(runtime, unpacked.resolve("bin/reweave"), "demo --quiet");

        assertThat(decibels(demo, "under the mask")).hasSize(2).allMatch(psnr -> psnr > 32);
        assertThat(decibels(demo, "whole frames"))
                .hasSize(2)
                .allMatch(psnr -> psnr > 19)
                .anyMatch(psnr -> psnr > 32);
        assertThat(Videos.read(removed)).hasSize(75);
    }

    private static List<Double> decibels(Outcome demo, String kind) {
        return Pattern.compile(kind + ": (\\S+) dB PSNR")
                .matcher(demo.out())
                .results()
                .map(match -> Double.valueOf(match.group(1)))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("runtimes")
    void shouldRunRealJobsWithoutAWarning(Path runtime, @TempDir Path work) {
        Path reweave = unpacked.resolve("bin/reweave");
        run(runtime, reweave, "--archive-classes");
        assertThat(home.resolve(".cache/reweave")).isDirectoryContaining("glob:**.jsa");
        assertThat(run(runtime, reweave, "devices").out()).contains("-bit vectors");

        List<Frame> truth = new Ground(1).pan(Ground.format(160, 96), 16, 3, 0);
        Rect hole = new Rect(60, 30, 20, 20);
        Path input = Videos.write(
                work.resolve("in.mkv"),
                truth.stream().map(frame -> Videos.covered(frame, hole, 255)).toList());
        Path clean = work.resolve("clean.mkv");
        Path preset = unpacked.resolve("presets/best.properties");
        run(runtime, reweave, "remove --box 60,30,20,20 --lossless --quiet", input, "--preset", preset, "-o", clean);
        assertThat(Videos.error(Videos.read(clean).get(8), truth.get(8), 0, hole))
                .isLessThan(3);

        run(runtime, reweave, "send --seed 7 --keep 20% --quiet", clean, "-o", work.resolve("link.rws"));
        run(runtime, reweave, "receive --seed 7 --quiet", work.resolve("link.rws"), "-o", work.resolve("rebuilt.mp4"));
        assertThat(Videos.error(Videos.read(work.resolve("rebuilt.mp4")).get(15), truth.get(15), 0, hole))
                .isLessThan(15);
    }

    @ParameterizedTest
    @MethodSource("runtimes")
    void shouldOpenAWindowWithoutAWarning(Path runtime, @TempDir Path work) {
        Needs.program("xvfb-run");
        run(runtime, unpacked.resolve("bin/reweave"), "--archive-classes");
        Path input = Videos.write(work.resolve("in.mkv"), new Ground(1).pan(Ground.format(160, 96), 4, 3, 0));
        Path clean = work.resolve("clean.mkv");

        run(
                runtime,
                "xvfb-run -a",
                unpacked.resolve("bin/reweave"),
                "remove --box 8,8,8,8 --show --quiet",
                input,
                "-o",
                clean);

        assertThat(Videos.read(clean)).hasSize(4);
    }

    @Test
    void shouldHoldAManualPageWithEveryOption() {
        Needs.program("groff");
        String manual = run("groff -man -ww -Tascii -P-cbou", unpacked.resolve("share/man/man1/reweave.1"))
                .out();
        for (String command : List.of("remove", "inpaint", "send", "receive", "demo")) {
            assertThat(manual)
                    .contains(Pattern.compile("--[a-z-]+")
                            .matcher(Outcome.reweave(command, "--help").out())
                            .results()
                            .map(MatchResult::group)
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rec, receive",
        "remove --look, --lookahead",
        "remove in.mp4 --method k, kwok koochari",
        "remove --norm l, l2 l1",
        "inpaint --priority = a, anupam",
        "receive --filter =, efan fan temporal",
        "remove --preset b, balanced best",
        "remove --mask k, ''"
    })
    void shouldCompleteCommandsOptionsAndValues(String typed, String offered) throws IOException {
        Path script = Files.writeString(home.resolve("complete"), """
                source "$1"; shift
                COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                _complete_reweave
                echo "${COMPREPLY[@]}"
                """);
        Path completion = unpacked.resolve("share/bash-completion/completions/reweave");
        assertThat(run("bash", script, completion, "reweave", typed).out().strip())
                .isEqualTo(offered);
    }

    @ParameterizedTest
    @MethodSource("runtimes")
    void shouldFindTextWithWhatItHolds(Path runtime, @TempDir Path work) {
        Word line = new Word("SEND THEM HOME", 96, 186, 15);
        Path input = Videos.write(
                work.resolve("in.mkv"), Scenes.with(Scenes.PAN.subList(0, 8), (frame, t) -> line.outlinedOn(frame)));

        assertThat(run(runtime, unpacked.resolve("bin/reweave"), "find --quiet --captions", input)
                        .out())
                .startsWith("text 1: --box");
    }

    @Test
    void shouldStayUnderSixtyMegabytes() throws IOException {
        assertThat(Files.size(Path.of(System.getProperty("reweave.package")))).isLessThan(60_000_000);
    }

    @Test
    void shouldNameTheLicenceOfEveryLibrary() {
        String[] jars = unpacked.resolve("lib").toFile().list((folder, name) -> name.endsWith(".jar"));
        assertThat(unpacked.resolve("licenses/README.md"))
                .content()
                .contains(Stream.of(jars).map(jar -> "`" + jar.split("[-.]")[0]).toList());
        assertThat(unpacked.resolve("LICENSE")).content().contains("Apache License");
        assertThat(unpacked.resolve("licenses/GPL-3.0.txt")).content().contains("GNU GENERAL PUBLIC LICENSE");
    }
}
