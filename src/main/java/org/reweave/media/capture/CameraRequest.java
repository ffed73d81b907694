package org.reweave.media.capture;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.reweave.image.Rect;

/** What a camera is asked for. A size or rate that is left empty is chosen from what it offers. */
public record CameraRequest(Optional<Rect> size, OptionalDouble rate, Optional<String> microphone) {
    public static final CameraRequest ANY =
            new CameraRequest(Optional.empty(), OptionalDouble.empty(), Optional.empty());

    /** The name of the microphone that the system's settings choose. */
    public static final String USUAL_MICROPHONE = "default";

    /** Frames a second that are enough where none were asked for. */
    private static final double USUAL_RATE = 30;

    public CameraRequest withSize(Rect newSize) {
        return new CameraRequest(Optional.of(newSize), rate, microphone);
    }

    public CameraRequest withRate(double newRate) {
        return new CameraRequest(size, OptionalDouble.of(newRate), microphone);
    }

    public CameraRequest withMicrophone(String name) {
        return new CameraRequest(size, rate, Optional.of(name));
    }

    /** Size comes first, since boxes depend on it; then rate; then compression. The first mode has the usual size. */
    Optional<CameraMode> chooseFrom(List<CameraMode> modes) {
        double wanted = rate.orElse(USUAL_RATE);
        return modes.stream()
                .map(mode -> mode.at(wanted))
                .min(Comparator.<CameraMode>comparingInt(mode ->
                                distance(mode.size(), size.orElse(modes.get(0).size())))
                        .thenComparingLong(mode -> rateError(mode.fastest()))
                        .thenComparing(CameraMode::compression)
                        .thenComparingDouble(mode -> Math.abs(mode.fastest() - wanted)));
    }

    static int distance(Rect one, Rect other) {
        return Math.abs(one.width() - other.width()) + Math.abs(one.height() - other.height());
    }

    /** In whole frames a second, so that 29.97 passes for 30. More than the usual rate is no error. */
    private long rateError(double offered) {
        return Math.round(
                rate.isPresent() ? Math.abs(offered - rate.getAsDouble()) : Math.max(0, USUAL_RATE - offered));
    }

    public boolean isMetBy(Rect givenSize, double givenRate) {
        return size.stream().allMatch(givenSize::equals) && (rate.isEmpty() || rateError(givenRate) == 0);
    }

    /** All three systems' demuxers spell these alike. */
    Map<String, String> options() {
        Map<String, String> options = new HashMap<>();
        size.ifPresent(sides -> options.put("video_size", sides.width() + "x" + sides.height()));
        rate.ifPresent(frames -> options.put("framerate", Double.toString(frames)));
        return options;
    }
}
