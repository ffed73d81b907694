package org.reweave.media.capture;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.reweave.image.Rect;

/**
 * One way in which a camera can deliver pictures.
 *
 * @param format FFmpeg's name for its pixel format or codec; empty where the system converts
 * @param slowest in frames a second
 */
record CameraMode(String format, Compression compression, Rect size, double slowest, double fastest) {
    /** In the order of preference: raw pictures lose nothing, and those that stand alone add no delay. */
    enum Compression {
        NONE,
        INTRA,
        INTER;

        static Compression of(String codec) {
            return codec.equals("mjpeg") ? INTRA : INTER;
        }
    }

    /** This mode, at its rate that is nearest to one. */
    CameraMode at(double rate) {
        double nearest = Math.max(slowest, Math.min(fastest, rate));
        return new CameraMode(format, compression, size, nearest, nearest);
    }

    Map<String, String> options() {
        return new CameraRequest(
                        Optional.of(size),
                        fastest > 0 ? OptionalDouble.of(fastest) : OptionalDouble.empty(),
                        Optional.empty())
                .options();
    }
}
