package org.reweave;

import org.reweave.job.PackedLayout;

/** How a {@link RawFrame}'s bytes are laid out: 8 bits a sample, rows from the top, and no padding. */
public enum Packing {
    /** One byte a pixel. */
    GREY,
    /** Red, green and blue for each pixel in turn. */
    RGB,
    /** Blue, green and red for each pixel in turn, as in OpenCV and {@code BufferedImage.TYPE_3BYTE_BGR}. */
    BGR,
    /** The Y plane, then U and V at half the width and height, rounded up. Also called I420. */
    YUV420;

    PackedLayout layout() {
        return PackedLayout.valueOf(name());
    }
}
