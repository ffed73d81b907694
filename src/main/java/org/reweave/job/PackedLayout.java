package org.reweave.job;

import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/** How a frame in a caller's memory is laid out. The public API has a constant of the same name for each. */
public enum PackedLayout {
    GREY(PixelLayout.GREY, 0),
    RGB(PixelLayout.RGB, 0, 1, 2),
    BGR(PixelLayout.RGB, 2, 1, 0),
    YUV420(PixelLayout.YUV420);

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    private final PixelLayout layout;

    /** The plane of each of a pixel's bytes; none if whole planes follow each other. */
    @SuppressWarnings("ImmutableEnumChecker") // Never written.
    private final int[] interleaved;

    PackedLayout(PixelLayout layout, int... interleaved) {
        this.layout = layout;
        this.interleaved = interleaved;
    }

    public PixelLayout pixels() {
        return layout;
    }

    public long bytesOf(int width, int height) {
        long bytes = 0;
        for (int p = 0; p < layout.planes(); p++) {
            Rect size = Rect.ofSize(width, height).coarser(layout.shiftX(p), layout.shiftY(p));
            bytes += (long) size.width() * size.height();
        }
        return bytes;
    }

    public void unpack(byte[] packed, Frame into) {
        forEachPlane(into, (samples, start, step) -> {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = packed[start + i * step];
            }
        });
    }

    public byte[] pack(Frame frame) {
        byte[] packed =
                new byte[(int) bytesOf(frame.format().width(), frame.format().height())];
        forEachPlane(frame, (samples, start, step) -> {
            for (int i = 0; i < samples.length; i++) {
                packed[start + i * step] = samples[i];
            }
        });
        return packed;
    }

    private void forEachPlane(Frame frame, PlaneVisitor visitor) {
        int start = 0;
        for (int p = 0; p < frame.planeCount(); p++) {
            if (interleaved.length > 0) {
                visitor.visit(frame.plane(interleaved[p]).bytes(), p, interleaved.length);
            } else {
                visitor.visit(frame.plane(p).bytes(), start, 1);
                start += frame.plane(p).bytes().length;
            }
        }
    }

    /** Receives a plane's samples, and where they lie among the packed bytes. */
    @FunctionalInterface
    private interface PlaneVisitor {
        void visit(byte[] samples, int start, int step);
    }
}
