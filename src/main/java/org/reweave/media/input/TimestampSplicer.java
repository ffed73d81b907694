package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.Arrays;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.image.Rational;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;

/**
 * Puts the packets of one connection after another on one clock, which runs on over reconnections and jumps. All tracks
 * are moved alike, so sound stays in step. Times are in microseconds. One thread at a time uses it.
 */
final class TimestampSplicer {
    /** A step from the time that a track's next packet should have is a jump if it is larger than these. */
    private static final long BACK = 700_000;

    private static final long FORWARD = 5_000_000;
    private static final long UNSET = Long.MIN_VALUE;

    private final List<Track> tracks;
    private final long[] ends;
    private final long[] offsets;
    private long latestOffset = UNSET;
    private long lastShown;

    /** The tracks are those of the first connection, which the outputs have. */
    TimestampSplicer(List<Track> tracks) {
        this.tracks = tracks;
        ends = new long[tracks.size()];
        offsets = new long[tracks.size()];
        Arrays.fill(ends, UNSET);
        startAnew();
    }

    /** For a file, whose times stay as they are up to its first jump. */
    TimestampSplicer keepingTheClock() {
        lastShown = UNSET;
        latestOffset = 0;
        return this;
    }

    boolean hasJumped() {
        return latestOffset != 0;
    }

    void startAnew() {
        Arrays.fill(offsets, UNSET);
        latestOffset = UNSET;
    }

    /** Moves a packet whose times are in {@code tick}s onto a track. Returns false if it has no place there. */
    boolean splice(AVPacket packet, Rational tick, int index) {
        Track track = tracks.get(index);
        av_packet_rescale_ts(packet.stream_index(index), Ffmpeg.toNative(tick), Ffmpeg.toNative(track.tick()));
        long own = packet.dts() == AV_NOPTS_VALUE ? packet.pts() : packet.dts();
        if (own == AV_NOPTS_VALUE) {
            return track.type() == AVMEDIA_TYPE_VIDEO;
        }
        long time = track.micros(own);
        lastShown = lastShown == UNSET ? time : lastShown;
        offsets[index] = offsetFor(track, time);
        Ffmpeg.shift(packet, track.ticks(offsets[index]));
        long duration = track.micros(packet.duration());
        if (track.type() == AVMEDIA_TYPE_AUDIO && time + offsets[index] + duration / 2 < ends[index]) {
            return false;
        }
        if (track.type() == AVMEDIA_TYPE_AUDIO || track.type() == AVMEDIA_TYPE_VIDEO) {
            ends[index] = time + offsets[index] + Math.max(duration, 1);
            lastShown = Math.max(
                    lastShown,
                    Math.max(ends[index], packet.pts() == AV_NOPTS_VALUE ? 0 : track.micros(packet.pts()) + duration));
        }
        return true;
    }

    private long offsetFor(Track track, long time) {
        int index = track.index();
        if (offsets[index] != UNSET && ends[index] != UNSET && fits(time + offsets[index] - ends[index])) {
            return offsets[index];
        }
        boolean sparse = track.type() != AVMEDIA_TYPE_AUDIO && track.type() != AVMEDIA_TYPE_VIDEO;
        boolean follows = latestOffset != UNSET
                && latestOffset != offsets[index]
                && Math.abs(time + latestOffset - lastShown) < FORWARD;
        // A track that alone was silent for a while comes back where the others are.
        boolean resumes = latestOffset != UNSET
                && time + latestOffset > ends[index]
                && Math.abs(time + latestOffset - lastShown) < BACK;
        if (latestOffset == UNSET || !(sparse || follows || resumes)) {
            latestOffset = lastShown - time;
        }
        return latestOffset;
    }

    /** Of a step between two packets of one track, in seconds. An unknown one is none. */
    static boolean isJump(double seconds) {
        return !fits(Math.round(seconds * 1e6));
    }

    private static boolean fits(long step) {
        return step > -BACK && step < FORWARD;
    }
}
