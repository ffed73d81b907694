package org.reweave.compute;

import java.util.Arrays;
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

    /** Every patch that has no pixel in {@code forbidden}. */
    public static Exemplars of(FloatPlane[] planes, Mask forbidden, int patch) {
        int size = forbidden.size();
        float[] features = new float[planes.length * size + PADDING];
        for (int c = 0; c < planes.length; c++) {
            System.arraycopy(planes[c].data(), 0, features, c * size, size);
        }
        IntStream.Builder corners = IntStream.builder();
        Morphology.cornersOfClearSquares(forbidden, patch)
                .forEachRun((y, from, to) -> IntStream.range(y * forbidden.width() + from, y * forbidden.width() + to)
                        .forEach(corners));
        return new Exemplars(
                features,
                planes.length,
                forbidden.width(),
                forbidden.height(),
                patch,
                corners.build().toArray());
    }

    /** The same without repeats, which would crowd all else off a shortlist. */
    public Exemplars distinct() {
        PatchHashes hashes = new PatchHashes(this);
        return new Exemplars(
                features,
                channels,
                width,
                height,
                patch,
                IntStream.of(corners).filter(hashes::isNew).toArray());
    }

    /** The id of the first patch whose corner is this pixel or a later one; the count if there is none. */
    public int firstFrom(int x, int y) {
        int found = Arrays.binarySearch(corners, y * width + x);
        return found < 0 ? -found - 1 : found;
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
