package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_get_int;

import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.reweave.media.Ffmpeg;

/**
 * A file or a response that a demuxer is reading.
 *
 * @param promisedBytes the length that a web server gave at first; a later error page replaces FFmpeg's record of it
 */
record Transfer(AVIOContext io, boolean web, long promisedBytes) {
    static Transfer of(AVIOContext io, String url) {
        boolean web = url.matches("(?s)(crypto[+:])?https?:.*");
        return new Transfer(io, web, web ? avio_size(io) : 0);
    }

    /** Why bytes that are there could not be read. A response with no length ends with an error even when whole. */
    Optional<String> breakage() {
        if (!web) {
            return io.error() < 0 ? Optional.of(Ffmpeg.describe(io.error())) : Optional.empty();
        }
        if (promisedBytes <= 0 || (io.error() >= 0 && !endedShort())) {
            return Optional.empty();
        }
        return Optional.of("the connection dropped, and "
                + (io.seekable() == 0 ? "the server cannot resume" : "could not be resumed"));
    }

    /** If the request to resume gets an error page, FFmpeg reports a plain end. */
    private boolean endedShort() {
        long reached = io.eof_reached() == 0 ? -1 : number("offset");
        if (reached <= 0 || reached == number("end_offset")) {
            return false;
        }
        // The pieces of a playlist may share a connection, which then counts their bytes together.
        boolean firstResponse = reached == io.pos();
        return firstResponse ? reached < promisedBytes : avio_size(io) >= 0 && reached != avio_size(io);
    }

    private long number(String option) {
        long[] value = {-1};
        return av_opt_get_int(io, option, AV_OPT_SEARCH_CHILDREN, value) < 0 ? -1 : value[0];
    }
}
