package org.reweave.media.animation;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.reweave.image.Rect;
import org.reweave.media.animation.Placement.Coverage;

/** One frame as a GIF stores it. The transparent index, if there is one, is the first past the palette. */
record GifImage(Placement placement, Palette palette, byte[] indices) {
    private static final int CONTROL_AND_DESCRIPTOR_BYTES = 18;

    byte[] bytes(int hundredths, LzwEncoder lzw) {
        int transparent = placement.coverage() == Coverage.TRANSPARENT_INDEX ? 1 : 0;
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, palette.size() + transparent - 1));
        Rect rect = placement.rect();
        ByteBuffer head =
                ByteBuffer.allocate(CONTROL_AND_DESCRIPTOR_BYTES + (3 << bits)).order(ByteOrder.LITTLE_ENDIAN);
        head.put((byte) Gif.EXTENSION).put((byte) Gif.GRAPHIC_CONTROL).put((byte) 4);
        head.put((byte) (placement.disposal().code() << 2 | transparent)).putChar((char) hundredths);
        head.put((byte) (transparent * palette.size())).put((byte) 0);
        head.put((byte) Gif.IMAGE).putChar((char) rect.x()).putChar((char) rect.y());
        head.putChar((char) rect.width()).putChar((char) rect.height()).put((byte) (Gif.HAS_PALETTE | (bits - 1)));
        for (int i = 0; i < palette.size(); i++) {
            int colour = palette.colour(i);
            head.put((byte) (colour >> 16)).put((byte) (colour >> 8)).put((byte) colour);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(head.array());
        lzw.encode(indices, bits, out);
        return out.toByteArray();
    }
}
