package org.reweave.media.animation;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.reweave.media.animation.GifCanvas.Need;
import org.reweave.media.animation.Placement.Coverage;

/**
 * Makes the image that takes a canvas to a target in one placement. The input's colours get palette entries first, and
 * restored pixels share the rest.
 */
final class GifPainter {
    /**
     * Where colours do not fit, the commonest stay exact if the rest have at most this share of the pixels, as when a
     * moving hole uncovers colours of earlier frames. Past it, as in video, one palette for all errs less.
     */
    private static final double FEW_PIXELS = 0.02;

    /** More colours than this come from no GIF, however few their pixels are. */
    private static final int FEW_COLOURS = 512;

    private final GifCanvas canvas;
    private final int[] target;
    private final Placement placement;
    private final ColourHistogram exact = new ColourHistogram();
    private final ColourHistogram drawn = new ColourHistogram();
    private boolean coversTransparency;

    GifPainter(GifCanvas canvas, int[] target, Placement placement) {
        this.canvas = canvas;
        this.target = target;
        this.placement = placement;
        canvas.forEach(placement.rect(), this::count);
    }

    private void count(int at) {
        int pixel = target[at];
        Need need = canvas.need(at, pixel);
        if (!GifPixel.isOpaque(pixel)) {
            coversTransparency |= isOpaque() && !GifPixel.isRestored(pixel);
        }
        if (isOpaque() || (GifPixel.isOpaque(pixel) && need != Need.NOTHING)) {
            drawn.add(GifPixel.rgb(pixel), 1);
            if (isOpaque() ? !GifPixel.isRestored(pixel) : need == Need.EXACT_COLOUR) {
                exact.add(GifPixel.rgb(pixel), 1);
            }
        }
    }

    private boolean isOpaque() {
        return placement.coverage() == Coverage.OPAQUE;
    }

    /** Whether all of the input's pixels can be drawn as they are. */
    boolean isExact() {
        return !coversTransparency && exact.size() <= placement.coverage().colours;
    }

    /** Leaves the canvas that this was made for as it was, and draws on a copy of it. */
    GifImage paint(GifCanvas result) {
        Palette palette = Palette.of(fixedColours(), drawn, placement.coverage().colours);
        int[] nearest = IntStream.range(0, drawn.size())
                .map(number -> palette.nearest(drawn.colour(number)))
                .toArray();
        ByteBuffer indices = ByteBuffer.allocate(placement.rect().area());
        result.copyFrom(canvas);
        canvas.forEach(placement.rect(), at -> {
            int number = drawn.numberOf(GifPixel.rgb(target[at]));
            if (number >= 0 && (isOpaque() || improves(at, palette.colour(nearest[number])))) {
                indices.put((byte) nearest[number]);
                result.set(at, GifPixel.OPAQUE | palette.colour(nearest[number]), target[at]);
            } else {
                indices.put((byte) palette.size());
                result.set(at, canvas.shown(at), target[at]);
            }
        });
        return new GifImage(placement, palette, indices.array());
    }

    private boolean improves(int at, int colour) {
        int shown = canvas.shown(at);
        return GifPixel.isOpaque(target[at])
                && (!GifPixel.isOpaque(shown)
                        || canvas.need(at, target[at]) == Need.COVER
                        || Palette.distance(colour, target[at]) < Palette.distance(shown, target[at]));
    }

    private int[] fixedColours() {
        if (exact.size() > FEW_COLOURS) {
            return new int[0];
        }
        int[] commonest = IntStream.range(0, exact.size())
                .boxed()
                .sorted(Comparator.comparingDouble(exact::weight).reversed())
                .limit(placement.coverage().colours)
                .mapToInt(Integer::intValue)
                .toArray();
        double all = IntStream.range(0, exact.size()).mapToDouble(exact::weight).sum();
        double served = IntStream.of(commonest).mapToDouble(exact::weight).sum();
        return all - served > FEW_PIXELS * target.length
                ? new int[0]
                : IntStream.of(commonest).map(exact::colour).toArray();
    }
}
