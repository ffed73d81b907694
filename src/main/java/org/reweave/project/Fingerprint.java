package org.reweave.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccConverter;
import org.reweave.pipeline.Source;

/**
 * Tells one video from another, and still knows it after it was copied, remuxed or encoded again.
 *
 * @param frames as the header gives them, which may be an estimate
 * @param cells the mean luma of a grid of 4×4 cells, in the first frame and in one about a second later; none if
 *     unknown
 */
public record Fingerprint(int width, int height, OptionalLong frames, List<Integer> cells) {
    static final int CELLS = 32;

    private static final int SIDE = 4;
    private static final int SECOND_FRAME = 24;

    /** What encoding may change a cell by, in levels, and a header's count by, as a share and in frames. */
    private static final int LEVELS = 6;

    private static final double LENGTH_SHARE = 0.02;
    private static final int LENGTH_FRAMES = 3;

    /** Of a source that cannot be read twice. */
    public static Fingerprint ofSize(VideoFormat format) {
        return new Fingerprint(format.width(), format.height(), OptionalLong.empty(), List.of());
    }

    /** The reader shows so many of the source's first frames to a viewer, or all that there are. */
    public static Fingerprint of(Source source, BiConsumer<Integer, Consumer<Frame>> reader) {
        VideoFormat format = source.format();
        OptionalLong frames = source.expectedFrames();
        List<List<Integer>> seen = new ArrayList<>();
        reader.accept(SECOND_FRAME + 1, frame -> seen.add(cellsOf(frame)));
        List<Integer> cells = seen.isEmpty()
                ? List.of()
                : Stream.concat(seen.get(0).stream(), seen.get(seen.size() - 1).stream())
                        .toList();
        return new Fingerprint(format.width(), format.height(), frames, cells);
    }

    private static List<Integer> cellsOf(Frame frame) {
        YccConverter colours = new YccConverter(frame.format());
        int points = 32;
        int side = SIDE * points;
        double[] sums = new double[SIDE * SIDE];
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                sums[y / points * SIDE + x / points] += colours.at(
                        frame,
                        0,
                        x * frame.format().width() / side,
                        y * frame.format().height() / side);
            }
        }
        return DoubleStream.of(sums)
                .mapToObj(sum -> (int) Math.max(0, Math.min(255, Math.round(sum / (points * points)))))
                .toList();
    }

    /** Whether a video must be read to be compared with it. */
    public boolean tellsMoreThanSize() {
        return frames.isPresent() || !cells.isEmpty();
    }

    /** How a video differs from the one that this was taken of, in words, if it does. */
    public Optional<String> differenceFrom(Fingerprint other) {
        if (width != other.width || height != other.height) {
            return Optional.of("it is for %dx%d pixels, and this one has %dx%d"
                    .formatted(width, height, other.width, other.height));
        }
        long own = frames.orElse(other.frames.orElse(0));
        long theirs = other.frames.orElse(own);
        if (Math.abs(own - theirs) > LENGTH_FRAMES + LENGTH_SHARE * own) {
            return Optional.of("it is for " + own + " frames, and this one has " + theirs);
        }
        boolean alike = cells.size() != other.cells.size()
                || IntStream.range(0, cells.size())
                        .allMatch(k -> Math.abs(cells.get(k) - other.cells.get(k)) <= LEVELS);
        return alike ? Optional.empty() : Optional.of("this one begins with other pictures");
    }
}
