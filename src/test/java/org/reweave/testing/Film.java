package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Rect;

/** A small moving picture with a tone, encoded by the system's ffmpeg, and what that ffmpeg then sees in a file. */
public final class Film {
    public static final String BOX = "--box 16,16,32,24";
    public static final String X264 = "-c:v libx264 -x264-params keyint=20:scenecut=0:b-adapt=0";
    public static final String X265 = "-c:v libx265 -x265-params log-level=none:keyint=20:scenecut=0:b-adapt=0";

    private Film() {}

    /** A frame as it is shown. */
    public record Shown(double seconds, String checksum) {}

    /** At 20 frames a second. */
    public static Path make(Path file, int seconds, Object... encoding) {
        List<Object> arguments = new ArrayList<>(List.of(
                "-f lavfi -i testsrc2=size=128x96:rate=20:duration=" + seconds,
                "-f lavfi -i sine=beep_factor=3:sample_rate=48000:duration=" + seconds));
        arguments.addAll(List.of(encoding));
        return SystemFfmpeg.make(file, arguments.toArray());
    }

    /** It fails if ffmpeg complains of anything. The options stand before the input. */
    public static List<Shown> frames(Path file, String options) {
        return list(file, options, "-map 0:v:0 -fps_mode passthrough -enc_time_base 1/90000");
    }

    public static List<Shown> sound(Path file) {
        return list(file, "", "-map 0:a:0 -c copy -bsf:a aac_adtstoasc");
    }

    private static List<Shown> list(Path file, String before, String after) {
        Needs.program("ffmpeg");
        Outcome run = Outcome.of(new ProcessBuilder(
                Outcome.words("ffmpeg -nostdin -v warning", before, "-i", file, after, "-f framemd5 -")));
        assertThat(run.succeeded().err()).as("what ffmpeg says of " + file).isEmpty();
        String[] tick = run.out()
                .lines()
                .filter(line -> line.startsWith("#tb"))
                .findFirst()
                .orElseThrow()
                .split("[ /]");
        return run.out()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(", *"))
                .map(fields -> new Shown(
                        Long.parseLong(fields[2]) * Double.parseDouble(tick[2]) / Double.parseDouble(tick[3]),
                        fields[5]))
                .toList();
    }

    /** To within the milliseconds that containers round to. */
    public static void assertSameTimes(List<Shown> actual, List<Shown> expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            assertThat(actual.get(i).seconds).as("time %d", i).isCloseTo(expected.get(i).seconds, within(0.0021));
        }
    }

    public static List<String> checksums(List<Shown> frames) {
        return frames.stream().map(Shown::checksum).toList();
    }

    /** The frames have the same times, differ only as encodings do, and the sound is the same and in the same place. */
    public static void assertAlike(Path actual, Path expected, double mostError) {
        assertSameTimes(frames(actual, ""), frames(expected, ""));
        List<Shown> sound = sound(actual);
        List<Shown> expectedSound = sound(expected);
        assertSameTimes(sound, expectedSound);
        assertThat(checksums(sound)).isEqualTo(checksums(expectedSound));
        List<Frame> ours = Videos.read(actual);
        List<Frame> theirs = Videos.read(expected);
        assertThat(ours).hasSameSizeAs(theirs);
        for (int i = 0; i < ours.size(); i++) {
            Rect whole = ours.get(i).format().bounds();
            assertThat(Videos.error(ours.get(i), theirs.get(i), 0, whole))
                    .as("frame %d", i)
                    .isLessThanOrEqualTo(mostError);
        }
    }
}
