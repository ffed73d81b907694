package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** Scenes for overlays to lie on, and what the product makes of those. */
public final class Scenes {
    public static final VideoFormat FORMAT = Ground.format(400, 224);

    /** A camera that pans over soft ground. */
    public static final List<Frame> PAN = pan(FORMAT, 75);

    /** A fixed one. */
    public static final List<Frame> STILL = Collections.nCopies(50, PAN.get(0));

    private Scenes() {}

    private static List<Frame> pan(VideoFormat format, int frames) {
        Ground ground = new Ground(3);
        FloatPlane wide = new FloatPlane(format.width() + 4 * frames, format.height() + frames);
        IntStream.range(0, wide.size())
                .forEach(i -> wide.data()[i] = 0.85f * ground.at(i % wide.width() / 2.5, i / wide.width() / 2.5));
        return IntStream.range(0, frames)
                .mapToObj(t -> Ground.draw(format, (x, y) -> wide.between((float) x + 4 * t, (float) y + t)))
                .toList();
    }

    /** Each frame of a scene, drawn on. */
    public static List<Frame> with(List<Frame> scene, BiFunction<Frame, Integer, Frame> drawing) {
        return IntStream.range(0, scene.size())
                .mapToObj(t -> drawing.apply(scene.get(t), t))
                .toList();
    }

    /** What {@code remove} gave and said. */
    public record Restored(List<Frame> frames, String said) {
        /** The worst frame's error in luma within a rectangle. */
        public double worstError(List<Frame> truth, IntFunction<Rect> place) {
            assertThat(frames).hasSameSizeAs(truth);
            return IntStream.range(0, truth.size())
                    .mapToDouble(t -> Videos.error(
                            frames.get(t), truth.get(t), 0, place.apply(t).intersect(FORMAT.bounds())))
                    .max()
                    .orElseThrow();
        }
    }

    public static Restored remove(Path folder, List<Frame> frames, Object... options) {
        Path output = folder.resolve("out.y4m");
        Stream<Object> call =
                Stream.of("remove", Videos.write(folder.resolve("in.y4m"), frames), "--overwrite -o", output);
        Outcome outcome = Outcome.reweave(
                        Stream.concat(call, Stream.of(options)).toArray())
                .succeeded();
        return new Restored(Videos.read(output), outcome.err());
    }
}
