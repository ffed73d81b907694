package org.reweave.view.picture;

import static org.lwjgl.opengl.GL11C.GL_BLEND;
import static org.lwjgl.opengl.GL11C.GL_SCISSOR_TEST;
import static org.lwjgl.opengl.GL11C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL11C.glDisable;
import static org.lwjgl.opengl.GL11C.glDrawArrays;
import static org.lwjgl.opengl.GL11C.glEnable;
import static org.lwjgl.opengl.GL11C.glScissor;
import static org.lwjgl.opengl.GL20C.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL20C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL20C.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL20C.glAttachShader;
import static org.lwjgl.opengl.GL20C.glCompileShader;
import static org.lwjgl.opengl.GL20C.glCreateProgram;
import static org.lwjgl.opengl.GL20C.glCreateShader;
import static org.lwjgl.opengl.GL20C.glDeleteProgram;
import static org.lwjgl.opengl.GL20C.glDeleteShader;
import static org.lwjgl.opengl.GL20C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL20C.glGetProgrami;
import static org.lwjgl.opengl.GL20C.glGetUniformLocation;
import static org.lwjgl.opengl.GL20C.glLinkProgram;
import static org.lwjgl.opengl.GL20C.glShaderSource;
import static org.lwjgl.opengl.GL20C.glUniform1f;
import static org.lwjgl.opengl.GL20C.glUniform1i;
import static org.lwjgl.opengl.GL20C.glUniform2f;
import static org.lwjgl.opengl.GL20C.glUniform3f;
import static org.lwjgl.opengl.GL20C.glUniform4f;
import static org.lwjgl.opengl.GL20C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL20C.glUseProgram;
import static org.lwjgl.opengl.GL30C.glBindVertexArray;
import static org.lwjgl.opengl.GL30C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL30C.glGenVertexArrays;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Frame;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.io.Resources;
import org.reweave.mask.MaskView;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** Draws frames from their own planes with one GLSL program. It needs its OpenGL context to be current. */
final class PictureRenderer {
    private static final List<String> SAMPLERS =
            List.of("result0", "result1", "result2", "input0", "input1", "input2", "hole", "selection");
    private static final int INPUT = SAMPLERS.indexOf("input0");
    private static final int HOLE = SAMPLERS.indexOf("hole");
    private static final int SELECTION = SAMPLERS.indexOf("selection");

    /** Half the width of the selection's outline, in points. */
    private static final float OUTLINE = 0.8f;

    private final VideoFormat format;
    private final int program = glCreateProgram();
    private final int vertices = glGenVertexArrays();
    private final List<Texture> textures = new ArrayList<>();
    private final Map<Integer, PackedMask> masks = new HashMap<>();

    PictureRenderer(VideoFormat format) {
        this.format = format;
        attach(GL_VERTEX_SHADER, "window.vert");
        attach(GL_FRAGMENT_SHADER, "window.frag");
        glLinkProgram(program);
        if (glGetProgrami(program, GL_LINK_STATUS) == 0) {
            throw new RunFailedException("the window's shader does not link: "
                    + glGetProgramInfoLog(program).strip());
        }
        glUseProgram(program);
        for (String sampler : SAMPLERS) {
            textures.add(new Texture(textures.size() + 1));
            glUniform1i(uniform(sampler), textures.size());
        }
        glUniform2f(uniform("size"), format.width(), format.height());
        glUniformMatrix4fv(uniform("to_rgb"), true, ColourMatrix.of(format));
    }

    private void attach(int kind, String name) {
        int shader = glCreateShader(kind);
        glShaderSource(shader, Resources.textOf("shaders/" + name));
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }

    private int uniform(String name) {
        return glGetUniformLocation(program, name);
    }

    /** Only what the mode shows. */
    void load(Frame input, Frame result, Supplier<PackedMask> hole, ViewMode mode) {
        for (int p = 0; p < format.layout().model().channels(); p++) {
            if (mode.showsResult()) {
                textures.get(p).upload(result.plane(p));
            }
            if (mode != ViewMode.RESULT) {
                textures.get(INPUT + p).upload(input.plane(p));
            }
        }
        load(HOLE, mode == ViewMode.MASK ? hole.get() : PackedMask.EMPTY);
    }

    void select(PackedMask mask, Colour colour) {
        load(SELECTION, mask);
        glUniform3f(uniform("selection_colour"), colour.red(), colour.green(), colour.blue());
    }

    private void load(int sampler, PackedMask mask) {
        glUseProgram(program);
        if (!mask.equals(masks.put(sampler, mask))) {
            Rect place = mask.extent().grow(2);
            glUniform4f(uniform(SAMPLERS.get(sampler) + "_place"), place.x(), place.y(), place.width(), place.height());
            if (!mask.isEmpty()) {
                textures.get(sampler).upload(MaskView.pictureOf(mask.in(place)).plane(0));
            }
        }
    }

    /** At a place, as far as that lies in the canvas's clip. The divider is in the picture's pixels. */
    void draw(Canvas canvas, Area place, ViewMode mode, float divider) {
        Rect picture = canvas.inPixels(place);
        Rect seen = canvas.inPixels(place.intersect(canvas.clip()));
        int windowHeight = canvas.inPixels(canvas.bounds()).height();
        float scale = (float) picture.height() / format.height();
        IntStream.range(0, textures.size())
                .forEach(k -> textures.get(k).prepare(k < HOLE ? scale : Math.max(1, scale)));
        glUseProgram(program);
        glUniform1f(uniform("window_height"), windowHeight);
        glUniform4f(uniform("place"), picture.x(), picture.y(), picture.width(), picture.height());
        glUniform1f(uniform("line_width"), OUTLINE * canvas.scale());
        glUniform1i(uniform("mode"), mode.ordinal());
        glUniform1f(uniform("divider"), divider);
        glBindVertexArray(vertices);
        glDisable(GL_BLEND);
        glEnable(GL_SCISSOR_TEST);
        glScissor(seen.x(), windowHeight - seen.bottom(), seen.width(), seen.height());
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glDisable(GL_SCISSOR_TEST);
    }

    void close() {
        textures.forEach(Texture::delete);
        glDeleteVertexArrays(vertices);
        glDeleteProgram(program);
    }
}
