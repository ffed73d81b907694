package org.reweave.media.output;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.io.Location;
import org.reweave.io.NumberedName;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;

/** Numbered files of one length, each starting with a key frame at time 0. A finished one gets its name at once. */
final class Segments implements Destination {
    /** A file stays open for this many microseconds of the next, for sound that comes after its picture. */
    private static final long OVERLAP = 1_000_000;

    private final NumberedName names;
    private final OutputPolicy policy;
    private final ContainerHeader header;
    private final OutputPolicy.Writing writing;
    private final long length;
    private final Queue<Long> cuts = new ArrayDeque<>();
    private final Deque<Piece> open = new ConcurrentLinkedDeque<>();
    private OptionalLong nextCut = OptionalLong.empty();
    private long count;

    private record Piece(long start, FileDestination file) {}

    Segments(
            Location location,
            OutputPolicy policy,
            ContainerHeader header,
            OutputPolicy.Writing writing,
            Duration length) {
        names = NumberedName.of(location)
                .orElseGet(() -> NumberedName.after(location.file().orElseThrow()));
        this.policy = policy;
        this.header = header.withChapters(List.of());
        this.writing = writing;
        this.length = TimeUnit.NANOSECONDS.toMicros(length.toNanos());
        names.existingFiles().forEach(policy::check);
        begin(0);
    }

    private void begin(long start) {
        OutputFile file = policy.open(new Location.File(names.file(++count)), writing);
        open.addFirst(new Piece(start, new FileDestination(file, header, writing, start)));
    }

    @Override
    public boolean wantsKeyFrameAt(long time) {
        long cut = nextCut.orElse(time + length);
        boolean due = time >= cut - 1;
        nextCut = OptionalLong.of(due ? cut + length * (1 + Math.max(0, time - cut) / length) : cut);
        return due && cuts.add(time);
    }

    @Override
    public void write(AVPacket packet) {
        long time = header.timeOf(packet);
        // An encoder's clock may be coarser than the frames', but not by half a frame.
        if (ContainerHeader.startsPictures(packet)
                && !cuts.isEmpty()
                && time > cuts.element() - 0.5e6 / header.rate().value()) {
            cuts.remove();
            begin(time);
        }
        open.stream()
                .filter(piece -> piece.start <= time)
                .findFirst()
                .orElse(open.getLast())
                .file
                .write(packet);
        while (packet.stream_index() == 0 && open.size() > (time > open.getFirst().start + OVERLAP ? 1 : 4)) {
            endOldest();
        }
    }

    private void endOldest() {
        try (FileDestination file = open.removeLast().file) {
            file.finish();
            file.commit();
        }
    }

    @Override
    public void finish() {
        while (open.size() > 1) {
            endOldest();
        }
        open.getFirst().file.finish();
    }

    @Override
    public void commit() {
        open.getFirst().file.commit();
    }

    @Override
    public List<Path> commitAsPart() {
        return open.getFirst().file.commitAsPart();
    }

    @Override
    public void abandon() {
        open.forEach(piece -> piece.file.abandon());
    }

    @Override
    public void close() {
        open.forEach(piece -> piece.file.close());
    }
}
