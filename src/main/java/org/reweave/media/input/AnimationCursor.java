package org.reweave.media.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.media.animation.Animation;
import org.reweave.media.animation.GifCoverage;
import org.reweave.pipeline.Slot;

/** Reads an animation a second time, in step with an output, to tell what each frame was before it was restored. */
public final class AnimationCursor implements AutoCloseable {
    private final AnimationProperties properties;
    private final Input input;
    private final InputStream file;
    private final Slot slot;
    private final Optional<GifCoverage> coverage;
    private final Mask bare = new Mask();
    private int index = -1;

    /**
     * A frame of the input, valid until the cursor moves.
     *
     * @param bare the pixels that browsers show as transparent, though they were decoded as a GIF's background colour
     */
    public record Original(int index, Frame picture, Mask bare, Animation.StoredFrame stored) {}

    public AnimationCursor(AnimationProperties properties) {
        this.properties = properties;
        input = Input.open(properties.file(), repeated -> {});
        try {
            file = Files.newInputStream(properties.file());
        } catch (IOException e) {
            input.close();
            throw AnimationProperties.failure(properties.file(), e);
        }
        slot = new Slot(input.format());
        coverage = properties.animation().background().isPresent()
                ? Optional.of(new GifCoverage(file, input.format().bounds()))
                : Optional.empty();
    }

    /** Moves on to the frame that starts at a time, in ticks. */
    public Optional<Original> at(long time) {
        while ((index < 0 || slot.frame().time() < time) && input.read(slot)) {
            index++;
            bare.reset(input.format().width(), input.format().height());
            coverage.ifPresent(this::findBarePixels);
        }
        List<Animation.StoredFrame> frames = properties.animation().frames();
        return index >= 0 && index < frames.size() && slot.frame().time() == time
                ? Optional.of(new Original(index, slot.frame(), bare, frames.get(index)))
                : Optional.empty();
    }

    private void findBarePixels(GifCoverage painted) {
        int background = 0xFF << 24 | properties.animation().background().orElseThrow();
        try {
            painted.next().copy().invert().forEachIndex(at -> {
                int x = at % bare.width();
                int y = at / bare.width();
                bare.set(x, y, argb(slot.frame(), x, y) == background);
            });
        } catch (IOException e) {
            throw AnimationProperties.failure(properties.file(), e);
        }
    }

    private static int argb(Frame picture, int x, int y) {
        return picture.plane(3).get(x, y) << 24
                | picture.plane(0).get(x, y) << 16
                | picture.plane(1).get(x, y) << 8
                | picture.plane(2).get(x, y);
    }

    @Override
    public void close() {
        input.close();
        try {
            file.close();
        } catch (IOException e) {
            throw AnimationProperties.failure(properties.file(), e);
        }
    }
}
