package org.reweave.view.picture;

import static org.lwjgl.opengl.GL11C.GL_LINEAR;
import static org.lwjgl.opengl.GL11C.GL_LINEAR_MIPMAP_LINEAR;
import static org.lwjgl.opengl.GL11C.GL_MAX_TEXTURE_SIZE;
import static org.lwjgl.opengl.GL11C.GL_NEAREST;
import static org.lwjgl.opengl.GL11C.GL_RED;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_WRAP_S;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_WRAP_T;
import static org.lwjgl.opengl.GL11C.GL_UNPACK_ALIGNMENT;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_SHORT;
import static org.lwjgl.opengl.GL11C.glBindTexture;
import static org.lwjgl.opengl.GL11C.glDeleteTextures;
import static org.lwjgl.opengl.GL11C.glGenTextures;
import static org.lwjgl.opengl.GL11C.glGetInteger;
import static org.lwjgl.opengl.GL11C.glPixelStorei;
import static org.lwjgl.opengl.GL11C.glTexImage2D;
import static org.lwjgl.opengl.GL11C.glTexParameteri;
import static org.lwjgl.opengl.GL12C.GL_CLAMP_TO_EDGE;
import static org.lwjgl.opengl.GL13C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL13C.glActiveTexture;
import static org.lwjgl.opengl.GL30C.GL_R16;
import static org.lwjgl.opengl.GL30C.GL_R8;
import static org.lwjgl.opengl.GL30C.glGenerateMipmap;

import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;
import org.reweave.image.Plane;

/** One channel of samples on the GPU. */
final class Texture {
    private final int unit;
    private final int name = glGenTextures();
    private boolean mipmapped;

    /** NanoVG has unit 0. */
    Texture(int unit) {
        this.unit = unit;
        bind();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        upload(new Plane(1, 1, 8));
    }

    private void bind() {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, name);
    }

    void upload(Plane plane) {
        Plane fitted = fitted(plane);
        boolean deep = fitted.depth() > 8;
        int length = fitted.rowBytes() * fitted.height();
        ByteBuffer samples =
                MemoryUtil.memAlloc(length).put(fitted.bytes(), 0, length).flip();
        bind();
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexImage2D(
                GL_TEXTURE_2D,
                0,
                deep ? GL_R16 : GL_R8,
                fitted.width(),
                fitted.height(),
                0,
                GL_RED,
                deep ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE,
                samples);
        MemoryUtil.memFree(samples);
        mipmapped = false;
        glActiveTexture(GL_TEXTURE0);
    }

    /** A panorama may be longer than a texture can be, and is then shown by every second sample or fewer. */
    private static Plane fitted(Plane plane) {
        int step = 1 + (plane.bounds().longSide() - 1) / glGetInteger(GL_MAX_TEXTURE_SIZE);
        if (step == 1) {
            return plane;
        }
        Plane smaller = new Plane((plane.width() + step - 1) / step, (plane.height() + step - 1) / step, plane.depth());
        for (int y = 0; y < smaller.height(); y++) {
            for (int x = 0; x < smaller.width(); x++) {
                smaller.set(x, y, plane.get(x * step, y * step));
            }
        }
        return smaller;
    }

    /** Gets it ready to be drawn with so many of the screen's pixels to one of the picture's. */
    void prepare(float scale) {
        bind();
        // Bilinear filtering reads every sample down to about half the size.
        boolean shrunk = scale < 0.45f;
        if (shrunk && !mipmapped) {
            glGenerateMipmap(GL_TEXTURE_2D);
            mipmapped = true;
        }
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, shrunk ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
        // Whoever zooms this far wants to see pixels.
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, scale >= 6 ? GL_NEAREST : GL_LINEAR);
        glActiveTexture(GL_TEXTURE0);
    }

    void delete() {
        glDeleteTextures(name);
    }
}
