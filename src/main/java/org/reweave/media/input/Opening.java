package org.reweave.media.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.media.Ffmpeg;
import org.reweave.pipeline.Place;

/**
 * What FFmpeg is told in order to open an input.
 *
 * @param format a device's demuxer; others are found from the content
 */
record Opening(Place place, String url, Optional<String> format, Map<String, String> options) {
    private static final List<String> SCHEMES =
            List.of("rtsp", "rtsps", "rtmp", "rtmps", "srt", "udp", "tcp", "http", "https");

    /** Without "file", no playlist can name the user's own files. */
    private static final String NETWORK_PROTOCOLS = "rtmp,rtmps,srt,udp,rtp,tcp,tls,http,https,httpproxy,crypto";

    static Opening of(Place place, CameraMode mode) {
        if (place instanceof Place.Camera camera) {
            return Cameras.opening(camera, mode);
        }
        if (!(place instanceof Place.Url url)) {
            // Without this, FFmpeg would take a % or * in a picture's name for a pattern.
            return new Opening(place, Ffmpeg.urlOf(place, "pipe:0"), Optional.empty(), Map.of("pattern_type", "none"));
        }
        if (!SCHEMES.contains(url.scheme())) {
            throw new BadInputException("cannot read " + url + "; the kinds of URL are " + String.join(", ", SCHEMES));
        }
        return new Opening(
                place,
                Ffmpeg.urlOf(place, ""),
                Optional.empty(),
                Map.of(
                        "protocol_whitelist", NETWORK_PROTOCOLS,
                        "analyzeduration", "700000",
                        "fpsprobesize", "8",
                        "rtsp_flags", "prefer_tcp",
                        "overrun_nonfatal", "1",
                        "buffer_size", "4194304"));
    }

    /** Whether the other end may be a file on a web server rather than a live stream. */
    boolean isWeb() {
        return place instanceof Place.Url own && own.scheme().startsWith("http");
    }
}
