package org.reweave.media.input;

import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** Where a decoder gets its packets. */
@FunctionalInterface
interface Packets {
    /** Reads the next packet of any track, or returns false at the end of what can be read. */
    boolean read(AVPacket packet);
}
