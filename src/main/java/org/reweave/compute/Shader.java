package org.reweave.compute;

import java.util.List;

/**
 * An OpenCL program: files in {@code shaders/}, which follow {@code common.cl}, and the constants that the host gives
 * them.
 */
public record Shader(List<String> files, String definitions) {
    public static Shader of(String... files) {
        return new Shader(List.of(files), "");
    }

    public Shader define(String name, int value) {
        return new Shader(files, definitions + " -D " + name + "=" + value);
    }

    public Shader define(String name, float value) {
        return new Shader(files, definitions + " -D " + name + "=" + Float.toHexString(value) + "f");
    }
}
