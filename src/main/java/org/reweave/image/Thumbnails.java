package org.reweave.image;

/** Scales frames for looking at. */
public final class Thumbnails {
    private Thumbnails() {}

    /** An area that starts on a chroma sample, at another size and without alpha. */
    public static Picture of(Frame frame, Rect area, int width, int height) {
        VideoFormat format = frame.format();
        Picture picture = new Picture(format.layout(), format.colour());
        for (int p = 0; p < format.layout().model().channels(); p++) {
            Plane plane = frame.plane(p).view(frame.inPlane(p, area));
            int shift = Math.max(0, Math.getExponent(Math.min(plane.width() / width, plane.height() / height)));
            plane.shrink(shift, shift, picture.channels()[p]);
            picture.channels()[p] = Filters.resized(picture.channels()[p], width, height);
        }
        return picture;
    }
}
