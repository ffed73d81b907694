package org.reweave.job;

import java.util.Iterator;
import java.util.OptionalLong;
import org.reweave.fault.BadInputException;
import org.reweave.image.ColourTags;
import org.reweave.image.Limits;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskSource;
import org.reweave.pipeline.Attachment;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** Reads a caller's frames. Each is copied before the next is asked for, so the caller may reuse its arrays. */
final class MemorySource implements Source {
    private static final Attachment<Mask> CARRIED = Attachment.ofMask();

    private final Iterator<PackedFrame> frames;
    private final OptionalLong count;
    private final Excerpt excerpt;
    private final PackedFrame first;
    private final VideoFormat format;
    private long number;

    MemorySource(InputSpec.Memory all, Excerpt excerpt) {
        this.excerpt = excerpt;
        count = all.count();
        frames = all.frames().iterator();
        if (!frames.hasNext()) {
            throw new BadInputException("there are no frames");
        }
        first = frames.next();
        Limits.check("the first frame", first.width(), first.height(), isStill());
        format = VideoFormat.of(
                first.width(), first.height(), first.layout().pixels(), ColourTags.UNTAGGED, all.timing());
    }

    /** The masks that came with the frames. */
    static MaskSource carriedMasks() {
        return (hole, slots) -> hole.add(slots.current().get(CARRIED));
    }

    PackedLayout layout() {
        return first.layout();
    }

    @Override
    public VideoFormat format() {
        return format;
    }

    @Override
    public OptionalLong expectedFrames() {
        return excerpt.framesOf(count, format.timing());
    }

    @Override
    public boolean isStill() {
        return count.orElse(0) == 1;
    }

    @Override
    public boolean read(Slot slot) {
        while (!excerpt.endsBy(format.timing().seconds(number)) && (number == 0 || frames.hasNext())) {
            PackedFrame frame = number == 0 ? first : frames.next();
            slot.frame().setTime(number++, 1);
            if (!excerpt.startsAfter(slot.frame().seconds())) {
                copy(frame, slot);
                return true;
            }
        }
        return false;
    }

    private void copy(PackedFrame frame, Slot slot) {
        if (frame.layout() != first.layout() || frame.width() != first.width() || frame.height() != first.height()) {
            throw new BadInputException("frame " + number + " is " + frame + ", but the first was " + first);
        }
        frame.layout().unpack(frame.samples(), slot.frame());
        Mask mask = slot.get(CARRIED);
        mask.clear();
        frame.mask().ifPresent(marks -> {
            for (int i = 0; i < marks.length; i++) {
                if (marks[i] != 0) {
                    mask.set(i % first.width(), i / first.width(), true);
                }
            }
        });
    }
}
