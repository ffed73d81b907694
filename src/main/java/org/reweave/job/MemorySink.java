package org.reweave.job;

import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Picture;
import org.reweave.image.RgbReader;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Hands each frame to the caller, in an array of its own. */
final class MemorySink implements Sink {
    private final View view;
    private final Optional<PackedLayout> packing;
    private final Consumer<PackedFrame> receiver;
    private final Picture picture;

    /** Without a packing that fits the view as it is, frames are converted to RGB. */
    MemorySink(View view, Optional<PackedLayout> packing, Consumer<PackedFrame> receiver) {
        this.view = view;
        this.packing = packing;
        this.receiver = receiver;
        picture = new Picture(view.format().layout(), view.format().colour());
    }

    @Override
    public void write(Slot slot) {
        Frame frame = view.of(slot);
        byte[] samples = packing.map(own -> own.pack(frame)).orElseGet(() -> rgbOf(frame));
        receiver.accept(new PackedFrame(
                packing.orElse(PackedLayout.RGB),
                view.format().width(),
                view.format().height(),
                samples,
                Optional.empty()));
    }

    private byte[] rgbOf(Frame frame) {
        RgbReader reader = new RgbReader(picture.read(frame, frame.format().bounds()));
        byte[] samples = new byte[3 * picture.width() * picture.height()];
        float[] rgb = new float[3];
        for (int i = 0; i < samples.length; i += 3) {
            reader.read(i / 3, rgb);
            for (int c = 0; c < 3; c++) {
                samples[i + c] = (byte) (255 * Levels.clamp(rgb[c], 0, 1) + 0.5f);
            }
        }
        return samples;
    }

    @Override
    public void finish() {}

    @Override
    public void commit() {}
}
