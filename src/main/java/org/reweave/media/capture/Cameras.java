package org.reweave.media.capture;

import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_register_all;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.BadInputException;
import org.reweave.fault.NativeLibrary;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;

/** This machine's cameras and microphones. */
public final class Cameras {
    private static final AtomicReference<@Nullable LinkageError> FAILURE = new AtomicReference<>();

    private Cameras() {}

    /** Files need none of the system's libraries that this does, so it is loaded only for a device. */
    public static void load() {
        Ffmpeg.load();
        try {
            avdevice_register_all();
        } catch (LinkageError failure) {
            // Only the first try names the cause.
            FAILURE.compareAndSet(null, failure);
            throw new BadInputException(
                    "cannot load FFmpeg's camera library: "
                            + NativeLibrary.FFMPEG.diagnose(requireNonNull(FAILURE.get())),
                    failure);
        }
    }

    private static CaptureSystem system() {
        load();
        String name = System.getProperty("os.name");
        return name.startsWith("Mac")
                ? new AvFoundation()
                : name.startsWith("Windows") ? new DirectShow() : new Video4Linux();
    }

    public static List<CaptureDevice> list() {
        return system().cameras();
    }

    public static List<CaptureDevice> microphones() {
        return system().microphones();
    }

    /** A camera in the mode that comes nearest to a request. */
    public static Capture capture(Location.Camera location, CameraRequest request) {
        CaptureSystem system = system();
        CaptureDevice camera = system.cameras().stream()
                .filter(found -> found.number() == location.number())
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        "there is no " + location + " that can be opened; 'reweave devices' lists the cameras"));
        return system.capture(camera, request.chooseFrom(system.modesOf(camera, request)), request);
    }

    /** The ways to the microphone of a request, where the camera's demuxer does not read it. */
    public static List<Capture> separateMicrophone(CameraRequest request) {
        return request.microphone()
                .map(name -> system().separateMicrophone(name))
                .orElse(List.of());
    }
}
