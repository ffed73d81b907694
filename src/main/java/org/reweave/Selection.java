package org.reweave;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A job that is told what is to go. All of it combines.
 *
 * @param <J> the kind of job, which each setter returns
 */
public abstract sealed class Selection<J extends Selection<J>> extends Job<J> permits Restoration, Search {
    Selection() {}

    abstract Holes holes();

    /** Selects a rectangle. */
    public J box(Box box) {
        holes().boxes.add(box);
        return self();
    }

    /** Selects what is painted in a picture, in a folder of pictures (one a frame), or in a video. */
    public J mask(Path mask) {
        holes().masks.add(mask);
        return self();
    }

    /** Makes the boxes and mask pictures follow their objects, each from its first frame on. */
    public J track() {
        holes().tracked = true;
        return self();
    }

    /** Finds logos and watermarks anywhere. The {@link Listener} is told where each is. */
    public J logos() {
        holes().sought.logos = true;
        return self();
    }

    /** Finds the logo in a loose box, during the box's time, and leaves the rest of the box alone. */
    public final J logo(Box hint) {
        holes().sought.hints.add(hint);
        return self();
    }

    /**
     * Finds a logo at any place and scale, from a picture of it with alpha: its artwork, or one that a search saved.
     */
    public final J logo(Path artwork) {
        holes().sought.artworks.add(artwork);
        return self();
    }

    /** Finds a logo that was learnt from other pictures, at any place and scale. */
    public final J logo(Logo learnt) {
        holes().sought.learnt.add(learnt);
        return self();
    }

    /** Finds burnt-in text in the lower third. */
    public J captions() {
        holes().sought.captions = true;
        return self();
    }

    /** Finds burnt-in text in an area. The box's time, if it has one, is not used. */
    public J captions(Box area) {
        holes().sought.captionArea = Optional.of(area);
        return self();
    }

    /** Finds burnt-in text anywhere. */
    public final J text() {
        holes().sought.text = true;
        return self();
    }

    /** Finds text with another DBNet, in ONNX form, than the bundled one. */
    public final J textModel(Path model) {
        holes().sought.textModel = Optional.of(model);
        return self();
    }

    /** Selects the items of a project, without finding them again. A project for another video is refused. */
    public final J project(Path file) {
        holes().project = Optional.of(file);
        return self();
    }

    /** Selects whatever passes before a fixed camera. */
    public J moving() {
        holes().moving = true;
        return self();
    }

    /** Selects all but what is marked and found. */
    public J invertMask() {
        holes().invert = true;
        return self();
    }

    /** Widens what is selected. */
    public J grow(int pixels) {
        holes().grow = OptionalInt.of(Checks.inRange(pixels, 0, 1000, "the pixels to grow by"));
        return self();
    }
}
