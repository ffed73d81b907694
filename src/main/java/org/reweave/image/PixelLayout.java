package org.reweave.image;

/** How a frame's samples are stored: always planar, in 8 to 16 bits, with chroma at 2^-shift of the luma's size. */
public record PixelLayout(ColourModel model, int depth, int chromaShiftX, int chromaShiftY, boolean alpha) {
    public static final PixelLayout GREY = new PixelLayout(ColourModel.GREY, 8, 0, 0, false);
    public static final PixelLayout RGB = new PixelLayout(ColourModel.RGB, 8, 0, 0, false);
    public static final PixelLayout YUV420 = new PixelLayout(ColourModel.YUV, 8, 1, 1, false);

    /** The coarsest chroma there is: a quarter each way. */
    public static final int MAX_CHROMA_SHIFT = 2;

    public PixelLayout {
        int mostShift = model == ColourModel.YUV ? MAX_CHROMA_SHIFT : 0;
        if (depth < 8
                || depth > 16
                || Math.min(chromaShiftX, chromaShiftY) < 0
                || Math.max(chromaShiftX, chromaShiftY) > mostShift) {
            throw new IllegalArgumentException("no such pixel layout");
        }
    }

    public int planes() {
        return model.channels() + (alpha ? 1 : 0);
    }

    /** The plane that motion is found in: luma, or green in its place. */
    public int lumaPlane() {
        return model == ColourModel.RGB ? 1 : 0;
    }

    public boolean isChroma(int plane) {
        return model == ColourModel.YUV && (plane == 1 || plane == 2);
    }

    public int shiftX(int plane) {
        return isChroma(plane) ? chromaShiftX : 0;
    }

    public int shiftY(int plane) {
        return isChroma(plane) ? chromaShiftY : 0;
    }

    public PixelLayout transposed() {
        return new PixelLayout(model, depth, chromaShiftY, chromaShiftX, alpha);
    }
}
