package org.reweave.edit.preview;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.reweave.concurrent.LatestWork;
import org.reweave.image.RgbaImage;
import org.reweave.image.Thumbnails;
import org.reweave.media.input.FrameSeeker;
import org.reweave.media.input.VideoIndex;
import org.reweave.pipeline.Slot;

/** Makes the thumbnails that the timeline asks for, on a thread of its own, and keeps the latest of them. */
public final class Filmstrip implements AutoCloseable {
    /** In pixels: twice the height at which they are drawn, for dense screens. */
    private static final int HEIGHT = 96;

    /** The most that a thumbnail's width and height differ by, as a factor. A wider picture is squeezed. */
    private static final double MOST_SHAPE = 3;

    private static final int MOST_KEPT = 128;

    private final VideoIndex index;
    private final int width;
    private final FrameSeeker seeker;
    private final LatestWork work;
    private final Runnable wake;
    private final Map<Integer, RgbaImage> thumbnails = Collections.synchronizedMap(new LinkedHashMap<>());
    private List<Integer> wanted = List.of();
    private @Nullable Slot decoded;

    public Filmstrip(VideoIndex index, Runnable wake) {
        this.index = index;
        this.wake = wake;
        width = (int) Math.round(HEIGHT
                * Math.max(1 / MOST_SHAPE, Math.min(MOST_SHAPE, index.format().shape())));
        seeker = index.open(1);
        // The viewer meets the same faults in the file, and reports them.
        work = new LatestWork("thumbnails", unheeded -> {}, wake);
    }

    /** Width over height. */
    public float shape() {
        return (float) width / HEIGHT;
    }

    /** The frame that stands for those from one to another: a key frame if it can be, since that is quick to decode. */
    public int frameFor(int first, int last) {
        int key = index.keyFrameOf(last);
        return key >= first ? key : first;
    }

    public void want(List<Integer> frames) {
        if (!frames.equals(wanted)) {
            wanted = List.copyOf(frames);
            work.submit(() -> frames.stream()
                    .takeWhile(any -> !work.isSuperseded())
                    .filter(frame -> !thumbnails.containsKey(frame))
                    .forEach(frame -> make(frame, frames)));
        }
    }

    private void make(int frame, List<Integer> needed) {
        decoded = decoded == null ? new Slot(index.format()) : decoded;
        seeker.read(frame, decoded);
        RgbaImage image =
                RgbaImage.of(Thumbnails.of(decoded.frame(), index.format().bounds(), width, HEIGHT));
        synchronized (thumbnails) {
            thumbnails.keySet().stream()
                    .filter(old -> thumbnails.size() >= MOST_KEPT && !needed.contains(old))
                    .findFirst()
                    .ifPresent(thumbnails::remove);
            thumbnails.put(frame, image);
        }
        wake.run();
    }

    public Optional<RgbaImage> of(int frame) {
        return Optional.ofNullable(thumbnails.get(frame));
    }

    @Override
    public void close() {
        work.close();
        seeker.close();
    }
}
