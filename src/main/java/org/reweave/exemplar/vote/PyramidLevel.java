package org.reweave.exemplar.vote;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;

/** A picture at one size, with each pixel packed as four bytes: L, a, b and a {@link TextureFeature}. */
public final class PyramidLevel {
    static final int FEATURES = 4;
    private static final int TEXTURE = 3;

    /** Byte steps in one unit of L, a and b. The last two are clipped. */
    private static final float[] STEPS = {2.55f, 1.6f, 1.6f};

    private static final int CHROMA_ZERO = 128;

    /** In pixels: the least side that has a middle and a border. */
    private static final int MIN_PATCH = 3;

    /** What a step of deviation counts against a step of lightness. */
    private static final float TEXTURE_WEIGHT = 2;

    /** A level with fewer patches to copy from is not worth having. */
    private static final int MIN_SOURCES = 200;

    /** How many times a known pixel counts more than an estimated one. */
    private static final int KNOWN_WEIGHT = 4;

    private final int[] pixels;
    private final Mask hole;
    private final Mask excluded;
    private final int patch;
    private final Mask sources;
    private final int depth;

    private PyramidLevel(int[] pixels, Mask hole, Mask excluded, int patch) {
        this.pixels = pixels;
        this.hole = hole;
        this.excluded = excluded;
        this.patch = patch;
        sources = Morphology.cornersOfClearSquares(excluded, patch);
        depth = depthOf(hole);
    }

    /** The finest level, with the largest patch up to {@code patch} that can be copied from somewhere. */
    public static Optional<PyramidLevel> of(FloatPlane[] lab, Mask hole, Mask excluded, int patch) {
        int[] pixels = new int[hole.size()];
        for (int c = 0; c < lab.length; c++) {
            float[] values = lab[c].data();
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] |= pack(values[i] * STEPS[c] + (c == 0 ? 0 : CHROMA_ZERO), c);
            }
        }
        float[] texture = TextureFeature.of(lab[0], hole).data();
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] |= pack(texture[i] * STEPS[0] * TEXTURE_WEIGHT, TEXTURE);
        }
        hole.forEachRun((y, from, to) -> Arrays.fill(pixels, y * hole.width() + from, y * hole.width() + to, 0));
        for (int side = patch; side >= MIN_PATCH; side -= 2) {
            PyramidLevel level = new PyramidLevel(pixels, hole, excluded, side);
            if (!level.sources.isEmpty()) {
                return Optional.of(level);
            }
        }
        return Optional.empty();
    }

    private static int depthOf(Mask hole) {
        Mask part = new Mask().crop(hole, hole.extent().grow(1).intersect(hole.bounds()));
        float deepest = 0;
        for (float steps : Morphology.depth(part, new FloatPlane()).data()) {
            deepest = Levels.max(deepest, steps);
        }
        return (int) deepest;
    }

    static int pack(float value, int feature) {
        return (int) Levels.clamp(value + 0.5f, 0, 255) << (8 * feature);
    }

    static int feature(int pixel, int feature) {
        return (pixel >>> (8 * feature)) & 0xFF;
    }

    /** The level of half this size, unless that leaves too little to copy from. */
    public Optional<PyramidLevel> halved() {
        Mask halfHole = wholeCells(hole);
        int[] half = new int[halfHole.size()];
        for (int y = 0; y < halfHole.height(); y++) {
            for (int x = 0; x < halfHole.width(); x++) {
                half[y * halfHole.width() + x] = halfHole.get(x, y) ? 0 : merge(2 * x, 2 * y);
            }
        }
        PyramidLevel level = new PyramidLevel(half, halfHole, wholeCells(excluded), patch);
        return level.sources.count() < MIN_SOURCES ? Optional.empty() : Optional.of(level);
    }

    /** The cells of four pixels that lie wholly in a mask. A hole that grew at each level would swallow its sources. */
    private static Mask wholeCells(Mask mask) {
        return new Mask().coarsen(new Mask().copyFrom(mask).invert(), 1, 1).invert();
    }

    /** One pixel from the known ones of a cell of four. */
    private int merge(int left, int top) {
        int count = 0;
        int lightness = 0;
        int a = 0;
        int b = 0;
        int lightnessSquares = 0;
        int textureSquares = 0;
        for (int y = top; y < Math.min(top + 2, hole.height()); y++) {
            for (int x = left; x < Math.min(left + 2, width()); x++) {
                if (!hole.get(x, y)) {
                    int pixel = pixels[y * width() + x];
                    count++;
                    lightness += feature(pixel, 0);
                    a += feature(pixel, 1);
                    b += feature(pixel, 2);
                    lightnessSquares += feature(pixel, 0) * feature(pixel, 0);
                    textureSquares += feature(pixel, TEXTURE) * feature(pixel, TEXTURE);
                }
            }
        }
        float share = 1f / count;
        float variance = (lightnessSquares * count - lightness * lightness) * share * share;
        float texture = (float) Math.sqrt(textureSquares * share + TEXTURE_WEIGHT * TEXTURE_WEIGHT * variance);
        return pack(lightness * share, 0) | pack(a * share, 1) | pack(b * share, 2) | pack(texture, TEXTURE);
    }

    /** Each feature as a plane, on the scale of L. */
    public FloatPlane[] unpack() {
        FloatPlane[] planes = FloatPlane.several(FEATURES);
        for (int f = 0; f < FEATURES; f++) {
            float[] values = planes[f].reshape(width(), hole.height()).data();
            for (int i = 0; i < pixels.length; i++) {
                values[i] = feature(pixels[i], f) / STEPS[0];
            }
        }
        return planes;
    }

    /** Takes the hole's pixels from planes such as {@link #unpack} gives. */
    public void setHole(FloatPlane[] planes) {
        hole.forEachRun((y, from, to) -> {
            for (int i = y * width() + from; i < y * width() + to; i++) {
                pixels[i] = 0;
                for (int f = 0; f < FEATURES; f++) {
                    pixels[i] |= pack(planes[f].data()[i] * STEPS[0], f);
                }
            }
        });
    }

    /** The weighted squared difference of two patches, by their corners. Past the limit, the rest is not added. */
    float difference(int target, int source, float limit) {
        byte[] estimated = hole.data();
        int width = width();
        float sum = 0;
        for (int row = 0; row < patch * width && sum < limit; row += width) {
            int rowSum = 0;
            for (int i = row; i < row + patch; i++) {
                int own = pixels[target + i];
                int other = pixels[source + i];
                int squares = 0;
                for (int f = 0; f < FEATURES; f++) {
                    int step = feature(own, f) - feature(other, f);
                    squares += step * step;
                }
                rowSum += squares * (KNOWN_WEIGHT - (KNOWN_WEIGHT - 1) * estimated[target + i]);
            }
            sum += rowSum;
        }
        return sum;
    }

    /** Whether the patch with this corner may be copied from. */
    boolean isSource(int x, int y) {
        return x >= 0 && y >= 0 && x < width() && y < hole.height() && sources.get(x, y);
    }

    Mask sources() {
        return sources;
    }

    int[] pixels() {
        return pixels;
    }

    int width() {
        return hole.width();
    }

    int patch() {
        return patch;
    }

    public Mask hole() {
        return hole;
    }

    public Mask excluded() {
        return excluded;
    }

    /** The steps from the hole's innermost pixel to its boundary. */
    public int depth() {
        return depth;
    }
}
