package org.reweave.mask.overlay;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccImage;

/**
 * A matte as it is stored: rounded to 16 bits, and deflated, so that a film's worth of captions takes little memory. A
 * run removes only what it has packed, so it gives the same frames as a project that holds the same.
 */
public final class PackedMatte {
    /** Ink is stored as (level + offset) × steps, which leaves room below black and above white. */
    private static final float INK_OFFSET = 256;

    private static final float INK_STEPS = 64;
    /** The largest sample of 16 bits. */
    static final int MOST = 0xFFFF;

    private static final PixelLayout DEEP_RGBA = new PixelLayout(ColourModel.RGB, 16, 0, 0, true);

    private final Rect bounds;
    private final Rect extent;
    private final boolean seeThrough;
    private final byte[] hole;
    private final byte @Nullable [] blend;

    private PackedMatte(Matte matte) {
        bounds = matte.bounds();
        extent = matte.support().extent();
        seeThrough = matte.isSeeThrough();
        hole = deflate(List.of(Arrays.copyOf(matte.hole().data(), bounds.area())));
        blend = new Mask().above(matte.alpha(), 0).isEmpty() ? null : deflate(planesOf(encode(matte)));
    }

    public static PackedMatte of(Matte matte) {
        return new PackedMatte(matte);
    }

    /** From the pictures that {@link #hole} and {@link #blend} gave. */
    public static PackedMatte of(Mask hole, Optional<Frame> blend) {
        return of(blend.map(picture -> decode(picture, hole)).orElseGet(() -> Matte.of(hole)));
    }

    /** Whether a picture has the layout of {@link #blend}. */
    public static boolean isBlend(Frame picture) {
        return picture.format().layout().equals(DEEP_RGBA);
    }

    /** The rectangle around the pixels that it changes. */
    public Rect extent() {
        return extent;
    }

    public boolean isSeeThrough() {
        return seeThrough;
    }

    public Matte unpack() {
        return blend().map(picture -> decode(picture, hole())).orElseGet(() -> Matte.of(hole()));
    }

    public Mask hole() {
        Mask mask = new Mask(bounds.width(), bounds.height());
        inflate(hole, List.of(mask.data()));
        return mask;
    }

    /** The ink's three channels and alpha, as a picture of 16 bits; none if alpha is zero everywhere. */
    public Optional<Frame> blend() {
        return Optional.ofNullable(blend).map(bytes -> {
            Frame picture = deepRgba(bounds);
            inflate(bytes, planesOf(picture));
            return picture;
        });
    }

    /** A blank picture of four 16-bit planes. */
    static Frame deepRgba(Rect size) {
        return new Frame(VideoFormat.of(size.width(), size.height(), DEEP_RGBA, ColourTags.FULL, Timing.PICTURES));
    }

    private static Frame encode(Matte matte) {
        Frame picture = deepRgba(matte.bounds());
        int width = matte.bounds().width();
        for (int p = 0; p < picture.planeCount(); p++) {
            for (int i = 0; i < matte.alpha().size(); i++) {
                float value = p < YccImage.CHANNELS
                        ? (matte.ink().data(p)[i] + INK_OFFSET) * INK_STEPS
                        : matte.alpha().data()[i] * MOST;
                picture.plane(p).set(i % width, i / width, Math.round(Levels.clamp(value, 0, MOST)));
            }
        }
        return picture;
    }

    private static Matte decode(Frame picture, Mask hole) {
        Matte matte = Matte.of(hole);
        for (int y = 0; y < hole.height(); y++) {
            for (int x = 0; x < hole.width(); x++) {
                for (int c = 0; c < YccImage.CHANNELS; c++) {
                    matte.ink().channels()[c].set(x, y, picture.plane(c).get(x, y) / INK_STEPS - INK_OFFSET);
                }
                matte.alpha().set(x, y, (float) picture.plane(YccImage.CHANNELS).get(x, y) / MOST);
            }
        }
        return matte;
    }

    private static List<byte[]> planesOf(Frame picture) {
        return IntStream.range(0, picture.planeCount())
                .mapToObj(p -> picture.plane(p).bytes())
                .toList();
    }

    private static byte[] deflate(List<byte[]> arrays) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            for (byte[] array : arrays) {
                out.write(array);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private static void inflate(byte[] packed, List<byte[]> into) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            for (byte[] array : into) {
                in.readNBytes(array, 0, array.length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
