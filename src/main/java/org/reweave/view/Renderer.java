package org.reweave.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL11C.GL_LINEAR;
import static org.lwjgl.opengl.GL11C.GL_RED;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_WRAP_S;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_WRAP_T;
import static org.lwjgl.opengl.GL11C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL11C.GL_UNPACK_ALIGNMENT;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_SHORT;
import static org.lwjgl.opengl.GL11C.glBindTexture;
import static org.lwjgl.opengl.GL11C.glDrawArrays;
import static org.lwjgl.opengl.GL11C.glGenTextures;
import static org.lwjgl.opengl.GL11C.glPixelStorei;
import static org.lwjgl.opengl.GL11C.glTexImage2D;
import static org.lwjgl.opengl.GL11C.glTexParameteri;
import static org.lwjgl.opengl.GL11C.glViewport;
import static org.lwjgl.opengl.GL12C.GL_CLAMP_TO_EDGE;
import static org.lwjgl.opengl.GL13C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL13C.glActiveTexture;
import static org.lwjgl.opengl.GL20C.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL20C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL20C.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL20C.glAttachShader;
import static org.lwjgl.opengl.GL20C.glCompileShader;
import static org.lwjgl.opengl.GL20C.glCreateProgram;
import static org.lwjgl.opengl.GL20C.glCreateShader;
import static org.lwjgl.opengl.GL20C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL20C.glGetProgrami;
import static org.lwjgl.opengl.GL20C.glGetUniformLocation;
import static org.lwjgl.opengl.GL20C.glLinkProgram;
import static org.lwjgl.opengl.GL20C.glShaderSource;
import static org.lwjgl.opengl.GL20C.glUniform1f;
import static org.lwjgl.opengl.GL20C.glUniform1i;
import static org.lwjgl.opengl.GL20C.glUniform2f;
import static org.lwjgl.opengl.GL20C.glUniform3f;
import static org.lwjgl.opengl.GL20C.glUniform3i;
import static org.lwjgl.opengl.GL20C.glUniform4f;
import static org.lwjgl.opengl.GL20C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL20C.glUseProgram;
import static org.lwjgl.opengl.GL30C.GL_R16;
import static org.lwjgl.opengl.GL30C.GL_R8;
import static org.lwjgl.opengl.GL30C.glBindVertexArray;
import static org.lwjgl.opengl.GL30C.glGenVertexArrays;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Mask;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/**
 * Draws a frame and its marks with one GLSL program. It needs its OpenGL context to be current, which also frees all of
 * it.
 */
final class Renderer {
    private static final int HOLE_UNIT = 6;
    private static final int TEXT_UNIT = 7;

    private final VideoFormat format;
    private final int program = glCreateProgram();
    private ByteBuffer staging = ByteBuffer.allocateDirect(0);
    private Rect text = Rect.EMPTY;

    Renderer(VideoFormat format) {
        this.format = format;
        attach(GL_VERTEX_SHADER, "window.vert");
        attach(GL_FRAGMENT_SHADER, "window.frag");
        glLinkProgram(program);
        if (glGetProgrami(program, GL_LINK_STATUS) == 0) {
            throw new RunFailedException("the window's shader does not link: "
                    + glGetProgramInfoLog(program).strip());
        }
        glUseProgram(program);
        glBindVertexArray(glGenVertexArrays());
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        List<String> samplers = List.of("result0", "result1", "result2", "input0", "input1", "input2", "hole", "text");
        for (int unit = 0; unit < samplers.size(); unit++) {
            glActiveTexture(GL_TEXTURE0 + unit);
            glBindTexture(GL_TEXTURE_2D, glGenTextures());
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
            glUniform1i(uniform(samplers.get(unit)), unit);
        }
        glUniform2f(uniform("size"), format.width(), format.height());
        glUniformMatrix4fv(uniform("to_rgb"), true, ColourMatrix.of(format));
    }

    private void attach(int kind, String name) {
        int shader = glCreateShader(kind);
        try (InputStream in = requireNonNull(Renderer.class.getResourceAsStream("/org/reweave/shaders/" + name))) {
            glShaderSource(shader, new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        glCompileShader(shader);
        glAttachShader(program, shader);
    }

    private int uniform(String name) {
        return glGetUniformLocation(program, name);
    }

    void load(DisplayFrame shown, Controls.Mode mode) {
        for (int p = 0; p < format.layout().model().channels(); p++) {
            upload(p, shown.result().plane(p));
            if (mode != Controls.Mode.RESULT) {
                upload(3 + p, shown.input().plane(p));
            }
        }
        if (mode == Controls.Mode.MASK) {
            upload(HOLE_UNIT, shown.hole().bounds(), shown.hole().data(), 1);
        }
    }

    void write(Mask letters) {
        text = letters.bounds();
        upload(TEXT_UNIT, text, letters.data(), 1);
    }

    private void upload(int unit, Plane plane) {
        upload(unit, plane.bounds(), plane.bytes(), plane.rowBytes() / plane.width());
    }

    private void upload(int unit, Rect size, byte[] samples, int sampleBytes) {
        int length = size.area() * sampleBytes;
        staging = staging.capacity() < length ? ByteBuffer.allocateDirect(length) : staging;
        glActiveTexture(GL_TEXTURE0 + unit);
        glTexImage2D(
                GL_TEXTURE_2D,
                0,
                sampleBytes == 1 ? GL_R8 : GL_R16,
                size.width(),
                size.height(),
                0,
                GL_RED,
                sampleBytes == 1 ? GL_UNSIGNED_BYTE : GL_UNSIGNED_SHORT,
                staging.clear().put(samples, 0, length).flip());
    }

    /** The picture lies at {@code place} in a window of a size, both in the screen's pixels. */
    void draw(Rect window, Rect place, Controls.Marks marks) {
        glViewport(0, 0, window.width(), window.height());
        glUniform2f(uniform("window"), window.width(), window.height());
        glUniform4f(uniform("place"), place.x(), place.y(), place.width(), place.height());
        glUniform1i(uniform("mode"), marks.mode().ordinal());
        glUniform1f(uniform("divider"), marks.divider());
        glUniform3f(uniform("brush"), marks.pointer().x(), marks.pointer().y(), marks.brush());
        glUniform4f(
                uniform("box"),
                marks.box().x(),
                marks.box().y(),
                marks.box().right(),
                marks.box().bottom());
        glUniform3i(uniform("text_size"), text.width(), text.height(), 1 + window.width() / 1100);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}
