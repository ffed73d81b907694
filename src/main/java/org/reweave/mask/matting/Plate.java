package org.reweave.mask.matting;

import java.util.List;
import java.util.stream.IntStream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.Moments;
import org.reweave.mask.overlay.Matte;

/** A rectangle behind text, of one colour and opacity. */
record Plate(Rect box, float alpha, float[] ink) {
    /** Pixels on each side of the plate's edge that anti-aliasing and the codec blur. They are filled. */
    private static final int EDGE = 2;

    /** The inside must follow the outside this closely for a plate to be see-through. */
    private static final double LEAST_CORRELATION = 0.45;

    /** A plate is taken to be black or white if that explains its opacity to within this. */
    private static final double NEUTRAL = 0.15;
    /** A clearer plate would not have been found. */
    private static final double MOST_TRANSMISSION = 0.95;

    /** Fits inside = (1 − α) × outside + ink to the pairs of pixels across the upper and the lower edge. */
    static Plate fit(Rect box, List<YccImage> samples, Mask letters) {
        Moments luma = new Moments();
        Moments[] channels = {luma, new Moments(), new Moments()};
        Rect window = samples.get(0).bounds();
        int[][] rows = {{box.y() + 1, box.y() - EDGE}, {box.bottom() - 2, box.bottom() + EDGE - 1}};
        for (int[] pair : rows) {
            for (int x = box.x() + EDGE; x < box.right() - EDGE && window.contains(x, pair[1]); x++) {
                for (int t = 0; t < samples.size() && !letters.get(x, pair[0]); t++) {
                    for (int c = 0; c < channels.length; c++) {
                        FloatPlane plane = samples.get(t).channels()[c];
                        channels[c].add(plane.get(x, pair[1]), plane.get(x, pair[0]));
                    }
                }
            }
        }
        float alpha = (float) (1 - transmission(luma));
        float[] ink = new float[channels.length];
        for (int c = 0; c < ink.length; c++) {
            ink[c] = (float) (channels[c].meanY() - (1 - alpha) * channels[c].meanX());
        }
        return new Plate(box, alpha, ink);
    }

    private static double transmission(Moments luma) {
        if (!(luma.correlation() > LEAST_CORRELATION)) {
            return 0;
        }
        double measured = Math.sqrt(luma.varianceY() / luma.varianceX());
        double ifNeutral =
                luma.meanY() < luma.meanX() ? luma.meanY() / luma.meanX() : (255 - luma.meanY()) / (255 - luma.meanX());
        return Math.min(MOST_TRANSMISSION, Math.abs(ifNeutral - measured) < NEUTRAL ? ifNeutral : measured);
    }

    /** The plate under some letters. */
    Matte under(Mask letters) {
        Matte matte = Matte.of(letters.copy().add(box.grow(EDGE)));
        if (alpha <= Matte.OPAQUE) {
            Mask inside = new Mask(letters.width(), letters.height()).add(box.grow(-EDGE));
            matte.hole().remove(inside).add(letters);
            matte.alpha().fill(inside, alpha);
            IntStream.range(0, ink.length)
                    .forEach(c -> matte.ink().channels()[c].fill(inside, ink[c]));
        }
        return matte;
    }
}
