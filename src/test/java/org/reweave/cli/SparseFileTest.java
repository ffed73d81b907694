package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Outcome.reweave;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class SparseFileTest {
    private static final VideoFormat FORMAT = Ground.format(320, 200);
    private static final Frame HILLS = Ground.draw(FORMAT, (x, y) -> 128 + 60 * Math.sin(x / 40) * Math.cos(y / 30));

    @TempDir
    Path folder;

    private Path sent(List<Frame> frames, String options) {
        Path stream = folder.resolve("link.rws");
        reweave(
                        "send",
                        Videos.write(folder.resolve("in.y4m"), frames),
                        "--seed 7 --pattern random",
                        options,
                        "-o",
                        stream)
                .succeeded();
        return stream;
    }

    private List<Frame> received(Path stream, String options) {
        Outcome outcome = reweave("receive", stream, "--seed 7 --overwrite", options, "-o", folder.resolve("out.y4m"));
        assertThat(outcome.succeeded().err()).doesNotContain("cut short", "damaged");
        return Videos.read(folder.resolve("out.y4m"));
    }

    @Test
    void shouldRebuildASmoothSceneAlikeWithBothOfThePapersFilters() throws IOException {
        Path stream = sent(Collections.nCopies(4, HILLS), "--keep 1%");
        assertThat(Files.size(stream) / (4 * 640.0)).isBetween(3.0, 3.1);
        Frame efan = received(stream, "--filter efan").get(3);
        Frame fan = received(stream, "--filter fan").get(3);
        for (int plane = 0; plane < 3; plane++) {
            assertThat(Videos.error(efan, HILLS, plane, FORMAT.bounds())).isLessThan(4);
            // EFAN's coarser grid may cost it less than one level.
            assertThat(Videos.error(efan, fan, plane, FORMAT.bounds())).isLessThan(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"efan", "fan"})
    void shouldGiveAValueToPixelsThatNoWindowReaches(String filter) {
        List<Frame> flat = Collections.nCopies(30, Ground.draw(FORMAT, (x, y) -> 180));
        Videos.assertSame(received(sent(flat, "--keep 0.5%"), "--filter " + filter), flat);
    }

    @Test
    void shouldRemoveABoxAfterRebuilding() {
        Rect logo = new Rect(140, 80, 24, 24);
        Ground ground = new Ground(1);
        // A pan shows what the logo covers.
        DoubleFunction<Frame> view = left -> Ground.draw(FORMAT, (x, y) -> ground.at((x + left) / 2, y / 2));
        List<Frame> covered = IntStream.range(0, 8)
                .mapToObj(t -> Videos.covered(view.apply(6 * t), logo, 255))
                .toList();
        Frame truth = view.apply(6 * 7);

        Frame result = received(sent(covered, "--keep 50%"), "--filter efan --box 136,76,32,32")
                .get(7);

        double bound = 2.5;
        assertThat(Videos.error(result, truth, 0, logo)).isLessThan(bound);
        // Neither a fill that lies one pixel aside nor any flat one would pass.
        assertThat(Videos.error(view.apply(6 * 7 + 1), truth, 0, logo)).isGreaterThan(bound);
        assertThat(IntStream.range(0, 256))
                .allMatch(level -> Videos.error(Videos.covered(truth, logo, level), truth, 0, logo) > bound);
    }

    @Test
    void shouldCarryAStillPicture() {
        Frame picture = Ground.draw(FORMAT.withSamples(PixelLayout.RGB, ColourTags.FULL), (x, y) -> 40 + x / 2);
        Path stream = folder.resolve("still.rws");
        reweave("send", Videos.write(folder.resolve("in.png"), List.of(picture)), "--seed 7 -o", stream)
                .succeeded();
        reweave("receive", stream, "--seed 7 -o", folder.resolve("out.png")).succeeded();
        assertThat(Videos.error(Videos.read(folder.resolve("out.png")).get(0), picture, 1, FORMAT.bounds()))
                .isLessThan(3);
    }

    @Test
    void shouldKeepFrameTimes() {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                SystemFfmpeg.CARD,
                "-vf settb=1/1000,setpts=N*N*11 -fps_mode passthrough -enc_time_base:v 1/1000");
        reweave("send", input, "--seed 7 -o", folder.resolve("link.rws")).succeeded();
        reweave("receive", folder.resolve("link.rws"), "--seed 7 -o", folder.resolve("out.mkv"))
                .succeeded();
        assertThat(SystemFfmpeg.probe(folder.resolve("out.mkv"), "v", "frame=pts_time"))
                .isEqualTo(SystemFfmpeg.probe(input, "v", "frame=pts_time"));
    }

    @Test
    void shouldUseLaterFramesUnlessThePresetIsLive() {
        Frame scene = new Ground(1).view(FORMAT, 0, 0);
        List<Frame> early = received(sent(Collections.nCopies(8, scene), "--keep 4%"), "--preset live");
        Path stream = sent(Collections.nCopies(60, scene), "--keep 4% --overwrite");

        Videos.assertSame(received(stream, "--preset live").subList(0, 8), early);
        Videos.assertSame(received(stream, "--preset best --lookahead 0").subList(0, 8), early);
        double live = Videos.error(early.get(0), scene, 0, FORMAT.bounds());
        List<Double> errors = Stream.of("", "--preset best", "--to 0.04")
                .map(options -> Videos.error(received(stream, options).get(0), scene, 0, FORMAT.bounds()))
                .toList();
        assertThat(errors).allMatch(error -> error < 0.3 * live);
        assertThat(errors.get(1)).isLessThan(errors.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--key-file src/test/resources/formats/version-1.key"})
    void shouldGiveTheFramesOfAnExcerpt(String key) {
        Path stream = sent(new Ground(1).pan(FORMAT, 30, 5, 0), key);
        List<Frame> whole = received(stream, "--filter efan " + key);

        Videos.assertSame(received(stream, "--filter efan --from 0.4 --to 0.8 " + key), whole.subList(10, 20));
        Videos.assertSame(received(stream, "--filter efan --from 27f " + key), whole.subList(27, 30));
        assertThat(received(stream, "--from 0.4 --to 99f " + key)).hasSize(20);
        reweave("receive", stream, "--seed 7 --from 5", key, "-o", folder.resolve("none.y4m"))
                .refused("no frame");
        reweave("receive", stream, "--seed 7 --from 30f", key, "-o", folder.resolve("none.y4m"))
                .refused("beyond");
    }

    @Test
    void shouldFindAnExcerptAmongUnevenFrameTimes() {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                SystemFfmpeg.CARD,
                "-vf settb=1/1000,setpts=N*N*100 -fps_mode passthrough -enc_time_base:v 1/1000");
        reweave("send", input, "--seed 7 -o", folder.resolve("link.rws")).succeeded();

        reweave("receive", folder.resolve("link.rws"), "--seed 7 --from 0.3 --to 4f -o", folder.resolve("out.mkv"))
                .succeeded();

        // Frames 2 and 3 start at 0.4 s and 0.9 s.
        assertThat(SystemFfmpeg.probe(folder.resolve("out.mkv"), "v", "frame=pts_time")
                        .toString())
                .containsSubsequence("0.000000", "0.500000");
        assertThat(Videos.read(folder.resolve("out.mkv"))).hasSize(2);
    }

    @Test
    void shouldRefuseAnExcerptOverUdp() {
        reweave("receive udp://127.0.0.1:5004 --seed 7 --from 1 -o", folder.resolve("out.y4m"))
                .refused("not over UDP");
    }

    @Test
    void shouldRefuseAWrongSeedByName() {
        reweave("receive", sent(List.of(HILLS), ""), "--seed 8 -o", folder.resolve("out.y4m"))
                .refused("wrong seed");
        assertThat(folder.resolve("out.y4m")).doesNotExist();
    }

    @Test
    void shouldGiveTheFramesOfAFileThatWasCutShort() throws IOException {
        Path stream = sent(Collections.nCopies(4, HILLS), "");
        byte[] whole = Files.readAllBytes(stream);
        Files.write(stream, Arrays.copyOf(whole, whole.length - 100));
        Outcome outcome = reweave("receive", stream, "--seed 7 -o", folder.resolve("out.y4m"))
                .succeeded();
        assertThat(outcome.err()).contains("warning", "cut short", "3 whole frames");
        assertThat(Videos.read(folder.resolve("out.y4m"))).hasSize(3);
    }

    @Test
    void shouldRefuseAHeaderWithAnyByteChanged() throws IOException {
        Path stream = sent(List.of(HILLS), "");
        byte[] whole = Files.readAllBytes(stream);
        for (int at = 0; at < 68; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= 0x10;
            reweave("receive", Files.write(stream, changed), "--seed 7 -o", folder.resolve("out.y4m"))
                    .refused("link.rws");
        }
    }

    /** Each sample holds three 64×48 frames whose luma is 2x + y + 20 × the frame's number, at 10% with seed 7. */
    @ParameterizedTest
    @CsvSource({"version-1.rws, ''", "version-1-lattice-sealed.rws, --key-file src/test/resources/formats/version-1.key"
    })
    void shouldReadFormatVersionOne(String sample, String key) {
        List<Frame> frames = received(Path.of("src/test/resources/formats", sample), "--filter efan " + key);
        VideoFormat format = Ground.format(64, 48);
        assertThat(frames).hasSize(3);
        assertThat(Videos.error(frames.get(2), Ground.draw(format, (x, y) -> 2 * x + y + 40), 0, format.bounds()))
                .isLessThan(3);
    }
}
