package org.reweave.media.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_free_list_devices;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_list_input_sources;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfo;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfoList;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.reweave.media.Ffmpeg;

/**
 * A camera or a microphone.
 *
 * @param name what its demuxer knows it by
 */
public record CaptureDevice(int number, String description, String name) {
    /** The devices of one media type that a demuxer lists, numbered in its order; none if it cannot list them. */
    static List<CaptureDevice> listedBy(String demuxer, int mediaType) {
        AVInputFormat format = av_find_input_format(demuxer);
        if (Ffmpeg.isNull(format)) {
            return List.of();
        }
        AVDeviceInfoList devices = new AVDeviceInfoList(null);
        List<CaptureDevice> found = new ArrayList<>();
        int count = avdevice_list_input_sources(format, (String) null, null, devices);
        for (int i = 0; i < count; i++) {
            AVDeviceInfo device = devices.devices(i);
            if (device.nb_media_types() == 0 || device.media_types().get(0) == mediaType) {
                found.add(new CaptureDevice(
                        found.size(),
                        device.device_description().getString(UTF_8),
                        device.device_name().getString(UTF_8)));
            }
        }
        avdevice_free_list_devices(devices);
        return found;
    }
}
