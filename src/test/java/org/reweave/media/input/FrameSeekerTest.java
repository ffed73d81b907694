package org.reweave.media.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.pipeline.Slot;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

@Timeout(120)
class FrameSeekerTest {
    private static final String CARD = "-f lavfi -i testsrc2=size=96x64:rate=10:duration=9";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "b-frames.mp4 | -c:v libx264 -g 12 -bf 3 | true",
                "open-groups.mkv | -c:v libx264 -x264-params keyint=12:open-gop=1:bframes=3:b-adapt=0 | true",
                "refreshed.mkv | -c:v libx264 -x264-params keyint=12:intra-refresh=1:bframes=0 | true",
                "variable.mp4 | -vf select=lt(mod(n\\,17)\\,9) -fps_mode vfr -c:v libx264 -g 10 | true",
                "late.mkv | -output_ts_offset 7 -c:v libx264 -g 12 | true",
                "hevc.mp4 | -c:v libx265 -x265-params keyint=12:log-level=none | true",
                "vp9.webm | -c:v libvpx-vp9 -deadline realtime -g 12 | true",
                "broadcast.ts | -c:v mpeg2video -g 12 -bf 2 | true",
                "h264.ts | -c:v libx264 -g 12 | true",
                "timeless.avi | -c:v libx264 -g 12 -bf 2 | false",
                "bare.h264 | -c:v libx264 -g 12 | false",
                "animation.gif | -t 3 | false"
            })
    void shouldGiveEachFrameAsAReadingFromTheStartDoes(String name, String options, boolean hasKeyFrames) {
        VideoIndex index = assertExact(SystemFfmpeg.make(folder.resolve(name), CARD, options));

        if (hasKeyFrames) {
            assertThat(IntStream.range(0, index.count())
                            .map(index::keyFrameOf)
                            .distinct()
                            .count())
                    .isBetween(4L, 15L);
        }
    }

    @Test
    void shouldLeaveOutWhatAnEditListHides() {
        Path whole = SystemFfmpeg.make(folder.resolve("whole.mp4"), CARD, "-c:v libx264 -g 20");

        assertThat(assertExact(SystemFfmpeg.make(folder.resolve("cut.mp4"), "-ss 0.7 -i", whole, "-c copy"))
                        .count())
                .isEqualTo(83);
    }

    @Test
    void shouldSeekInABroadcastThatWasJoinedLateOrWhoseClockJumps() throws IOException {
        byte[] bytes =
                Files.readAllBytes(SystemFfmpeg.make(folder.resolve("whole.ts"), CARD, "-c:v mpeg2video -g 12 -bf 2"));
        Path twice = Files.write(folder.resolve("twice.ts"), bytes);
        Files.write(twice, bytes, StandardOpenOption.APPEND);

        assertThat(assertExact(Files.write(
                                folder.resolve("late.ts"), Arrays.copyOfRange(bytes, 188 * 40, bytes.length)))
                        .count())
                .isLessThan(90);
        assertThat(assertExact(twice).count()).isEqualTo(180);
    }

    @Test
    void shouldSeekInNumberedPictures() {
        assertThat(assertExact(SystemFfmpeg.make(folder.resolve("%d.png"), CARD, "-t 2"))
                        .count())
                .isEqualTo(20);
    }

    private static VideoIndex assertExact(Path file) {
        List<Frame> frames = Videos.read(file);
        VideoIndex index = VideoIndex.of(file, ReadOptions.plain(warning -> {}), share -> {});
        assertThat(index.count()).isEqualTo(frames.size());
        Random random = new Random(3);
        Slot slot = new Slot(index.format());
        try (FrameSeeker seeker = index.open(2)) {
            int number = frames.size() - 1;
            for (int trial = 0; trial < 40; trial++) {
                seeker.read(number, slot);
                assertThat(slot.frame().time())
                        .as("time of frame %d", number)
                        .isEqualTo(frames.get(number).time());
                assertThat(index.frameAt(slot.frame().seconds())).isEqualTo(number);
                Videos.assertSame(List.of(slot.frame()), List.of(frames.get(number)));
                int step = trial % 2 == 0 ? random.nextInt(frames.size()) : random.nextInt(7) - 3;
                number = trial == 0 ? 0 : Math.floorMod(number + step, frames.size());
            }
        }
        return index;
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.mp4", "in.mkv", "in.ts"})
    void shouldGiveTheSoundOfAnyMoment(String name) {
        Path file = SystemFfmpeg.make(
                folder.resolve(name),
                CARD,
                "-f lavfi -i aevalsrc=sin(2000*t)*between(t\\,5\\,6):s=44100:d=8 -c:v libx264 -c:a aac");
        double first = Videos.read(file).get(0).seconds();
        short[] samples = new short[SoundReader.CHANNELS * SoundReader.RATE];

        try (SoundReader sound = SoundReader.open(file).orElseThrow()) {
            for (double start : new double[] {4.5, 7.5, 4.2}) {
                sound.seek(first + start);
                sound.read(samples);
                int loud = IntStream.range(0, samples.length)
                        .filter(i -> samples[i] > 8000)
                        .findFirst()
                        .orElse(samples.length);
                assertThat((double) loud / samples.length).isCloseTo(start < 5 ? 5 - start : 1, within(0.03));
            }
        }
        assertThat(SoundReader.open(SystemFfmpeg.make(folder.resolve("mute-" + name), SystemFfmpeg.CARD)))
                .isEmpty();
    }
}
