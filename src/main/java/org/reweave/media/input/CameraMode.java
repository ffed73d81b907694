package org.reweave.media.input;

import java.util.Optional;
import java.util.OptionalDouble;
import org.reweave.image.Rect;

/** What a camera is asked for. What is left empty is the camera's own choice. */
public record CameraMode(Optional<Rect> size, OptionalDouble rate) {
    public static final CameraMode ANY = new CameraMode(Optional.empty(), OptionalDouble.empty());
}
