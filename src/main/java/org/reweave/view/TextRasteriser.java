package org.reweave.view;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.lwjgl.stb.STBEasyFont;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Draws lines of ASCII as a small grey picture, without AWT, which cannot share a process with GLFW on macOS. */
final class TextRasteriser {
    private static final int LINE_HEIGHT = 11;
    private static final int BORDER = 3;
    private static final int VERTEX_BYTES = 16;
    private static final int LONGEST_LINE = 100;

    /** The font's own figure is 270 bytes a letter on average. */
    private final ByteBuffer quads =
            ByteBuffer.allocateDirect(LONGEST_LINE * 1024).order(ByteOrder.nativeOrder());

    Mask draw(List<String> lines) {
        List<String> plain = lines.stream()
                .map(line ->
                        line.substring(0, Math.min(LONGEST_LINE, line.length())).replaceAll("[^ -~]", "?"))
                .toList();
        int width = plain.stream()
                .mapToInt(line -> STBEasyFont.stb_easy_font_width(line) + 2 * BORDER)
                .max()
                .orElse(0);
        Mask letters = new Mask(width, plain.isEmpty() ? 0 : plain.size() * LINE_HEIGHT + BORDER);
        for (int line = 0; line < plain.size(); line++) {
            int count =
                    STBEasyFont.stb_easy_font_print(BORDER, BORDER + line * LINE_HEIGHT, plain.get(line), null, quads);
            for (int at = 0; at < 4 * count * VERTEX_BYTES; at += 4 * VERTEX_BYTES) {
                int opposite = at + 2 * VERTEX_BYTES;
                letters.add(Rect.between(
                        (int) quads.getFloat(at), (int) quads.getFloat(at + 4), (int) quads.getFloat(opposite), (int)
                                quads.getFloat(opposite + 4)));
            }
        }
        return letters;
    }
}
