package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.io.OutputPolicy;
import org.reweave.media.input.Input;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.Recording;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Moves frames between files and memory, and compares them. */
public final class Videos {
    private Videos() {}

    public static List<Frame> read(Path file) {
        List<Frame> frames = new ArrayList<>();
        try (Input input = Input.open(file, warning -> {})) {
            for (Slot slot = new Slot(input.format()); input.read(slot); slot = new Slot(input.format())) {
                frames.add(slot.frame());
            }
        }
        return frames;
    }

    /** Writes frames without loss. */
    public static Path write(Path file, List<Frame> frames) {
        VideoFormat format = frames.get(0).format();
        Output output =
                new Output(file, Encoding.LOSSLESS, new OutputPolicy(OutputPolicy.Existing.REPLACE), warning -> {});
        try (Sink sink = output.open(View.result(format), Recording.PLAIN)) {
            Slot slot = new Slot(format);
            for (int i = 0; i < frames.size(); i++) {
                slot.frame().copyFrom(frames.get(i));
                slot.frame().setTime(i, 1);
                sink.write(slot);
            }
            sink.finish();
            sink.commit();
        }
        return file;
    }

    /** The root of the mean squared difference of one plane in a rectangle of pixels, on the scale of 8 bits. */
    public static double error(Frame one, Frame other, int plane, Rect pixels) {
        Rect part = one.inPlane(plane, pixels);
        double sum = 0;
        for (int y = part.y(); y < part.bottom(); y++) {
            for (int x = part.x(); x < part.right(); x++) {
                sum += Math.pow(
                        one.plane(plane).getWorking(x, y) - other.plane(plane).getWorking(x, y), 2);
            }
        }
        return Math.sqrt(sum / part.area());
    }

    public static void assertSameOutside(Rect hole, List<Frame> actual, List<Frame> expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            Frame patched = new Frame(actual.get(i).format());
            patched.copyFrom(actual.get(i));
            for (int p = 0; p < patched.planeCount(); p++) {
                Rect part = patched.inPlane(p, hole);
                patched.plane(p).view(part).copyFrom(expected.get(i).plane(p).view(part));
                assertThat(Arrays.mismatch(
                                patched.plane(p).bytes(),
                                expected.get(i).plane(p).bytes()))
                        .as("first differing byte of frame %d, plane %d", i, p)
                        .isEqualTo(-1);
            }
        }
    }

    public static void assertSame(List<Frame> actual, List<Frame> expected) {
        assertSameOutside(Rect.EMPTY, actual, expected);
    }

    /** A copy with a rectangle painted in one level. */
    public static Frame covered(Frame frame, Rect pixels, float level) {
        Frame copy = new Frame(frame.format());
        copy.copyFrom(frame);
        Rect inside = pixels.intersect(frame.format().bounds());
        for (int p = 0; p < copy.planeCount() && !inside.isEmpty(); p++) {
            copy.plane(p).view(copy.inPlane(p, inside)).fill(level);
        }
        return copy;
    }
}
