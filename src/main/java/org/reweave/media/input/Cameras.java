package org.reweave.media.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_free_list_devices;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_list_input_sources;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_register_all;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfo;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfoList;
import org.reweave.fault.BadInputException;
import org.reweave.media.Ffmpeg;
import org.reweave.pipeline.Place;

/** The system's cameras, through V4L2, AVFoundation or DirectShow. */
public final class Cameras {
    private static final String SYSTEM = System.getProperty("os.name");
    private static final String DEMUXER =
            SYSTEM.startsWith("Mac") ? "avfoundation" : SYSTEM.startsWith("Windows") ? "dshow" : "video4linux2";
    private static final Pattern DEVICE_FILE = Pattern.compile("/dev/video(\\d+)");

    private Cameras() {}

    /** A camera, and the name that FFmpeg knows it by. */
    public record Found(int number, String description, String name) {}

    /** Files need none of the system's libraries that this does, so it is loaded only for a camera. */
    static void load() {
        Ffmpeg.load();
        try {
            avdevice_register_all();
        } catch (UnsatisfiedLinkError | NoClassDefFoundError missing) {
            throw new BadInputException(
                    "cameras need system libraries that are missing; on Debian, install libpulse0, "
                            + "libasound2, libxcb-shm0, libxcb-shape0 and libxcb-xfixes0",
                    missing);
        }
    }

    /** AVFoundation gives no list. */
    public static List<Found> list() {
        load();
        AVDeviceInfoList devices = new AVDeviceInfoList(null);
        List<Found> found = new ArrayList<>();
        int count = avdevice_list_input_sources(av_find_input_format(DEMUXER), (String) null, null, devices);
        for (int i = 0; i < count; i++) {
            AVDeviceInfo device = devices.devices(i);
            if (device.nb_media_types() == 0 || device.media_types().get(0) == AVMEDIA_TYPE_VIDEO) {
                String name = device.device_name().getString(UTF_8);
                Matcher file = DEVICE_FILE.matcher(name);
                found.add(new Found(
                        file.matches() ? Integer.parseInt(file.group(1)) : found.size(),
                        device.device_description().getString(UTF_8),
                        name));
            }
        }
        avdevice_free_list_devices(devices);
        return found;
    }

    static Opening opening(Place.Camera camera, CameraMode mode) {
        load();
        String name = DEMUXER.equals("avfoundation")
                ? camera.number() + ":none"
                : list().stream()
                        .filter(found -> found.number == camera.number())
                        .findAny()
                        .map(found -> (DEMUXER.equals("dshow") ? "video=" : "") + found.name)
                        .orElseThrow(() -> new BadInputException(
                                "there is no " + camera + " that can be opened; 'reweave devices' lists the cameras"));
        Map<String, String> options = new HashMap<>();
        mode.size().ifPresent(size -> options.put("video_size", size.width() + "x" + size.height()));
        mode.rate().ifPresent(rate -> options.put("framerate", Double.toString(rate)));
        return new Opening(camera, name, Optional.of(DEMUXER), options);
    }
}
