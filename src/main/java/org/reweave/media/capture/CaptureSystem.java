package org.reweave.media.capture;

import java.util.List;
import java.util.Optional;

/** An operating system's way to cameras and microphones. */
sealed interface CaptureSystem permits Video4Linux, AvFoundation, DirectShow {
    List<CaptureDevice> cameras();

    List<CaptureDevice> microphones();

    /** What a camera offers, with a mode of its usual size first; none if it does not say. */
    List<CameraMode> modesOf(CaptureDevice camera, CameraRequest request);

    /** The camera in a mode, or else as it was asked for, with the microphone if one demuxer can read both. */
    Capture capture(CaptureDevice camera, Optional<CameraMode> mode, CameraRequest request);

    /** The ways to a microphone that needs a demuxer of its own, in the order in which to try them. */
    default List<Capture> separateMicrophone(String name) {
        return List.of();
    }
}
