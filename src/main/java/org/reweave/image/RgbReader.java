package org.reweave.image;

/** Reads a picture's pixels as red, green and blue from 0 to 1, whatever its model, matrix and range. */
public final class RgbReader {
    private final FloatPlane[] channels;
    private final ColourModel model;
    private final float black;
    private final float lumaScale;
    private final float chromaScale;
    private final float redWeight;
    private final float blueWeight;

    public RgbReader(Picture picture) {
        channels = picture.channels();
        model = picture.model();
        boolean full = picture.colour().isFullRange(model);
        black = full ? 0 : 16;
        lumaScale = 1f / (full ? 255 : 219);
        chromaScale = 2f / (full ? 255 : 224);
        redWeight = picture.colour().redWeight();
        blueWeight = picture.colour().blueWeight();
    }

    public void read(int pixel, float[] rgb) {
        if (model == ColourModel.YUV) {
            float luma = level(0, pixel);
            rgb[0] = luma + (1 - redWeight) * (channels[2].data()[pixel] - 128) * chromaScale;
            rgb[2] = luma + (1 - blueWeight) * (channels[1].data()[pixel] - 128) * chromaScale;
            rgb[1] = (luma - redWeight * rgb[0] - blueWeight * rgb[2]) / (1 - redWeight - blueWeight);
        } else {
            for (int c = 0; c < 3; c++) {
                rgb[c] = level(model == ColourModel.RGB ? c : 0, pixel);
            }
        }
    }

    private float level(int channel, int pixel) {
        return (channels[channel].data()[pixel] - black) * lumaScale;
    }
}
