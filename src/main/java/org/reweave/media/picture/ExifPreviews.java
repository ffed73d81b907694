package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Overwrites the pictures in an EXIF block with zeros, and moves nothing. */
final class ExifPreviews {
    /** The tags that give the starts and lengths of a JPEG, of strips and of tiles. */
    private static final List<List<Integer>> PIXEL_TAGS =
            List.of(List.of(513, 514), List.of(273, 279), List.of(324, 325));

    private static final int XMP = 700;
    private static final short SHORT = 3;

    /** The standard has two. A limit ends a chain that leads in a circle. */
    private static final int MOST_DIRECTORIES = 8;

    private ExifPreviews() {}

    static void wipe(byte[] block) {
        // What is wiped may overlap what is still to be read.
        ByteBuffer in = TiffDirectory.view(block.clone());
        int first = in.getInt(4);
        int directory = in.getInt(TiffDirectory.linkOf(in, first));
        for (int i = 1; i < MOST_DIRECTORIES && directory > 0 && directory < block.length; i++) {
            wipePixels(in, directory, block);
            int link = TiffDirectory.linkOf(in, directory);
            directory = link + Integer.BYTES <= block.length ? in.getInt(link) : 0;
        }
        TiffDirectory.view(block).putInt(TiffDirectory.linkOf(in, first), 0);
        TiffDirectory.entryOf(in, first, XMP).ifPresent(entry -> {
            byte[] packet = Bytes.part(block, in.getInt(entry + 8), in.getInt(entry + 4));
            if (Previews.liesInText(Bytes.text(packet))) {
                clear(block, in.getInt(entry + 8), packet.length);
            }
        });
        // Makers' notes each point to their previews in a way of their own.
        Previews.wipeJpegs(block);
    }

    private static void wipePixels(ByteBuffer in, int directory, byte[] block) {
        for (List<Integer> tags : PIXEL_TAGS) {
            long[] starts = numbers(in, TiffDirectory.entryOf(in, directory, tags.get(0)));
            long[] lengths = numbers(in, TiffDirectory.entryOf(in, directory, tags.get(1)));
            long cleared = 0;
            for (int i = 0; i < Math.min(starts.length, lengths.length); i++) {
                cleared += clear(block, starts[i], lengths[i]);
                Bytes.require(cleared <= block.length);
            }
        }
    }

    private static long[] numbers(ByteBuffer in, Optional<Integer> entry) {
        if (entry.isEmpty()) {
            return new long[0];
        }
        int size = in.getShort(entry.get() + 2) == SHORT ? Short.BYTES : Integer.BYTES;
        int count = Objects.checkIndex(in.getInt(entry.get() + 4), in.capacity() / size);
        int start = count * size <= Integer.BYTES ? entry.get() + 8 : in.getInt(entry.get() + 8);
        long[] numbers = new long[count];
        Arrays.setAll(
                numbers,
                i -> size == Short.BYTES
                        ? in.getChar(start + i * size)
                        : Integer.toUnsignedLong(in.getInt(start + i * size)));
        return numbers;
    }

    /** A thumbnail is often cut off by the block's end. Returns the length of the part that is there. */
    private static int clear(byte[] block, long start, long length) {
        int from = (int) Math.min(start, block.length);
        int to = (int) Math.min(start + length, block.length);
        Arrays.fill(block, from, to, (byte) 0);
        return to - from;
    }
}
