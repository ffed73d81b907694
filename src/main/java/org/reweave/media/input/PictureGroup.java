package org.reweave.media.input;

/**
 * The shortest run of packets that is also a run of frames: a P-frame with the B-frames that are shown before it, say.
 * A stream can end after any such group. Times are those of showing, in the video's ticks.
 *
 * @param leadTime that of the packet that is stored first
 * @param copyable whether it may be copied at all, which one with frames that an edit list hides may not
 */
public record PictureGroup(long leadTime, long firstTime, long lastTime, int packets, Entry entry, boolean copyable) {
    /** How a stream can begin with a group. */
    public enum Entry {
        NONE,
        /** With all of its pictures, as with an IDR picture. */
        WHOLE,
        /** With its first packet alone, since the pictures that are shown before that may need earlier ones. */
        KEY_FRAME
    }

    /** The first frame that is kept if a stream begins here. */
    public long entryTime() {
        return entry == Entry.KEY_FRAME ? leadTime : firstTime;
    }

    public boolean isEntry() {
        return copyable && entry != Entry.NONE;
    }

    /** Whether no frame before it is stored after its key frame, so that a file can be cut here. */
    public boolean isCleanCut() {
        return entry != Entry.NONE && leadTime == firstTime;
    }

    PictureGroup uncopyable() {
        return new PictureGroup(leadTime, firstTime, lastTime, packets, entry, false);
    }

    /** With a group that is stored after it. */
    PictureGroup plus(PictureGroup next, int mostPackets) {
        int sum = packets + next.packets;
        boolean leadingOnly = entry != Entry.KEY_FRAME || next.lastTime < leadTime;
        return new PictureGroup(
                leadTime,
                Math.min(firstTime, next.firstTime),
                Math.max(lastTime, next.lastTime),
                sum,
                entry,
                copyable && next.copyable && sum <= mostPackets && leadingOnly);
    }
}
