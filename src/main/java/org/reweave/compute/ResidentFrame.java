package org.reweave.compute;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/**
 * A frame that shaders read parts of. Each tile goes to the device when it is first needed, and stays there. Its planes
 * lie as an {@link Extent} says. Several threads may use it between two calls of {@link #replace}.
 */
public final class ResidentFrame {
    /** Larger tiles send more that is not needed, and smaller ones take more transfers as a window moves. */
    private static final int TILE_SHIFT = 6;

    private final Scratch memory = new Scratch();
    private final Mask missing = new Mask();
    private @Nullable Frame frame;

    /** Also for a frame that has changed. */
    public void replace(Frame newFrame) {
        frame = newFrame;
        missing.reset(0, 0);
    }

    public Frame frame() {
        return Objects.requireNonNull(frame);
    }

    public Extent extent() {
        return Extent.of(frame().format().bounds(), frame().format().layout());
    }

    /** For a shader that reads no samples but those of a rectangle of pixels. */
    public Launcher.Argument within(Rect pixels) {
        return launcher -> {
            Rect bounds = frame().format().bounds();
            if (missing.size() == 0 || !memory.isOn(launcher)) {
                Rect tiles = bounds.coarser(TILE_SHIFT, TILE_SHIFT);
                missing.reset(tiles.width(), tiles.height()).invert();
            }
            Driver.Buffer buffer =
                    memory.bytes((long) extent().samples() * sampleBytes()).on(launcher);
            Mask wanted = new Mask(missing.width(), missing.height())
                    .add(pixels.intersect(bounds).coarser(TILE_SHIFT, TILE_SHIFT))
                    .retain(missing);
            if (!wanted.isEmpty()) {
                send(wanted.extent().finer(TILE_SHIFT, TILE_SHIFT).intersect(bounds), buffer);
                missing.remove(wanted);
            }
            return buffer;
        };
    }

    private int sampleBytes() {
        return frame().plane(0).rowBytes() / frame().plane(0).width();
    }

    private void send(Rect pixels, Driver.Buffer buffer) {
        int start = 0;
        for (int p = 0; p < frame().planeCount(); p++) {
            Plane whole = frame().plane(p);
            Rect samples = frame().inPlane(p, pixels);
            Plane part = whole.view(samples);
            int first = start + samples.y() * whole.rowBytes() + samples.x() * sampleBytes();
            buffer.write(
                    new Driver.Rows(first, part.rowBytes(), whole.rowBytes(), part.height()),
                    into -> IntStream.range(0, part.height())
                            .forEach(y -> into.put(part.bytes(), part.indexOf(0, y), part.rowBytes())));
            start += whole.height() * whole.rowBytes();
        }
    }
}
