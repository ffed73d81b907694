package org.reweave.view.picture;

import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.VideoFormat;

/** What turns a format's samples, as a shader reads them, into red, green and blue. */
final class ColourMatrix {
    /** Players take untagged video that is taller than this for BT.709. */
    private static final int STANDARD_DEFINITION_LINES = 576;

    private ColourMatrix() {}

    /** Four rows of four, for (first plane, second, third, 1). */
    static float[] of(VideoFormat format) {
        PixelLayout layout = format.layout();
        ColourTags tags = format.colour();
        if (tags.matrix() == ColourTags.UNSPECIFIED && format.height() > STANDARD_DEFINITION_LINES) {
            tags = new ColourTags(tags.range(), ColourTags.BT709, tags.primaries(), tags.transfer());
        }
        boolean full = tags.isFullRange(layout.model());
        float levels = layout.depth() == 8 ? 255 : Math.scalb(65_535f, 8 - layout.depth());
        float luma = 1f / (full ? 255 : 219);
        float chroma = 2f / (full ? 255 : 224);
        float red = tags.redWeight();
        float blue = tags.blueWeight();
        float green = 1 - red - blue;
        float[][] rows =
                switch (layout.model()) {
                    case GREY -> new float[][] {{luma, 0, 0}, {luma, 0, 0}, {luma, 0, 0}};
                    case RGB -> new float[][] {{luma, 0, 0}, {0, luma, 0}, {0, 0, luma}};
                    case YUV ->
                        new float[][] {
                            {luma, 0, (1 - red) * chroma},
                            {luma, -blue * (1 - blue) / green * chroma, -red * (1 - red) / green * chroma},
                            {luma, (1 - blue) * chroma, 0}
                        };
                };
        float[] matrix = new float[16];
        for (int row = 0; row < 3; row++) {
            for (int plane = 0; plane < layout.model().channels(); plane++) {
                matrix[4 * row + plane] = rows[row][plane] * levels;
                matrix[4 * row + 3] -= rows[row][plane] * format.black(plane);
            }
        }
        return matrix;
    }
}
