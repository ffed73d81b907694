package org.reweave.media.animation;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.media.animation.Placement.Coverage;
import org.reweave.media.animation.Placement.Disposal;

/**
 * Follows which pixels of a GIF's canvas are painted, frame by frame. Browsers show the rest as transparent. FFmpeg
 * gives them the background colour if the image that left them bare was opaque, so its frames cannot tell.
 */
public final class GifCoverage {
    /** The first row of each pass of an interlaced image, and the step to the next. */
    private static final int[][] PASSES = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};

    private final GifParser parser;
    private final Mask canvas;
    private final Mask shown = new Mask();

    /** The caller closes the file. */
    public GifCoverage(InputStream file, Rect screen) {
        parser = new GifParser(new DataInputStream(new BufferedInputStream(file)));
        canvas = new Mask(screen.width(), screen.height());
    }

    /** The painted pixels of the next frame, valid until the next call. Past damage, all count as painted. */
    public Mask next() throws IOException {
        Optional<GifParser.Image> next = parser.nextImage();
        shown.copyFrom(canvas);
        if (next.isEmpty()) {
            return shown.add(shown.bounds());
        }
        paint(next.get());
        Rect rect = next.get().rect().intersect(canvas.bounds());
        if (next.get().disposal() != Disposal.PREVIOUS) {
            canvas.copyFrom(shown);
        }
        if (next.get().disposal() == Disposal.BACKGROUND) {
            canvas.remove(new Mask(canvas.width(), canvas.height()).add(rect));
        }
        return shown;
    }

    private void paint(GifParser.Image image) {
        Rect rect = image.rect();
        // Decoders differ on an image that reaches off the screen.
        if (image.coverage() == Coverage.OPAQUE
                || shown.isFull()
                || !rect.intersect(shown.bounds()).equals(rect)) {
            shown.add(rect.intersect(shown.bounds()));
            return;
        }
        byte[] indices = LzwDecoder.decode(image.codes(), image.rootBits(), rect.area());
        int[] rows = image.interlaced()
                ? Stream.of(PASSES)
                        .flatMapToInt(pass -> IntStream.iterate(pass[0], y -> y < rect.height(), y -> y + pass[1]))
                        .toArray()
                : IntStream.range(0, rect.height()).toArray();
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] != image.transparentIndex()) {
                shown.set(rect.x() + i % rect.width(), rect.y() + rows[i / rect.width()], true);
            }
        }
    }
}
