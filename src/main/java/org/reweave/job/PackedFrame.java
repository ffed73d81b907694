package org.reweave.job;

import java.util.Optional;

/**
 * A frame in a caller's memory.
 *
 * @param mask a byte for each pixel, of which any but 0 means remove
 */
public record PackedFrame(PackedLayout layout, int width, int height, byte[] samples, Optional<byte[]> mask) {
    @Override
    public String toString() {
        return layout + " " + width + "x" + height;
    }
}
