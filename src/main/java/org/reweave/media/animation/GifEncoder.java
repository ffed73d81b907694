package org.reweave.media.animation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.reweave.fault.Warnings;
import org.reweave.image.ColourModel;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;

/** Writes 8-bit RGB frames as a GIF, one frame late. Each has a palette of its own, and nothing is dithered. */
public final class GifEncoder implements AnimationEncoder {
    /** The field that gives 8 bits to each primary. */
    private static final int COLOUR_RESOLUTION = 0x70;

    /** Browsers show a frame with a shorter delay for a tenth of a second. */
    private static final int SHORTEST_HEEDED_DELAY = 2;

    private static final int ALPHA = ColourModel.RGB.channels();

    private final byte[] header;
    private final Warnings losses;
    private final GifCompositor compositor;
    private final LzwEncoder lzw = new LzwEncoder();
    private int[] held;
    private int[] incoming;
    private Optional<Pending> pending = Optional.empty();

    /** Times are rounded rather than delays, so that errors do not add up. */
    private double seconds;

    private boolean translucent;
    private boolean tooFast;

    private record Pending(int hundredths, Optional<Placement> placement) {}

    /** Each loss is told once, at the end, as a phrase that follows the file's name. */
    public GifEncoder(VideoFormat format, Animation animation, UnaryOperator<byte[]> addMetadata, Warnings losses) {
        this.losses = losses;
        header = addMetadata.apply(screen(format, animation));
        compositor = new GifCompositor(format.bounds());
        held = new int[format.bounds().area()];
        incoming = new int[held.length];
    }

    private static byte[] screen(VideoFormat format, Animation animation) {
        long aspect = Math.round(64 * format.pixelAspect().value()) - 15;
        boolean hasAspect = format.pixelAspect().value() != 1 && aspect >= 1 && aspect <= 0xFF;
        ByteBuffer out = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
        out.put("GIF89a".getBytes(ISO_8859_1)).putChar((char) format.width()).putChar((char) format.height());
        out.put((byte) (COLOUR_RESOLUTION | (animation.background().isPresent() ? Gif.HAS_PALETTE : 0)));
        out.put((byte) 0).put((byte) (hasAspect ? aspect : 0));
        // The global palette is the shortest that there is, and holds only the background.
        animation
                .background()
                .ifPresent(colour -> out.put(
                        ByteBuffer.allocate(6).putInt(colour << Byte.SIZE).array()));
        if (animation.plays() != 1) {
            int repeats = Math.max(0, Math.min(animation.plays() - 1, Character.MAX_VALUE));
            out.put(Gif.LOOP.getBytes(ISO_8859_1)).putChar((char) repeats).put((byte) 0);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    @Override
    public byte[] header(int frames) {
        return header;
    }

    @Override
    public boolean countsFrames() {
        return false;
    }

    @Override
    public byte[] encode(AnimationFrame frame) {
        pack(frame.picture(), frame.restored());
        byte[] earlier = release(incoming);
        int[] spare = held;
        held = incoming;
        incoming = spare;
        pending = Optional.of(new Pending(hundredthsOf(frame.delay()), frame.placement()));
        return earlier;
    }

    private void pack(Frame picture, Mask restored) {
        int width = picture.format().width();
        boolean hasAlpha = picture.format().layout().alpha();
        for (int y = 0; y < picture.format().height(); y++) {
            for (int x = 0; x < width; x++) {
                int alpha = hasAlpha ? picture.plane(ALPHA).get(x, y) : 0xFF;
                int rgb = picture.plane(0).get(x, y) << 16
                        | picture.plane(1).get(x, y) << 8
                        | picture.plane(2).get(x, y);
                translucent |= alpha != 0 && alpha != 0xFF && !restored.get(x, y);
                incoming[y * width + x] = (alpha >= 0x80 ? GifPixel.OPAQUE | rgb : GifPixel.TRANSPARENT)
                        | (restored.get(x, y) ? GifPixel.RESTORED : 0);
            }
        }
    }

    private int hundredthsOf(Delay delay) {
        long start = Math.round(100 * seconds);
        seconds += delay.seconds();
        if (delay.denominator() == 100) {
            return delay.numerator();
        }
        long hundredths = Math.round(100 * seconds) - start;
        tooFast |= hundredths < SHORTEST_HEEDED_DELAY && delay.numerator() > 0;
        return (int) Math.min(hundredths, Delay.MOST);
    }

    private byte[] release(int[] following) {
        return pending.map(frame ->
                        compositor.compose(held, frame.placement, following).bytes(frame.hundredths, lzw))
                .orElse(new byte[0]);
    }

    @Override
    public byte[] finish() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(release(held));
        out.write(Gif.TRAILER);
        if (compositor.inexactFrames() > 0) {
            losses.warn("has the nearest colours in %d of its frames, which need more than a GIF's 256"
                    .formatted(compositor.inexactFrames()));
        }
        if (translucent) {
            losses.warn("has no partial transparency; each such pixel is opaque or clear");
        }
        if (tooFast) {
            losses.warn("has over 50 frames a second, which browsers play far too slowly");
        }
        return out.toByteArray();
    }
}
