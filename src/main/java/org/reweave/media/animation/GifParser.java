package org.reweave.media.animation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.image.Rect;
import org.reweave.media.animation.Placement.Coverage;
import org.reweave.media.animation.Placement.Disposal;
import org.reweave.media.picture.Metadata;
import org.reweave.media.picture.MetadataFormat;

/** Reads a GIF's blocks, but does not decode its pixels. */
final class GifParser {
    private static final int SCREEN_BYTES = 13;
    private static final int CONTROL_BYTES = 8;
    private static final int INTERLACED = 0x40;
    private static final List<String> LOOPS = List.of(Gif.LOOP, Gif.LOOP.replace("NETSCAPE2.0", "ANIMEXTS1.0"));

    private final DataInputStream in;

    /** The file without its frames. */
    private final ByteArrayOutputStream metadata = new ByteArrayOutputStream();

    private Rect screen = Rect.EMPTY;
    private OptionalInt background = OptionalInt.empty();
    private int plays = 1;
    private boolean cutOff;

    /** The graphic control extension, which holds for the next image alone. */
    private byte[] control = new byte[CONTROL_BYTES];

    /** An image with its graphic control extension. */
    record Image(byte[] control, byte[] descriptor, int rootBits, byte[] codes) {
        Rect rect() {
            return new Rect(number(descriptor, 0), number(descriptor, 2), number(descriptor, 4), number(descriptor, 6));
        }

        boolean interlaced() {
            return (descriptor[8] & INTERLACED) != 0;
        }

        Disposal disposal() {
            return Disposal.of(control[3] >> 2 & 7);
        }

        Coverage coverage() {
            return (control[3] & 1) == 0 ? Coverage.OPAQUE : Coverage.TRANSPARENT_INDEX;
        }

        Delay delay() {
            return Delay.ofHundredths(number(control, 4));
        }

        byte transparentIndex() {
            return control[6];
        }
    }

    GifParser(DataInputStream in) {
        this.in = in;
    }

    Animation parse() throws IOException {
        List<Animation.StoredFrame> frames = new ArrayList<>();
        for (Optional<Image> next = nextImage(); next.isPresent(); next = nextImage()) {
            Image image = next.get();
            Placement placement = new Placement(image.rect().intersect(screen), image.disposal(), image.coverage());
            frames.add(new Animation.StoredFrame(
                    image.delay(),
                    Optional.of(placement).filter(own -> !own.rect().isEmpty())));
        }
        byte[] file = metadata.toByteArray();
        return new Animation(
                plays,
                frames,
                background,
                MetadataFormat.of(file).map(format -> format.read(file)).orElse(Metadata.NONE),
                cutOff);
    }

    /** Empty at the end, or where the file is cut off. */
    Optional<Image> nextImage() throws IOException {
        try {
            if (metadata.size() == 0) {
                readScreen();
            }
            for (int block = in.readUnsignedByte(); block != Gif.TRAILER; block = in.readUnsignedByte()) {
                if (block == Gif.EXTENSION) {
                    readExtension();
                } else if (block == Gif.IMAGE) {
                    Image image = readImage();
                    // The decoder gives no frame for an image that starts off the screen.
                    if (screen.contains(image.rect().x(), image.rect().y())) {
                        return Optional.of(image);
                    }
                }
            }
            return Optional.empty();
        } catch (EOFException cutOff) {
            return Optional.empty();
        }
    }

    private void readScreen() throws IOException {
        byte[] header = read(SCREEN_BYTES);
        screen = Rect.ofSize(number(header, 6), number(header, 8));
        byte[] palette = readPalette(header[10]);
        if (palette.length > 0) {
            int at = 3 * (header[11] & 0xFF);
            background = OptionalInt.of(at < palette.length ? colour(palette, at) : 0);
        }
        metadata.writeBytes(header);
        metadata.writeBytes(palette);
    }

    private byte[] readPalette(byte flags) throws IOException {
        return read((flags & Gif.HAS_PALETTE) == 0 ? 0 : 6 << (flags & 7));
    }

    private void readExtension() throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        int label = in.readUnsignedByte();
        whole.write(Gif.EXTENSION);
        whole.write(label);
        for (int length = -1; length != 0; ) {
            length = in.readUnsignedByte();
            byte[] block = read(length);
            if (whole.size() < Animation.MOST_METADATA_BYTES) {
                whole.write(length);
                whole.writeBytes(block);
            }
        }
        byte[] extension = whole.toByteArray();
        String start = new String(extension, 0, Math.min(extension.length, Gif.LOOP.length()), ISO_8859_1);
        if (label == Gif.GRAPHIC_CONTROL && extension.length == CONTROL_BYTES) {
            control = extension;
        } else if (LOOPS.contains(start)) {
            int repeats = number(extension, Gif.LOOP.length());
            plays = repeats == 0 ? Animation.FOR_EVER : repeats + 1;
        } else if (metadata.size() + extension.length < Animation.MOST_METADATA_BYTES) {
            metadata.writeBytes(extension);
        }
    }

    private Image readImage() throws IOException {
        cutOff = true;
        byte[] descriptor = read(9);
        readPalette(descriptor[8]);
        int rootBits = in.readUnsignedByte();
        ByteArrayOutputStream codes = new ByteArrayOutputStream();
        int length;
        while ((length = in.read()) > 0) {
            codes.writeBytes(in.readNBytes(length));
        }
        cutOff = length < 0;
        Image image = new Image(control, descriptor, rootBits, codes.toByteArray());
        control = new byte[CONTROL_BYTES];
        return image;
    }

    private byte[] read(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return bytes;
    }

    private static int number(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
    }

    private static int colour(byte[] palette, int at) {
        return (palette[at] & 0xFF) << 16 | (palette[at + 1] & 0xFF) << 8 | (palette[at + 2] & 0xFF);
    }
}
