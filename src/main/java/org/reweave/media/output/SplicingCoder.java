package org.reweave.media.output;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.reweave.image.Frame;
import org.reweave.media.Track;
import org.reweave.media.input.PictureGroup;

/**
 * Copies the input's groups of pictures in which nothing has changed, and encodes the rest. Copying can end after any
 * group, but can begin only at an entry; each stretch between has an encoder of its own, which starts with an IDR
 * picture. It need not be given the frames of groups that it will copy.
 */
final class SplicingCoder implements VideoCoder {
    private final Supplier<Encoder> encoders;
    private final SplicedStream stream;
    private final Deque<PictureGroup> groups;

    /** The frames of the first of the groups, for as long as it may yet be copied. */
    private final List<Frame> held = new ArrayList<>();

    private final Deque<Frame> spare = new ArrayDeque<>();
    private final boolean copiesAny;

    /** Present from the first frame of a stretch that is encoded, until something is copied. */
    private Optional<Encoder> encoder = Optional.empty();

    /** Whether the group before was copied. */
    private boolean copying;

    private boolean firstGroupEncoded;

    /** Takes over the stream. */
    SplicingCoder(Supplier<Encoder> encoders, SplicedStream stream, List<PictureGroup> groups) {
        this.encoders = encoders;
        this.stream = stream;
        this.groups = new ArrayDeque<>(groups);
        copiesAny = !groups.isEmpty();
    }

    @Override
    public Track track() {
        return stream.track();
    }

    @Override
    public boolean needsEveryFrame() {
        return !copiesAny;
    }

    @Override
    public void code(Frame frame, long time, boolean untouched, VideoDestination out) {
        stream.beginBy(time);
        while (!groups.isEmpty() && groups.getFirst().lastTime() < time) {
            settleFirstGroup(out);
        }
        PictureGroup group = groups.peekFirst();
        if (untouched
                && group != null
                && isCopyable(group)
                && time >= (copying ? group.firstTime() : group.entryTime())) {
            Frame copy = spare.isEmpty() ? new Frame(frame.format()) : spare.pop();
            copy.copyFrom(frame);
            held.add(copy);
        } else {
            encodeHeld(out);
            encode(frame, out);
        }
        if (group != null && time == group.lastTime()) {
            settleFirstGroup(out);
        }
    }

    private boolean isCopyable(PictureGroup group) {
        return !firstGroupEncoded && (copying ? group.copyable() : group.isEntry());
    }

    private void settleFirstGroup(VideoDestination out) {
        PictureGroup group = groups.removeFirst();
        if (isCopyable(group)) {
            endStretch(out);
            stream.copy(group, copying ? SplicedStream.Joint.CONTINUED : SplicedStream.Joint.ENTERED, out);
        }
        copying = isCopyable(group);
        firstGroupEncoded = false;
        releaseHeld();
    }

    private void encodeHeld(VideoDestination out) {
        held.forEach(frame -> encode(frame, out));
        releaseHeld();
    }

    private void releaseHeld() {
        spare.addAll(held);
        held.clear();
    }

    private void encode(Frame frame, VideoDestination out) {
        copying = false;
        firstGroupEncoded |=
                !groups.isEmpty() && frame.time() >= groups.getFirst().entryTime();
        Encoder open = encoder.orElseGet(encoders);
        encoder = Optional.of(open);
        if (out.wantsKeyFrameAt(track().micros(frame.time()))) {
            open.forceKeyFrame();
        }
        open.encode(frame, frame.time(), packet -> stream.addEncoded(packet, out));
    }

    private void endStretch(VideoDestination out) {
        encoder.ifPresent(open -> open.flush(packet -> stream.addEncoded(packet, out)));
        encoder.ifPresent(Encoder::close);
        encoder = Optional.empty();
    }

    @Override
    public void flush(VideoDestination out) {
        encodeHeld(out);
        endStretch(out);
    }

    @Override
    public void close() {
        encoder.ifPresent(Encoder::close);
        stream.close();
    }
}
