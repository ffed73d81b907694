package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avformat.avio_size;

import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Tags;

/**
 * A file or a response that a demuxer is reading.
 *
 * @param start the first byte that was asked for
 * @param end as a web server gave it at first, if at all; a later error page replaces FFmpeg's record of it
 */
record Transfer(AVIOContext io, boolean web, long start, long end) {
    /** Decryption takes off up to one block of AES. */
    private static final int PADDING = 16;

    /** The options are the demuxer's, which may ask for a range of bytes. */
    static Transfer of(AVIOContext io, String url, Tags options) {
        boolean web = url.matches("(?s)(crypto[+:])?https?:.*");
        long end = options.get("end_offset").map(Long::parseLong).orElseGet(() -> web ? avio_size(io) : 0);
        int padding = url.startsWith("crypto") ? PADDING : 0;
        return new Transfer(io, web, options.get("offset").map(Long::parseLong).orElse(0L), end - padding);
    }

    /** Why bytes that are there could not be read. */
    Optional<String> breakage() {
        if (!web) {
            return io.error() < 0 ? Optional.of(Ffmpeg.describe(io.error())) : Optional.empty();
        }
        // If the request to resume gets an error page, FFmpeg reports a plain end.
        boolean whole = end <= 0 || (io.error() >= 0 && io.eof_reached() == 0) || start + io.pos() >= end;
        return whole
                ? Optional.empty()
                : Optional.of("the connection dropped, and "
                        + (io.seekable() == 0 ? "the server cannot resume" : "could not be resumed"));
    }

    /** A response with no length may end with an error even when it is whole. */
    boolean mayHaveDropped() {
        return web && end <= 0 && io.error() < 0;
    }
}
