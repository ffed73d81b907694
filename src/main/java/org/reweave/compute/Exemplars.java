package org.reweave.compute;

import java.util.stream.IntStream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;

/**
 * The square patches of a picture that may be copied from.
 *
 * @param features the planes that patches are compared in, one after the other, and then {@link #PADDING} spare values
 * @param corners each patch's top left pixel as y × width + x, in rising order; a patch's place here is its id
 */
public record Exemplars(float[] features, int channels, int width, int height, int patch, int[] corners) {
    /** Lets a vector be read at the last patch. */
    public static final int PADDING = 64;

    /** Every patch that has no pixel in {@code forbidden}, once: copies would crowd all else off a shortlist. */
    public static Exemplars of(FloatPlane[] planes, Mask forbidden, int patch) {
        int size = forbidden.size();
        float[] features = new float[planes.length * size + PADDING];
        for (int c = 0; c < planes.length; c++) {
            System.arraycopy(planes[c].data(), 0, features, c * size, size);
        }
        int radius = patch / 2;
        Mask spoilt = Morphology.growSquare(forbidden, radius);
        PatchHashes hashes = new PatchHashes(planes, patch);
        IntStream.Builder corners = IntStream.builder();
        for (int y = 0; y + patch <= forbidden.height(); y++) {
            for (int x = 0; x + patch <= forbidden.width(); x++) {
                if (!spoilt.get(x + radius, y + radius) && hashes.isNew(y * forbidden.width() + x)) {
                    corners.add(y * forbidden.width() + x);
                }
            }
        }
        return new Exemplars(
                features,
                planes.length,
                forbidden.width(),
                forbidden.height(),
                patch,
                corners.build().toArray());
    }

    public int count() {
        return corners.length;
    }

    /** How far a patch's value lies from its corner in {@link #features}. */
    public int offsetOf(int channel, int dx, int dy) {
        return (channel * height + dy) * width + dx;
    }

    /** How many patches from {@code id} on lie side by side, up to a limit. */
    public int runAt(int id, int limit) {
        int length = Math.min(limit, corners.length - id);
        while (corners[id + length - 1] != corners[id] + length - 1) {
            length--;
        }
        return length;
    }
}
