package org.reweave.media.capture;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.reweave.fault.BadInputException;
import org.reweave.image.Rect;

/** Windows. */
record DirectShow() implements CaptureSystem {
    private static final String DEMUXER = "dshow";
    private static final Pattern MODE = Pattern.compile("(vcodec|pixel_format)=(\\w+) +min s=\\S+ fps=(\\d+\\.?\\d*)"
            + " max s=(\\d{1,5})x(\\d{1,5}) fps=(\\d+\\.?\\d*)");

    /** Bytes of pictures that wait to be read. FFmpeg's own limit is less than one raw frame of 1080p. */
    private static final String BUFFER = "100M";

    @Override
    public List<CaptureDevice> cameras() {
        return CaptureDevice.listedBy(DEMUXER, AVMEDIA_TYPE_VIDEO);
    }

    @Override
    public List<CaptureDevice> microphones() {
        return CaptureDevice.listedBy(DEMUXER, AVMEDIA_TYPE_AUDIO);
    }

    @Override
    public List<CameraMode> modesOf(CaptureDevice camera, CameraRequest request) {
        return modesIn(new Capture(DEMUXER, "video=" + camera.name(), Map.of("list_options", "true")).listing());
    }

    static List<CameraMode> modesIn(String listing) {
        return MODE.matcher(listing)
                .results()
                .map(line -> new CameraMode(
                        line.group(2),
                        line.group(1).equals("vcodec")
                                ? CameraMode.Compression.of(line.group(2))
                                : CameraMode.Compression.NONE,
                        Rect.ofSize(Integer.parseInt(line.group(4)), Integer.parseInt(line.group(5))),
                        Double.parseDouble(line.group(3)),
                        Double.parseDouble(line.group(6))))
                .toList();
    }

    @Override
    public Capture capture(CaptureDevice camera, Optional<CameraMode> mode, CameraRequest request) {
        String url = "video=" + camera.name()
                + request.microphone().map(name -> ":audio=" + microphone(name)).orElse("");
        Map<String, String> options =
                new HashMap<>(mode.map(CameraMode::options).orElseGet(request::options));
        options.put("rtbufsize", BUFFER);
        Optional<CameraMode> compressed = mode.filter(chosen -> chosen.compression() != CameraMode.Compression.NONE);
        mode.filter(any -> compressed.isEmpty()).ifPresent(raw -> options.put("pixel_format", raw.format()));
        return new Capture(DEMUXER, url, options, compressed.map(CameraMode::format));
    }

    /** The demuxer knows no usual one, and would read a meaning into a colon in a description. */
    private String microphone(String asked) {
        return microphones().stream()
                .filter(device -> List.of(CameraRequest.USUAL_MICROPHONE, device.description(), device.name())
                        .contains(asked))
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("there is no microphone '" + asked + "'; 'reweave devices' lists them"))
                .name();
    }
}
