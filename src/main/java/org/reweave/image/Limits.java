package org.reweave.image;

import org.reweave.fault.BadInputException;

/** The largest frames that reweave takes. A header that claims more is refused before anything is allocated for it. */
public final class Limits {
    public static final long MOST_PICTURE_PIXELS = 100_000_000;
    private static final long MOST_VIDEO_PIXELS = 8192 * 4320;

    /** Margins make a very thin frame cost far more than its pixels. */
    private static final int LONGEST_PICTURE_SIDE = 65_535;

    private static final int LONGEST_VIDEO_SIDE = 16_384;

    private Limits() {}

    public static void check(String what, int width, int height, boolean still) {
        if (Math.min(width, height) < 1
                || Math.max(width, height) > (still ? LONGEST_PICTURE_SIDE : LONGEST_VIDEO_SIDE)
                || (long) width * height > (still ? MOST_PICTURE_PIXELS : MOST_VIDEO_PIXELS)) {
            throw new BadInputException("%s is %dx%d; the limit is 8K for video and 100 megapixels for a picture"
                    .formatted(what, width, height));
        }
    }
}
