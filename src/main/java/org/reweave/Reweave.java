package org.reweave;

import java.nio.file.Path;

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
        return new Restoration(new Feed.Video(input));
    }

    /** Removes things from one picture. Unlike {@link #remove}, it refuses a video. */
    public static Restoration inpaint(Path picture) {
        return new Restoration(new Feed.Still(picture));
    }

    /** Keeps a small share of a video's or a picture's pixels, at places that follow from the seed. */
    public static Transmission send(Path input, long seed) {
        return new Transmission(input, seed);
    }

    /** Rebuilds what {@link #send} kept, with the default filter. Boxes and masks apply to the rebuilt frames. */
    public static Restoration receive(Path stream, long seed) {
        return receive(stream, seed, Filter.EFAN);
    }

    /** Rebuilds what {@link #send} kept. Boxes and masks apply to the rebuilt frames. */
    public static Restoration receive(Path stream, long seed, Filter filter) {
        return new Restoration(new Feed.Sparse(stream, seed, filter));
    }
}
