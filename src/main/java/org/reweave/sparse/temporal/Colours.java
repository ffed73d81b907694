package org.reweave.sparse.temporal;

import org.reweave.image.ColourModel;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;

/** A sample's channels in one int, a byte each. The lowest is the guide, in which motion and edges are found. */
final class Colours {
    private Colours() {}

    /** The plane of a frame that a channel stands for. */
    static int planeOf(int channel, PixelLayout layout) {
        return (layout.lumaPlane() + channel) % layout.planes();
    }

    static int channelOf(int plane, PixelLayout layout) {
        return Math.floorMod(plane - layout.lumaPlane(), layout.planes());
    }

    static int channel(int colour, int channel) {
        return (colour >> (Byte.SIZE * channel)) & 0xFF;
    }

    static float guide(int colour) {
        return Levels.of(colour);
    }

    static int squaredDistance(int one, int other, int othersWeight) {
        int first = channel(one, 0) - channel(other, 0);
        int second = channel(one, 1) - channel(other, 1);
        int third = channel(one, 2) - channel(other, 2);
        return first * first + othersWeight * (second * second + third * third);
    }

    /**
     * For distances. Chroma counts for more, since motion that shows in it alone is not followed and must be kept out.
     */
    static int othersWeight(PixelLayout layout) {
        return layout.model() == ColourModel.YUV ? 5 : 1;
    }

    /** What makes a sum of squares over all channels comparable with the guide's square alone. */
    static float shareOfGuide(PixelLayout layout) {
        return layout.model() == ColourModel.RGB ? 1f / 3 : 1;
    }
}
