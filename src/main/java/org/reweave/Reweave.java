package org.reweave;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Dialect;
import org.reweave.image.Rational;
import org.reweave.image.Timing;
import org.reweave.io.Location;
import org.reweave.job.InputSpec;
import org.reweave.job.PackedFrame;
import org.reweave.project.ProjectReader;

/**
 * Starts jobs.
 *
 * <pre>{@code
 * Report report = Reweave.remove(Path.of("in.mp4")).box(Box.of(20, 20, 120, 60)).output(Path.of("out.mp4")).run();
 * }</pre>
 */
public final class Reweave {
    private Reweave() {}

    /** Removes things from a video file, a picture, or numbered pictures such as {@code frames/%04d.png}. */
    public static Restoration remove(Path input) {
        return remove(Address.of(input));
    }

    /** Removes things from any video: a file, a stream, a camera or standard input. */
    public static Restoration remove(Address input) {
        return new Restoration(() -> new InputSpec.Video(input.location()));
    }

    /**
     * Removes things from frames in memory, which all have the first one's size and packing. They are taken as they are
     * needed, on the job's threads, and each is copied before the next is asked for. So an endless iterable will do,
     * and so will one that reuses an array.
     *
     * @param rate the frames a second, from 0.001 to 1000, which gives each frame its time
     */
    public static Restoration remove(Iterable<RawFrame> frames, double rate) {
        if (!(rate >= 0.001 && rate <= 1000)) {
            throw new IllegalArgumentException("the rate must be from 0.001 to 1000 frames a second");
        }
        return new Restoration(() -> new InputSpec.Memory(
                () -> packed(frames.iterator()),
                frames instanceof Collection<RawFrame> known ? OptionalLong.of(known.size()) : OptionalLong.empty(),
                Timing.fixedRate(Rational.inThousandths(rate))));
    }

    private static Iterator<PackedFrame> packed(Iterator<RawFrame> frames) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return frames.hasNext();
            }

            @Override
            public PackedFrame next() {
                return frames.next().packed();
            }
        };
    }

    /** Removes things from one picture. Unlike {@link #remove}, it refuses a video. */
    public static Restoration inpaint(Path picture) {
        return new Restoration(() -> new InputSpec.Still(new Location.File(picture)));
    }

    /** Finds overlays in a video file or a picture, without rendering. */
    public static Search find(Path input) {
        return find(Address.of(input));
    }

    /** The same in any video. A live one is watched until the job is interrupted, or until {@link Job#to}. */
    public static Search find(Address input) {
        return new Search(new InputSpec.Video(input.location()));
    }

    /**
     * The video that a project names, for {@link #remove}.
     *
     * @throws ReweaveException if the project is damaged, or is for a stream
     */
    public static Path inputOf(Path project) throws ReweaveException {
        try {
            return new ProjectReader(project)
                    .readInput()
                    .orElseThrow(
                            () -> new BadInputException("the project " + project + " names no file; name the input"));
        } catch (BadInputException e) {
            throw new ReweaveException(ReweaveException.Kind.BAD_INPUT, e, Dialect.JAVA);
        }
    }

    /** Joins all pieces of one job, which may be given in any order. */
    public static Joining join(List<Path> pieces) {
        return new Joining(pieces);
    }

    /** Keeps a small share of a video's or a picture's pixels, at places that follow from the seed. */
    public static Transmission send(Path input, long seed) {
        return send(Address.of(input), seed);
    }

    /** The same for any video. */
    public static Transmission send(Address input, long seed) {
        return new Transmission(input.location(), seed);
    }

    /** Rebuilds what {@link #send} kept, with the default filter. Boxes and masks apply to the rebuilt frames. */
    public static Restoration receive(Path stream, long seed) {
        return receive(stream, seed, Filter.TEMPORAL);
    }

    /** Rebuilds what {@link #send} kept. Boxes and masks apply to the rebuilt frames. */
    public static Restoration receive(Path stream, long seed, Filter filter) {
        return receive(Address.of(stream), seed, filter);
    }

    /** The same from a file, from standard input, or from {@code udp://HOST:PORT}. */
    public static Restoration receive(Address stream, long seed, Filter filter) {
        return new Restoration(() -> new InputSpec.Sparse(
                stream.location(), seed, InputSpec.Sparse.Filter.valueOf(filter.name()), Optional.empty()));
    }
}
