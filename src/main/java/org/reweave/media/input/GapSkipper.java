package org.reweave.media.input;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;

/** Takes a decoder over {@link Gap}s, with no decoding of what lies in them. */
final class GapSkipper {
    private final Deque<Gap> gaps = new ArrayDeque<>();

    /** The latest time among the packets that the decoder was given. */
    private long latestAdmitted = Long.MIN_VALUE;

    private OptionalLong awaitedKey = OptionalLong.empty();
    private final AtomicLong skipped = new AtomicLong();

    void addAll(List<Gap> more) {
        gaps.addAll(more);
    }

    /** Whether the decoder is to get a packet of the video. */
    boolean admits(AVPacket packet) {
        if (awaitedKey.isPresent() && packet.pts() != awaitedKey.getAsLong()) {
            return false;
        }
        awaitedKey = OptionalLong.empty();
        latestAdmitted = Math.max(latestAdmitted, packet.pts());
        return true;
    }

    /** Decodes the next picture that lies in no gap; false at the end. */
    boolean advance(Decoder decoder) {
        boolean more = decoder.advance();
        while (more && !gaps.isEmpty() && timeIn(decoder) >= gaps.getFirst().from()) {
            Gap gap = gaps.removeFirst();
            skipped.addAndGet(gap.frames());
            // A decoder reads ahead, and may be past a short gap already.
            if (latestAdmitted < gap.keyFrame()) {
                awaitedKey = OptionalLong.of(gap.keyFrame());
                decoder.flush();
            }
            while (timeIn(decoder) < gap.to() || awaitedKey.isPresent()) {
                if (!decoder.advance()) {
                    throw new RunFailedException("the input is damaged near its end; " + Setting.ENCODE.of("all")
                            + " takes what can be read");
                }
            }
        }
        return more;
    }

    private static long timeIn(Decoder decoder) {
        return decoder.picture().best_effort_timestamp();
    }

    /** In frames. Any thread may ask. */
    long skipped() {
        return skipped.get();
    }
}
