package org.reweave.media.capture;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.media.Ffmpeg;

/** Linux: V4L2 for cameras, and PulseAudio (which PipeWire also serves) or ALSA for microphones. */
record Video4Linux() implements CaptureSystem {
    private static final String DEMUXER = "video4linux2";
    private static final Pattern DEVICE_FILE = Pattern.compile("/dev/video(\\d{1,9})");
    private static final Pattern FORMAT = Pattern.compile("(?m)^(Raw|Compressed) *: +(?!Unsupported)(\\S+) :");

    @Override
    public List<CaptureDevice> cameras() {
        List<CaptureDevice> cameras = new ArrayList<>();
        for (CaptureDevice device : CaptureDevice.listedBy(DEMUXER, AVMEDIA_TYPE_VIDEO)) {
            Matcher file = DEVICE_FILE.matcher(device.name());
            if (file.matches()) {
                cameras.add(new CaptureDevice(Integer.parseInt(file.group(1)), device.description(), device.name()));
            }
        }
        cameras.sort(Comparator.comparingInt(CaptureDevice::number));
        return cameras;
    }

    @Override
    public List<CaptureDevice> microphones() {
        List<CaptureDevice> served = CaptureDevice.listedBy("pulse", AVMEDIA_TYPE_AUDIO);
        return served.isEmpty() ? CaptureDevice.listedBy("alsa", AVMEDIA_TYPE_AUDIO) : served;
    }

    /** FFmpeg lists formats without their rates, so each is opened to see what the driver grants. */
    @Override
    public List<CameraMode> modesOf(CaptureDevice camera, CameraRequest request) {
        String listing = new Capture(DEMUXER, camera.name(), Map.of("list_formats", "all")).listing();
        List<CameraMode> modes = new ArrayList<>();
        for (MatchResult listed : FORMAT.matcher(listing).results().toList()) {
            String format = listed.group(2);
            CameraMode.Compression compression =
                    listed.group(1).equals("Raw") ? CameraMode.Compression.NONE : CameraMode.Compression.of(format);
            // Each try sets the driver's size, which is the usual one only before the first.
            CameraRequest asked = request.size().isPresent() || modes.isEmpty()
                    ? request
                    : request.withSize(modes.get(0).size());
            new Capture(DEMUXER, camera.name(), asked.options())
                    .with("input_format", format)
                    .inspect(context -> granted(format, compression, context.streams(0)))
                    .ifPresent(modes::add);
        }
        return modes;
    }

    private static CameraMode granted(String format, CameraMode.Compression compression, AVStream stream) {
        double rate =
                Ffmpeg.fromNative(stream.avg_frame_rate()).map(Rational::value).orElse(0.0);
        return new CameraMode(
                format,
                compression,
                Rect.ofSize(stream.codecpar().width(), stream.codecpar().height()),
                rate,
                rate);
    }

    @Override
    public Capture capture(CaptureDevice camera, Optional<CameraMode> mode, CameraRequest request) {
        Capture pictures = mode.map(chosen ->
                        new Capture(DEMUXER, camera.name(), chosen.options()).with("input_format", chosen.format()))
                .orElseGet(() -> new Capture(DEMUXER, camera.name(), request.options()));
        // Sound is stamped with the time of day, and pictures by default with the time since booting.
        return request.microphone().isPresent() ? pictures.with("timestamps", "abs") : pictures;
    }

    @Override
    public List<Capture> separateMicrophone(String name) {
        return List.of(new Capture("pulse", name, Map.of()), new Capture("alsa", name, Map.of()));
    }
}
