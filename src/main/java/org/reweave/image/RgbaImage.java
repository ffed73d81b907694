package org.reweave.image;

/** A small picture as a screen takes it: red, green, blue and alpha, a byte each. It never changes. */
public record RgbaImage(int width, int height, byte[] bytes) {
    public static RgbaImage of(Picture picture) {
        RgbReader reader = new RgbReader(picture);
        byte[] bytes = new byte[4 * picture.width() * picture.height()];
        float[] rgb = new float[3];
        for (int i = 0; i < bytes.length / 4; i++) {
            reader.read(i, rgb);
            for (int c = 0; c < 4; c++) {
                bytes[4 * i + c] = (byte) Math.round(255 * (c < 3 ? Levels.clamp(rgb[c], 0, 1) : 1));
            }
        }
        return new RgbaImage(picture.width(), picture.height(), bytes);
    }
}
