package org.reweave.media.output;

import java.util.PriorityQueue;
import java.util.Queue;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * Gives packets from several encoders one run of decoding times. Each is decoded when the frame is shown that comes a
 * fixed number of places before its own place in the stream.
 */
final class DecodeClock {
    private final Queue<Long> unshown = new PriorityQueue<>();

    /**
     * @param delay at least the reordering of any of the encoders
     * @param firstTime that of the frame that is shown first
     */
    DecodeClock(int delay, long firstTime, long frameTicks) {
        for (int early = 1; early <= delay; early++) {
            unshown.add(firstTime - early * frameTicks);
        }
    }

    AVPacket stamp(AVPacket packet) {
        unshown.add(packet.pts());
        return packet.dts(unshown.remove());
    }
}
