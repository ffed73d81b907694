package org.reweave.fault;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.Box;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.cli.Main;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

/** Most of these break a library in another JVM, so that the failure is the real loader's. */
@EnabledOnOs(OS.LINUX)
class NativeLibraryTest {
    private static final List<String> CLASS_PATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator));

    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void writeInput() {
        input = Videos.write(folder.resolve("in.y4m"), new Ground(1).pan(Ground.format(64, 48), 3, 1, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "libdrm.so.2, libdrm.so.9, 'libdrm.so.9 is missing; on Debian, install libva2, libva-drm2 and libdrm2'",
        "GLIBC_2.35, GLIBC_2.95, 'lacks GLIBC_2.95; reweave needs glibc 2.35'"
    })
    void shouldNameWhatFfmpegMisses(String needed, String absent, String message) throws IOException {
        Path natives = Files.createDirectory(folder.resolve("natives"));
        try (ZipFile jar = new ZipFile(CLASS_PATH.stream()
                .filter(name -> name.endsWith("-gpl.jar"))
                .findAny()
                .orElseThrow())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().contains(".so")) {
                    Path copy = natives.resolve(entry.getName());
                    String bytes = new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1);
                    Files.createDirectories(copy.getParent());
                    Files.writeString(
                            copy,
                            entry.getName().contains("libavutil") ? bytes.replace(needed, absent) : bytes,
                            ISO_8859_1);
                }
            }
        }
        assertFailed(
                run(path -> Stream.concat(Stream.of(natives.toString()), path), Main.class.getName(), job()), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"remove", "send", "devices"})
    void shouldSayThatThePackageIsForAnotherPlatform(String command) {
        Object arguments =
                switch (command) {
                    case "remove" -> job();
                    case "send" -> "send in.y4m --seed 1 -o out.rws";
                    default -> command;
                };
        assertFailed(
                run(without("-gpl.jar"), Main.class.getName(), arguments),
                "cannot load FFmpeg: this package is for another platform; take the one for Linux");
    }

    @Test
    void shouldNameTheWayToAnotherCache() {
        String folders = "-Duser.home=in.y4m -Djava.io.tmpdir=in.y4m";
        Outcome outcome = run(path -> path, folders, Main.class.getName(), job());
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("cannot be unpacked", "-Dorg.bytedeco.javacpp.cachedir=FOLDER");
    }

    @Test
    void shouldNameTheWayToAnotherFolderForTheTextDetector() {
        Outcome outcome = run(path -> path, "-Djava.io.tmpdir=absent", Main.class.getName(), job(), "--captions");
        assertThat(outcome.succeeded().err()).contains("ONNX Runtime does not load", "-Djava.io.tmpdir=FOLDER");
    }

    @Test
    void shouldSayWhyTheWindowDoesNotLoad() {
        Outcome outcome = run(without("-natives-"), Main.class.getName(), job(), "--show");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("--show cannot load LWJGL: this package is for another platform");
    }

    @Test
    void shouldGiveALibrarysCallerItsOwnException() {
        assertThat(run(without("-gpl.jar"), Caller.class.getName(), input)
                        .succeeded()
                        .out())
                .startsWith("RUN_FAILED cannot load FFmpeg");
    }

    /** These systems are not at hand, so their loaders' words are given. */
    @ParameterizedTest
    @CsvSource({
        "Linux, 6.1, /a/libjniavutil.so: failed to map segment from shared object, (noexec); name another",
        "Linux, 6.1, Error loading shared library ld-linux-x86-64.so.2: No such file or directory, has musl",
        "Mac OS X, 13.6.1, Symbol not found: _x, this is macOS 13.6.1; reweave needs macOS 15",
        "Mac OS X, 15.1, Symbol not found: _x, Symbol not found: _x",
        "Mac OS X, 15.1, 'mach-o file, but is an incompatible architecture', another platform",
        "Windows 11, 10.0, onnxruntime.dll: Can't find dependent libraries, Visual C++"
    })
    void shouldReadOtherLoaders(String system, String version, String words, String message) {
        assertThat(NativeLibrary.FFMPEG.diagnose(new UnsatisfiedLinkError(words), system, version))
                .contains(message);
    }

    private static String job() {
        return "remove in.y4m --box 8,8,8,8 --quiet -o out.y4m";
    }

    private static UnaryOperator<Stream<String>> without(String jar) {
        return path -> path.filter(name -> !name.contains(jar));
    }

    private Outcome run(UnaryOperator<Stream<String>> classPath, Object... arguments) {
        List<String> command = Outcome.java(arguments);
        command.set(
                command.indexOf("-cp") + 1,
                classPath.apply(CLASS_PATH.stream()).collect(Collectors.joining(File.pathSeparator)));
        ProcessBuilder java = new ProcessBuilder(command).directory(folder.toFile());
        // It only has to be set: no test here gets as far as a display.
        java.environment().put("DISPLAY", "none");
        return Outcome.of(java);
    }

    private static void assertFailed(Outcome outcome, String message) {
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
        assertThat(outcome.err()).contains(message).hasLineCount(1);
    }

    static final class Caller {
        public static void main(String[] args) throws InterruptedException {
            try {
                Reweave.remove(Path.of(args[0]))
                        .box(Box.parse("8,8,8,8"))
                        .output(frame -> {})
                        .run();
            } catch (ReweaveException e) {
                System.out.println(e.kind() + " " + e.getMessage());
            }
        }
    }
}
