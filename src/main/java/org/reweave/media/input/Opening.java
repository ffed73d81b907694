package org.reweave.media.input;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.reweave.fault.BadInputException;
import org.reweave.media.Ffmpeg;
import org.reweave.media.capture.Cameras;
import org.reweave.media.capture.Capture;
import org.reweave.pipeline.Place;

/**
 * What FFmpeg is told in order to open an input.
 *
 * @param options the user's among them
 * @param device present for a camera, which has its own demuxer; others are found from the content
 */
record Opening(Place place, String url, Map<String, String> options, Scope scope, Optional<Capture> device) {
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

    static Opening of(Place place, Reading reading) {
        Opening usual;
        if (place instanceof Place.Camera camera) {
            usual = of(camera, Cameras.capture(camera, reading.access().camera()));
        } else {
            usual = place instanceof Place.Url url ? ofUrl(url, reading.timeout()) : ofFile(place);
        }
        reading.access().options().requireKnown();
        Map<String, String> options = new HashMap<>(usual.options);
        options.putAll(reading.access().options().entries());
        return new Opening(place, usual.url, options, usual.scope, usual.device);
    }

    static Opening of(Place.Camera camera, Capture device) {
        return new Opening(camera, device.url(), device.options(), Scope.STREAM, Optional.of(device));
    }

    private static Opening ofFile(Place place) {
        boolean list = place.file()
                .flatMap(FileList::of)
                .map(FileList::requireHonestName)
                .isPresent();
        return new Opening(
                place,
                Ffmpeg.urlOf(place, "pipe:0"),
                // Without the first, FFmpeg would take a % or * in a picture's name for a pattern.
                Map.of("pattern_type", "none", "protocol_whitelist", list ? "file,crypto,data" : "file,pipe"),
                list ? Scope.LISTED_FILES : Scope.ITSELF,
                Optional.empty());
    }

    private static Opening ofUrl(Place.Url url, Duration timeout) {
        if (!SCHEMES.contains(url.scheme())) {
            throw new BadInputException("cannot read " + url + "; the kinds of URL are " + String.join(", ", SCHEMES));
        }
        Map<String, String> options = new HashMap<>(STREAM_OPTIONS);
        boolean web = url.scheme().startsWith("http");
        if (web) {
            // A response of known length that drops, or is silent for so long, is asked for again from where it was.
            options.put("reconnect", "1");
            options.put("rw_timeout", Long.toString(TimeUnit.NANOSECONDS.toMicros(timeout.toNanos())));
        }
        return new Opening(url, Ffmpeg.urlOf(url, ""), options, web ? Scope.WEB : Scope.STREAM, Optional.empty());
    }

    /** Whether the other end may be a file on a web server rather than a live stream. */
    boolean isWeb() {
        return scope == Scope.WEB;
    }
}
