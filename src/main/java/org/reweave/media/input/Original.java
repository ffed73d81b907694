package org.reweave.media.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.reweave.image.Timing;
import org.reweave.media.bitstream.SequenceHeader;
import org.reweave.pipeline.Excerpt;

/** An input's file as a source of packets to copy, within the frames that a run records. */
public final class Original {
    private final Path file;
    private final ReadOptions reading;
    private final Excerpt excerpt;
    private final Timing timing;
    private Optional<GroupScan> scan = Optional.empty();

    public Original(Path file, ReadOptions reading, Excerpt excerpt, Timing timing) {
        this.file = file;
        this.reading = reading;
        this.excerpt = excerpt;
        this.timing = timing;
    }

    public Path file() {
        return file;
    }

    /** From the start. The caller closes it. */
    public PacketFile openOtherTracks() {
        return new PacketFile(file, reading, PacketFile.Content.ALL_BUT_VIDEO);
    }

    /** From where the groups begin. The caller closes it. */
    public PacketFile openVideo() {
        return PacketFile.videoFrom(file, reading, excerpt.from());
    }

    /** Finds the groups, once for all outputs, and tells why there are none. */
    public Optional<String> scan(SequenceHeader header) {
        scan = scan.or(() -> Optional.of(GroupScan.of(file, reading, header, excerpt)));
        return scan.flatMap(GroupScan::obstacle);
    }

    /** The B-frame delay that the groups need. */
    public int reordering() {
        return scan.map(GroupScan::reordering).orElse(0);
    }

    /** Those that begin within the recorded frames. One that goes on beyond them may not be copied. */
    public List<PictureGroup> groups() {
        return scan.stream()
                .flatMap(found -> found.groups().stream())
                .filter(group -> !excerpt.startsAfter(timing.seconds(group.entryTime()))
                        && !excerpt.endsBy(timing.seconds(group.firstTime())))
                .map(group -> excerpt.endsBy(timing.seconds(group.lastTime())) ? group.uncopyable() : group)
                .toList();
    }

    /**
     * What need not be decoded if only some frames can change. The first and the last group of pictures always are.
     *
     * @param mayChange whether any frame can from one time up to another, in seconds
     * @param before the frames that are needed before any that can, as are so many {@code after}
     */
    public List<Gap> gaps(Predicate<Excerpt> mayChange, int before, int after) {
        List<PictureGroup> groups = groups();
        BitSet needed = new BitSet();
        // An edit list may hide all frames of the groups after this one.
        int last = IntStream.range(0, groups.size())
                .filter(i -> groups.get(i).copyable())
                .max()
                .orElse(0);
        for (int i = 0; i < groups.size(); i++) {
            PictureGroup group = groups.get(i);
            Excerpt frames = new Excerpt(timing.seconds(group.firstTime()), timing.seconds(group.lastTime()));
            if (mayChange.test(frames)) {
                needed.set(reach(groups, i, -1, before), reach(groups, i, 1, after) + 1);
            }
            if (i == 0 || i == last || !group.copyable()) {
                needed.set(i);
            }
        }
        return gapsBetween(groups, needed);
    }

    /** The group that lies so many frames from another. */
    private static int reach(List<PictureGroup> groups, int from, int step, int frames) {
        int at = from;
        for (int covered = 0;
                covered < frames && at + step >= 0 && at + step < groups.size();
                covered += groups.get(at).packets()) {
            at += step;
        }
        return at;
    }

    /** Encoding goes on to the next entry, whose leading frames it may need. Decoding must begin at one. */
    private static List<Gap> gapsBetween(List<PictureGroup> groups, BitSet needed) {
        List<Gap> gaps = new ArrayList<>();
        for (int free = needed.nextClearBit(0); free < groups.size(); ) {
            int next = needed.nextSetBit(free);
            int[] entries = IntStream.range(free, next)
                    .filter(i -> groups.get(i).isEntry())
                    .toArray();
            int last = entries.length == 0 || groups.get(next).isCleanCut() ? next : entries[entries.length - 1];
            if (entries.length > 0 && entries[0] + 1 < last) {
                gaps.add(gapOver(groups.subList(entries[0] + 1, last), groups.get(last)));
            }
            free = needed.nextClearBit(next);
        }
        return gaps;
    }

    private static Gap gapOver(List<PictureGroup> groups, PictureGroup next) {
        long frames = groups.stream().mapToLong(PictureGroup::packets).sum();
        int leading = next.entry() == PictureGroup.Entry.KEY_FRAME ? next.packets() - 1 : 0;
        return new Gap(groups.get(0).firstTime(), next.entryTime(), next.leadTime(), frames + leading);
    }
}
