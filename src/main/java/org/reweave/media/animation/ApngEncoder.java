package org.reweave.media.animation;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.media.picture.PngChunk;

/** Writes grey or RGB frames of 8 or 16 bits as an APNG. Each frame replaces the rectangle that has changed. */
public final class ApngEncoder implements AnimationEncoder {
    private static final int COLOUR = 2;
    private static final int ALPHA = 4;

    private final byte[] start;
    private final int plays;
    private final Frame previous;
    private int sequence;

    public ApngEncoder(VideoFormat format, Animation animation, UnaryOperator<byte[]> addMetadata) {
        start = addMetadata.apply(describe(format));
        plays = animation.plays();
        previous = new Frame(format);
    }

    private static byte[] describe(VideoFormat format) {
        PixelLayout layout = format.layout();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(PngChunk.signature());
        ByteBuffer header = ByteBuffer.allocate(13).putInt(format.width()).putInt(format.height());
        header.put((byte) layout.depth());
        header.put((byte) ((layout.model() == ColourModel.RGB ? COLOUR : 0) | (layout.alpha() ? ALPHA : 0)));
        out.writeBytes(new PngChunk("IHDR", header.array()).bytes());
        Rational aspect = format.pixelAspect();
        if (aspect.value() != 1) {
            // As FFmpeg's own encoder and decoder have it.
            ByteBuffer ratio = ByteBuffer.allocate(9).putInt(aspect.numerator()).putInt(aspect.denominator());
            out.writeBytes(new PngChunk("pHYs", ratio.array()).bytes());
        }
        ColourTags colour = format.colour();
        if (colour.primaries() != ColourTags.UNSPECIFIED && colour.transfer() != ColourTags.UNSPECIFIED) {
            byte[] codes = {(byte) colour.primaries(), (byte) colour.transfer(), 0, 1};
            out.writeBytes(new PngChunk("cICP", codes).bytes());
        }
        return out.toByteArray();
    }

    @Override
    public byte[] header(int frames) {
        byte[] control = new PngChunk(
                        "acTL",
                        ByteBuffer.allocate(8).putInt(frames).putInt(plays).array())
                .bytes();
        return ByteBuffer.allocate(start.length + control.length)
                .put(start)
                .put(control)
                .array();
    }

    @Override
    public boolean countsFrames() {
        return true;
    }

    @Override
    public byte[] encode(AnimationFrame frame) {
        boolean first = sequence == 0;
        Rect rect = first ? previous.format().bounds() : changes(frame.picture());
        // The last two bytes stay 0: nothing is disposed of, and nothing is blended.
        ByteBuffer control = ByteBuffer.allocate(ApngParser.FRAME_CONTROL_BYTES).putInt(sequence++);
        control.putInt(rect.width()).putInt(rect.height()).putInt(rect.x()).putInt(rect.y());
        control.putChar((char) frame.delay().numerator())
                .putChar((char) frame.delay().denominator());
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        if (!first) {
            data.writeBytes(ByteBuffer.allocate(4).putInt(sequence++).array());
        }
        PngScanlines.deflate(frame.picture().crop(rect), data);
        previous.copyFrom(frame.picture());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new PngChunk("fcTL", control.array()).bytes());
        out.writeBytes(new PngChunk(first ? "IDAT" : "fdAT", data.toByteArray()).bytes());
        return out.toByteArray();
    }

    /** At least one pixel, since a frame cannot be empty. */
    private Rect changes(Frame picture) {
        Rect changes = Rect.EMPTY;
        for (int p = 0; p < picture.planeCount(); p++) {
            for (int y = 0; y < picture.format().height(); y++) {
                changes = changes.union(changesInRow(picture.plane(p), previous.plane(p), y));
            }
        }
        return changes.isEmpty() ? Rect.ofSize(1, 1) : changes;
    }

    private static Rect changesInRow(Plane now, Plane before, int y) {
        int left = 0;
        int right = now.width();
        while (left < right && now.get(left, y) == before.get(left, y)) {
            left++;
        }
        while (left < right && now.get(right - 1, y) == before.get(right - 1, y)) {
            right--;
        }
        return Rect.between(left, y, right, y + 1);
    }

    @Override
    public byte[] finish() {
        return new PngChunk("IEND", new byte[0]).bytes();
    }
}
