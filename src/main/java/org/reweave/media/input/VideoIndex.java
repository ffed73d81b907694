package org.reweave.media.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.pipeline.Slot;

/** The time of every frame of a file, with which any of them can be read. It never changes, so threads may share it. */
public final class VideoIndex {
    /** Takes up the rounding of times that were stored as seconds. */
    private static final double ROUNDING = 1e-6;

    private final Path file;
    private final VideoFormat format;
    private final List<Path> files;
    private final boolean still;
    private final double[] seconds;
    private final Optional<double[]> keyFrames;

    private VideoIndex(Path file, Input input, double[] seconds, Optional<double[]> keyFrames) {
        this.file = file;
        format = input.format();
        files = input.files();
        still = input.isStill();
        this.seconds = seconds;
        this.keyFrames = keyFrames;
    }

    /**
     * Reads the file's packets. Where their times are not those of the frames, it decodes the whole file instead.
     *
     * @param progress is told the share that is done
     */
    public static VideoIndex of(Path file, ReadOptions reading, DoubleConsumer progress) {
        try (Input input = Input.open(new Location.File(file), reading)) {
            double expected = Math.max(1, input.expectedFrames().orElse(Long.MAX_VALUE));
            LongConsumer counted = frames -> progress.accept(Math.min(1, frames / expected));
            Slot slot = new Slot(input.format());
            double[] first = decodedTimes(input, slot, PacketTimes.CHECKED_FRAMES, frames -> {});
            Optional<PacketTimes> packets = input instanceof VideoReader && !input.isStill()
                    ? PacketTimes.of(file, reading.silent(), counted).flatMap(all -> all.beginningWith(first))
                    : Optional.empty();
            if (packets.isPresent()) {
                return new VideoIndex(
                        file,
                        input,
                        packets.get().frames(),
                        Optional.of(packets.get().keyFrames()));
            }
            double[] rest = first.length < PacketTimes.CHECKED_FRAMES
                    ? new double[0]
                    : decodedTimes(input, slot, Long.MAX_VALUE, counted);
            double[] all = DoubleStream.concat(DoubleStream.of(first), DoubleStream.of(rest))
                    .toArray();
            return new VideoIndex(file, input, all, Optional.empty());
        }
    }

    private static double[] decodedTimes(Input input, Slot slot, long most, LongConsumer progress) {
        DoubleStream.Builder times = DoubleStream.builder();
        for (long frames = 0; frames < most && input.read(slot); frames++) {
            Cancellation.check();
            times.add(slot.frame().seconds());
            progress.accept(frames);
        }
        return times.build().toArray();
    }

    public Path file() {
        return file;
    }

    /** Every file that is read. */
    public List<Path> files() {
        return files;
    }

    public VideoFormat format() {
        return format;
    }

    public boolean isStill() {
        return still;
    }

    public int count() {
        return seconds.length;
    }

    /** When a frame starts. The one after the last starts when that ends. */
    public double secondsOf(int frame) {
        return frame < count()
                ? seconds[Math.max(0, frame)]
                : seconds[count() - 1] + 1 / format.timing().rate().value();
    }

    /** The frame that shows at a time, or else the first. */
    public int frameAt(double time) {
        return Math.max(0, countUpTo(seconds, time + ROUNDING) - 1);
    }

    /** The frame that starts nearest to a time. */
    public int frameNear(double time) {
        int frame = frameAt(time);
        return frame + 1 < count() && seconds[frame + 1] - time < time - seconds[frame] ? frame + 1 : frame;
    }

    /** How many frames start before a time. */
    public int framesBefore(double time) {
        return countUpTo(seconds, time);
    }

    /** The nearest frame, at or before this one, that can be decoded by itself. */
    public int keyFrameOf(int frame) {
        return keyFrames
                .map(keys -> frameAt(keys[Math.max(0, countUpTo(keys, seconds[frame]) - 1)]))
                .filter(key -> key <= frame)
                .orElse(frame);
    }

    private static int countUpTo(double[] sorted, double time) {
        int found = Arrays.binarySearch(sorted, time);
        return found >= 0 ? found + 1 : -found - 1;
    }

    void requireSame(VideoFormat reopened) {
        if (!reopened.equals(format)) {
            throw new BadInputException(file + " has changed since it was opened");
        }
    }

    /** A reader of its own, for one thread. */
    public FrameSeeker open(int threads) {
        return new FrameSeeker(this, ReadOptions.plain(repeated -> {}).onThreads(threads), keyFrames.isPresent());
    }
}
