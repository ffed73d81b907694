package org.reweave.media.input;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.reweave.fault.BadInputException;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.capture.Cameras;
import org.reweave.media.capture.Capture;

/**
 * What FFmpeg is told in order to open an input.
 *
 * @param options the user's among them
 * @param device present for a camera, which has its own demuxer; others are found from the content
 */
record InputAddress(Location location, String url, Map<String, String> options, Scope scope, Optional<Capture> device) {
    private static final List<String> SCHEMES =
            List.of("rtsp", "rtsps", "rtmp", "rtmps", "srt", "udp", "tcp", "http", "https");

    private static final Map<String, String> STREAM_OPTIONS = Map.of(
            // Without "file", no playlist can name the user's own files.
            "protocol_whitelist", "rtmp,rtmps,srt,udp,rtp,tcp,tls,http,https,httpproxy,crypto",
            "analyzeduration", "700000",
            "fpsprobesize", "8",
            "rtsp_flags", "prefer_tcp",
            "overrun_nonfatal", "1",
            "buffer_size", "4194304");

    /** What reading an input may open. */
    enum Scope {
        ITSELF,
        /** The files of a {@link FileList}. */
        LISTED_FILES,
        /** Any URL that a web server names. */
        WEB,
        /** What its protocol or driver needs. */
        STREAM
    }

    static InputAddress of(Location location, ReadOptions reading) {
        InputAddress usual;
        if (location instanceof Location.Camera camera) {
            usual = of(camera, Cameras.capture(camera, reading.access().camera()));
        } else {
            usual = location instanceof Location.Url url ? ofUrl(url, reading.timeout()) : ofFile(location);
        }
        reading.access().options().requireKnown();
        Map<String, String> options = new HashMap<>(usual.options);
        options.putAll(reading.access().options().entries());
        return new InputAddress(location, usual.url, options, usual.scope, usual.device);
    }

    static InputAddress of(Location.Camera camera, Capture device) {
        return new InputAddress(camera, device.url(), device.options(), Scope.STREAM, Optional.of(device));
    }

    private static InputAddress ofFile(Location location) {
        boolean list = location.file()
                .flatMap(FileList::of)
                .map(FileList::requireHonestName)
                .isPresent();
        return new InputAddress(
                location,
                Ffmpeg.urlOf(location, "pipe:0"),
                // Without the first, FFmpeg would take a % or * in a picture's name for a pattern.
                Map.of("pattern_type", "none", "protocol_whitelist", list ? "file,crypto,data" : "file,pipe"),
                list ? Scope.LISTED_FILES : Scope.ITSELF,
                Optional.empty());
    }

    private static InputAddress ofUrl(Location.Url url, Duration timeout) {
        if (!SCHEMES.contains(url.scheme())) {
            throw new BadInputException("cannot read " + url + "; the kinds of URL are " + String.join(", ", SCHEMES));
        }
        Map<String, String> options = new HashMap<>(STREAM_OPTIONS);
        boolean web = url.scheme().startsWith("http");
        if (web) {
            // A response of known length that drops, or is silent for so long, is asked for again from where it was.
            options.put("reconnect", "1");
            // Where a playlist's pieces share a connection, there is no telling whether each came whole.
            options.put("http_persistent", "0");
            options.put("rw_timeout", Long.toString(TimeUnit.NANOSECONDS.toMicros(timeout.toNanos())));
        }
        return new InputAddress(url, Ffmpeg.urlOf(url, ""), options, web ? Scope.WEB : Scope.STREAM, Optional.empty());
    }

    /** Whether the other end may be a file on a web server rather than a live stream. */
    boolean isWeb() {
        return scope == Scope.WEB;
    }
}
