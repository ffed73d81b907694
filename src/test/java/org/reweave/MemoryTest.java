package org.reweave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

class MemoryTest {
    private static final int WIDTH = 161;
    private static final int HEIGHT = 97;
    private static final Box BOX = Box.of(60, 30, 20, 20);
    private static final Rect HOLE = new Rect(60, 30, 20, 20);

    @TempDir
    Path folder;

    private static List<Frame> pan(Packing packing, int frames) {
        VideoFormat format =
                Ground.format(WIDTH, HEIGHT).withSamples(packing.layout().pixels(), ColourTags.UNTAGGED);
        return new Ground(1).pan(format, frames, 3, 0);
    }

    private static RawFrame raw(Packing packing, Frame frame) {
        return RawFrame.of(packing, WIDTH, HEIGHT, packing.layout().pack(frame));
    }

    private static List<Frame> frames(List<RawFrame> packed) {
        return packed.stream()
                .map(raw -> {
                    Frame frame = new Frame(Ground.format(raw.width(), raw.height())
                            .withSamples(raw.packing().layout().pixels(), ColourTags.UNTAGGED));
                    raw.packing().layout().unpack(raw.samples(), frame);
                    return frame;
                })
                .toList();
    }

    private static List<RawFrame> resultOf(Restoration job) throws ReweaveException, InterruptedException {
        List<RawFrame> results = new ArrayList<>();
        assertThat(job.output(results::add).run().frames()).isEqualTo(results.size());
        return results;
    }

    @ParameterizedTest
    @EnumSource
    void shouldRestoreTheTruthAndTouchNothingElse(Packing packing) throws Exception {
        List<Frame> truth = pan(packing, 16);
        List<Frame> covered =
                truth.stream().map(frame -> Videos.covered(frame, HOLE, 255)).toList();
        List<RawFrame> given =
                covered.stream().map(frame -> raw(packing, frame)).toList();

        List<RawFrame> results = resultOf(Reweave.remove(given, 25).box(BOX));

        assertThat(results).allMatch(frame -> frame.packing() == packing);
        Videos.assertSameOutside(HOLE, frames(results), truth);
        Videos.assertSame(frames(given), covered);
        assertThat(Videos.error(frames(results).get(8), truth.get(8), 0, HOLE)).isLessThan(3);
    }

    @Test
    void shouldTakeMasksAndFramesFromArraysThatAreReused() throws Exception {
        List<Frame> truth = pan(Packing.GREY, 16);
        byte[] samples = new byte[WIDTH * HEIGHT];
        byte[] marks = new byte[WIDTH * HEIGHT];
        Iterable<RawFrame> once = IntStream.range(0, 16).mapToObj(i -> {
            Rect hole = HOLE.shift(2 * i, 0);
            System.arraycopy(
                    Packing.GREY.layout().pack(Videos.covered(truth.get(i), hole, 0)), 0, samples, 0, samples.length);
            IntStream.range(0, marks.length)
                    .forEach(at -> marks[at] = (byte) (hole.contains(at % WIDTH, at / WIDTH) ? 255 : 0));
            return RawFrame.of(Packing.GREY, WIDTH, HEIGHT, samples).withMask(marks);
        })::iterator;

        List<Frame> results = frames(resultOf(Reweave.remove(once, 29.97)));

        for (int i = 0; i < 16; i++) {
            Videos.assertSameOutside(HOLE.shift(2 * i, 0), List.of(results.get(i)), List.of(truth.get(i)));
            assertThat(Videos.error(results.get(i), truth.get(i), 0, HOLE.shift(2 * i, 0)))
                    .isLessThan(4);
        }
    }

    @Test
    void shouldKeepColoursFromMemoryToAFileAndBack() throws Exception {
        byte[] orange = new byte[3 * 64 * 48];
        IntStream.range(0, orange.length).forEach(i -> orange[i] = (byte) (20 + 110 * (i % 3)));
        Path file = folder.resolve("orange.mp4");
        Reweave.remove(Collections.nCopies(5, RawFrame.of(Packing.BGR, 64, 48, orange)), 30)
                .box(Box.of(8, 8, 8, 8))
                .output(file)
                .run();

        List<RawFrame> results = resultOf(Reweave.remove(file).box(Box.of(8, 8, 8, 8)));

        assertThat(results).hasSize(5).allMatch(frame -> frame.packing() == Packing.RGB);
        for (int c = 0; c < 3; c++) {
            assertThat(results.get(4).samples()[3 * (64 * 10 + 10) + c] & 0xFF).isCloseTo(240 - 110 * c, within(4));
        }
    }

    @Test
    void shouldTakeAnExcerptOfAnEndlessSource() throws Exception {
        Iterable<RawFrame> counting = Stream.iterate(0, i -> i + 1).map(i -> {
            byte[] samples = new byte[WIDTH * HEIGHT];
            Arrays.fill(samples, i.byteValue());
            return RawFrame.of(Packing.GREY, WIDTH, HEIGHT, samples);
        })::iterator;
        Restoration job = Reweave.remove(counting, 10)
                .box(BOX)
                .from(Duration.ofMillis(300))
                .to(Duration.ofMillis(600));
        assertThat(resultOf(job)).extracting(frame -> (int) frame.samples()[0]).containsExactly(3, 4, 5);
    }

    @Test
    void shouldFillOneFrameAsAPicture() throws Exception {
        Frame truth = pan(Packing.RGB, 1).get(0);
        List<RawFrame> one = List.of(raw(Packing.RGB, Videos.covered(truth, HOLE, 255)));
        List<Frame> results = frames(resultOf(Reweave.remove(one, 1).box(BOX)));
        assertThat(Videos.error(results.get(0), truth, 0, HOLE)).isLessThan(45);
    }

    @Test
    void shouldNameWhatIsWrongAndLeaveNoFile() {
        RawFrame small = RawFrame.of(Packing.GREY, 2, 2, new byte[4]);
        RawFrame large = raw(Packing.GREY, pan(Packing.GREY, 1).get(0));
        Path file = folder.resolve("out.mkv");
        assertThatThrownBy(() -> RawFrame.of(Packing.YUV420, 3, 3, new byte[13]))
                .hasMessageContaining("17 bytes, not 13");
        assertThatThrownBy(() -> small.withMask(new byte[5])).hasMessageContaining("4 bytes, not 5");
        assertThatThrownBy(() -> Reweave.remove(List.of(small), Double.NaN)).hasMessageContaining("rate");
        assertThatThrownBy(Reweave.remove(List.of(), 25).output(file)::run).hasMessage("there are no frames");
        assertThatThrownBy(Reweave.remove(List.of(large, small), 25).box(BOX).output(file)::run)
                .isInstanceOf(ReweaveException.class)
                .hasMessage("frame 2 is GREY 2x2, but the first was GREY 161x97");
        RuntimeException own = new IllegalStateException("the caller's");
        assertThatThrownBy(Reweave.remove(List.of(large, large), 25)
                        .box(BOX)
                        .output(file)
                        .output(frame -> {
                            throw own;
                        })::run)
                .isSameAs(own);
        assertThat(folder).isEmptyDirectory();
    }
}
