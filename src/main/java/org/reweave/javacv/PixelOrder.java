package org.reweave.javacv;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacv.Frame;
import org.reweave.Packing;
import org.reweave.RawFrame;

/** The orders of bytes in which a JavaCV picture can be read and written. */
enum PixelOrder {
    GREY(avutil.AV_PIX_FMT_GRAY8, Packing.GREY, 1, 0),
    BGR(avutil.AV_PIX_FMT_BGR24, Packing.BGR, 3, 0),
    RGB(avutil.AV_PIX_FMT_RGB24, Packing.RGB, 3, 0),
    RGBA(avutil.AV_PIX_FMT_RGBA, Packing.RGB, 4, 0),
    BGRA(avutil.AV_PIX_FMT_BGRA, Packing.BGR, 4, 0),
    ARGB(avutil.AV_PIX_FMT_ARGB, Packing.RGB, 4, 1),
    ABGR(avutil.AV_PIX_FMT_ABGR, Packing.BGR, 4, 1),
    RGBX(avutil.AV_PIX_FMT_RGB0, Packing.RGB, 4, 0),
    BGRX(avutil.AV_PIX_FMT_BGR0, Packing.BGR, 4, 0),
    XRGB(avutil.AV_PIX_FMT_0RGB, Packing.RGB, 4, 1),
    XBGR(avutil.AV_PIX_FMT_0BGR, Packing.BGR, 4, 1);

    private static final String ADVICE = "; reweave takes packed 8-bit pictures, as ImageMode.COLOR and GRAY give them";

    final int pixelFormat;
    final int channels;
    private final Packing packing;
    private final int firstColour;

    /** A copy of a picture. The alpha is each pixel's fourth byte, whatever that means, and else empty. */
    record Picture(RawFrame colour, byte[] alpha) {}

    PixelOrder(int pixelFormat, Packing packing, int channels, int firstColour) {
        this.pixelFormat = pixelFormat;
        this.packing = packing;
        this.channels = channels;
        this.firstColour = firstColour;
    }

    /**
     * FFmpeg's format counts for more than the frame's channels, which JavaCV works out as stride / width: a padded BGR
     * picture that is 130 pixels wide claims four.
     *
     * @param fallback the pixel format of a frame that names none, or {@code AV_PIX_FMT_NONE}
     */
    static PixelOrder of(Frame frame, int fallback) {
        if (Math.abs(frame.imageDepth) != Frame.DEPTH_UBYTE) {
            throw new IllegalArgumentException("the picture has " + Math.abs(frame.imageDepth) + " bits" + ADVICE);
        }
        int format = frame.opaque instanceof AVFrame source ? source.format() : fallback;
        if (format == avutil.AV_PIX_FMT_NONE) {
            return usualFor(frame.imageChannels);
        }
        return Arrays.stream(values())
                .filter(order -> order.pixelFormat == format)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the pixel format is " + nameOf(format) + ADVICE));
    }

    private static String nameOf(int format) {
        BytePointer name = avutil.av_get_pix_fmt_name(format);
        return name == null ? "unknown" : name.getString();
    }

    /** What JavaCV assumes of a frame that names no format. */
    static PixelOrder usualFor(int channels) {
        return switch (channels) {
            case 1 -> GREY;
            case 3 -> BGR;
            case 4 -> RGBA;
            default -> throw new IllegalArgumentException("the picture has " + channels + " channels" + ADVICE);
        };
    }

    Picture read(Frame frame) {
        ByteBuffer rows = rowsOf(frame);
        int width = frame.imageWidth;
        int height = frame.imageHeight;
        byte[] packed = new byte[width * height * channels];
        for (int y = 0; y < height; y++) {
            rows.get(y * frame.imageStride, packed, y * width * channels, width * channels);
        }
        if (channels < 4) {
            return new Picture(RawFrame.of(packing, width, height, packed), new byte[0]);
        }
        byte[] colour = new byte[3 * width * height];
        byte[] alpha = new byte[width * height];
        for (int i = 0; i < alpha.length; i++) {
            for (int c = 0; c < 3; c++) {
                colour[3 * i + c] = packed[4 * i + firstColour + c];
            }
            alpha[i] = packed[4 * i + alphaOffset()];
        }
        return new Picture(RawFrame.of(packing, width, height, colour), alpha);
    }

    private ByteBuffer rowsOf(Frame frame) {
        long row = (long) frame.imageWidth * channels;
        if (row <= 0 || frame.imageHeight <= 0) {
            throw new IllegalArgumentException("a picture cannot be " + frame.imageWidth + "x" + frame.imageHeight);
        }
        if (frame.imageStride < 0) {
            throw new IllegalArgumentException("the picture's stride is negative, as after FFmpeg's vflip" + ADVICE);
        }
        if (frame.image.length != 1 || frame.imageStride < row) {
            throw new IllegalArgumentException("the picture is planar, or its stride is less than a row" + ADVICE);
        }
        long needed = (long) frame.imageStride * (frame.imageHeight - 1) + row;
        if (!(frame.image[0] instanceof ByteBuffer bytes) || bytes.capacity() < needed) {
            throw new IllegalArgumentException("the picture needs a ByteBuffer of " + needed + " bytes");
        }
        return bytes.duplicate().clear();
    }

    /** Rows without padding. A side-by-side comparison is wider than its alpha, and comes out opaque. */
    byte[] pack(Picture picture) {
        byte[] colour = picture.colour.samples();
        boolean reversed = picture.colour.packing() != packing;
        if (channels < 4 && !reversed) {
            return colour;
        }
        int pixels = colour.length / 3;
        byte[] packed = new byte[pixels * channels];
        for (int i = 0; i < pixels; i++) {
            for (int c = 0; c < 3; c++) {
                packed[channels * i + firstColour + c] = colour[3 * i + (reversed ? 2 - c : c)];
            }
            if (channels == 4) {
                packed[4 * i + alphaOffset()] = picture.alpha.length == pixels ? picture.alpha[i] : (byte) 255;
            }
        }
        return packed;
    }

    private int alphaOffset() {
        return firstColour == 0 ? 3 : 0;
    }
}
