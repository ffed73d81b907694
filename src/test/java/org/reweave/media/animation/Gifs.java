package org.reweave.media.animation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import org.reweave.image.Rect;

/** Makes GIFs, and plays them as a browser does through the JDK's decoder, without any of the product's code. */
public final class Gifs {
    static final Rect SCREEN = Rect.ofSize(64, 48);
    static final int NO_LOOP = -1;

    /** Noise in a palette of its own, or in the global one if it has no number of colours. */
    record Image(Rect rect, int colours, boolean transparent, int disposal, int delay) {}

    /** Pixels are ARGB, and 0 where they are clear. */
    record Shown(int[] pixels, int delay) {}

    private Gifs() {}

    /** A short one with every kind of block. */
    public static byte[] sample() {
        return make(
                new Random(1),
                2,
                List.of(
                        new Image(new Rect(1, 1, 6, 5), 4, false, 2, 0),
                        new Image(new Rect(3, 2, 5, 4), 0, true, 3, 7)));
    }

    static byte[] make(Random random, int loop, List<Image> images) {
        ByteBuffer out = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
        out.put("GIF89a".getBytes(ISO_8859_1)).putChar((char) SCREEN.width()).putChar((char) SCREEN.height());
        out.put(new byte[] {(byte) 0xF7, 5, 0}).put(palette(random));
        if (loop != NO_LOOP) {
            out.put("!\377\013NETSCAPE2.0\003\001".getBytes(ISO_8859_1))
                    .putChar((char) loop)
                    .put((byte) 0);
        }
        out.put("!\376\005Hello\0".getBytes(ISO_8859_1));
        for (Image image : images) {
            Rect rect = image.rect;
            out.put(new byte[] {'!', (byte) 0xF9, 4, (byte) (image.disposal << 2 | (image.transparent ? 1 : 0))});
            out.putChar((char) image.delay).put(new byte[] {0, 0, ','});
            out.putChar((char) rect.x()).putChar((char) rect.y());
            out.putChar((char) rect.width()).putChar((char) rect.height());
            if (image.colours == 0) {
                out.put((byte) 0);
            } else {
                out.put((byte) 0x87).put(palette(random));
            }
            putPixels(random, image, out);
        }
        return Arrays.copyOf(out.put((byte) ';').array(), out.position());
    }

    private static byte[] palette(Random random) {
        byte[] palette = new byte[3 * 256];
        random.nextBytes(palette);
        return palette;
    }

    /** Each index is a 9-bit code, with a clear code often enough that no code grows longer. */
    private static void putPixels(Random random, Image image, ByteBuffer out) {
        List<Integer> codes = new ArrayList<>();
        for (int i = 0; i < image.rect.area(); i++) {
            if (i % 200 == 0) {
                codes.add(256);
            }
            boolean clear = image.transparent && random.nextInt(3) == 0;
            codes.add(clear ? 0 : random.nextInt(image.colours == 0 ? 256 : image.colours));
        }
        codes.add(257);
        BitSet bits = new BitSet();
        for (int i = 0; i < 9 * codes.size(); i++) {
            bits.set(i, (codes.get(i / 9) >> (i % 9) & 1) == 1);
        }
        byte[] bytes = bits.toByteArray();
        out.put((byte) 8);
        for (int at = 0; at < bytes.length; at += 255) {
            int length = Math.min(255, bytes.length - at);
            out.put((byte) length).put(bytes, at, length);
        }
        out.put((byte) 0);
    }

    /** The number in the loop extension. */
    static int loopOf(byte[] file) {
        int at = new String(file, ISO_8859_1).indexOf("NETSCAPE2.0");
        return at < 0
                ? NO_LOOP
                : ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getChar(at + 13);
    }

    static List<Shown> play(Path file) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
            reader.setInput(in);
            List<Shown> shown = new ArrayList<>();
            int[] canvas = new int[SCREEN.area()];
            for (int i = 0; i < reader.getNumImages(true); i++) {
                IIOMetadataNode blocks =
                        (IIOMetadataNode) reader.getImageMetadata(i).getAsTree("javax_imageio_gif_image_1.0");
                int left = Integer.parseInt(field(blocks, "ImageDescriptor", "imageLeftPosition"));
                int top = Integer.parseInt(field(blocks, "ImageDescriptor", "imageTopPosition"));
                String disposal = field(blocks, "GraphicControlExtension", "disposalMethod");
                int[] pixels = canvas.clone();
                BufferedImage image = reader.read(i);
                for (int y = 0; y < image.getHeight(); y++) {
                    for (int x = 0; x < image.getWidth(); x++) {
                        int at = (top + y) * SCREEN.width() + left + x;
                        pixels[at] = image.getRGB(x, y) < 0 ? image.getRGB(x, y) : pixels[at];
                        canvas[at] = switch (disposal) {
                            case "restoreToPrevious" -> canvas[at];
                            case "restoreToBackgroundColor" -> 0;
                            default -> pixels[at];
                        };
                    }
                }
                shown.add(new Shown(pixels, Integer.parseInt(field(blocks, "GraphicControlExtension", "delayTime"))));
            }
            return shown;
        }
    }

    private static String field(IIOMetadataNode blocks, String block, String name) {
        return ((IIOMetadataNode) blocks.getElementsByTagName(block).item(0)).getAttribute(name);
    }
}
