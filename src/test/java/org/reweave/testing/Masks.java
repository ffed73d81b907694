package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Runs the product for its masks alone. */
public record Masks(List<Mask> found, String messages) {
    public static Masks of(Path folder, List<Frame> frames, Object... options) {
        Path output = folder.resolve("found.y4m");
        Stream<Object> call = Stream.of(
                "remove", Videos.write(folder.resolve("in.y4m"), frames), "--quiet --overwrite --masks-out", output);
        Outcome outcome = Outcome.reweave(
                        Stream.concat(call, Stream.of(options)).toArray())
                .succeeded();
        return new Masks(
                Videos.read(output).stream()
                        .map(frame -> {
                            FloatPlane levels = new FloatPlane();
                            frame.plane(0).read(frame.format().bounds(), levels);
                            return new Mask().above(levels, 127);
                        })
                        .toList(),
                outcome.err());
    }

    /** The share of a rectangle that a frame's mask covers. */
    public double cover(int frame, Rect thing) {
        return (double) new Mask().crop(found.get(frame), thing).count() / thing.area();
    }

    /** Checks that a frame's mask covers some things, and nothing that is more than a margin away from them. */
    public void assertCovers(int frame, int margin, Rect... things) {
        Mask stray = new Mask().copyFrom(found.get(frame)).invert();
        for (Rect thing : things) {
            assertThat(cover(frame, thing)).as("cover in frame %d", frame).isGreaterThan(0.98);
            stray.add(thing.grow(margin));
        }
        assertThat(stray.invert().count()).as("stray pixels in frame %d", frame).isZero();
    }

    public void assertEmpty(int from, int to) {
        IntStream.range(from, to).forEach(frame -> assertCovers(frame, 0));
    }
}
