package org.reweave.media.capture;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.reweave.image.Rect;

/** macOS. Its demuxer lists devices and modes only in the log, and takes only a mode's highest rate. */
record AvFoundation() implements CaptureSystem {
    private static final String DEMUXER = "avfoundation";
    private static final String MICROPHONES = "AVFoundation audio devices:";
    private static final Pattern DEVICE = Pattern.compile("(?m)^\\[(\\d{1,9})] (.+)");
    private static final Pattern MODE = Pattern.compile("(\\d{1,5})x(\\d{1,5})@\\[[\\d.]+ (\\d+\\.\\d+)]fps");

    /** Cameras list portrait and square sizes too, in no useful order. */
    private static final Rect USUAL_SIZE = Rect.ofSize(1280, 720);

    @Override
    public List<CaptureDevice> cameras() {
        return camerasIn(deviceListing());
    }

    @Override
    public List<CaptureDevice> microphones() {
        return microphonesIn(deviceListing());
    }

    private static String deviceListing() {
        return new Capture(DEMUXER, "", Map.of("list_devices", "true")).listing();
    }

    static List<CaptureDevice> camerasIn(String listing) {
        return devicesIn(listing.split(MICROPHONES, -1)[0]);
    }

    static List<CaptureDevice> microphonesIn(String listing) {
        return listing.contains(MICROPHONES) ? devicesIn(listing.substring(listing.indexOf(MICROPHONES))) : List.of();
    }

    private static List<CaptureDevice> devicesIn(String lines) {
        return DEVICE.matcher(lines)
                .results()
                .map(line -> new CaptureDevice(Integer.parseInt(line.group(1)), line.group(2), line.group(1)))
                .toList();
    }

    /** A size that no camera has is refused with the list of modes. */
    @Override
    public List<CameraMode> modesOf(CaptureDevice camera, CameraRequest request) {
        return modesIn(new Capture(DEMUXER, camera.name() + ":none", Map.of("video_size", "1x1")).listing());
    }

    static List<CameraMode> modesIn(String listing) {
        return MODE.matcher(listing)
                .results()
                .map(line -> new CameraMode(
                        "",
                        CameraMode.Compression.NONE,
                        Rect.ofSize(Integer.parseInt(line.group(1)), Integer.parseInt(line.group(2))),
                        Double.parseDouble(line.group(3)),
                        Double.parseDouble(line.group(3))))
                .sorted(Comparator.comparingInt(mode -> CameraRequest.distance(mode.size(), USUAL_SIZE)))
                .toList();
    }

    @Override
    public Capture capture(CaptureDevice camera, Optional<CameraMode> mode, CameraRequest request) {
        return new Capture(
                DEMUXER,
                camera.name() + ":" + request.microphone().orElse("none"),
                mode.map(CameraMode::options).orElseGet(request::options));
    }
}
