package org.reweave.fault;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bundled native library, and why the system's loader refused it. */
public enum NativeLibrary {
    FFMPEG("org.bytedeco.javacpp.cachedir"),
    ONNX_RUNTIME("java.io.tmpdir"),
    LWJGL("org.lwjgl.system.SharedLibraryExtractPath");

    private static final int OLDEST_MACOS = 15;
    private static final String GLIBC_SYSTEMS = "glibc 2.35 or later, as in Debian 12 and Ubuntu 22.04";

    private static final Pattern OTHER_PLATFORM = Pattern.compile("Could not find \\w+ in class, module"
            + "|Failed to locate library: (lib)?(lwjgl|glfw)|no onnxruntime\\w* in java.library.path"
            + "|wrong ELF class|incompatible architecture|[Cc]an't load .* on an? .* platform");

    /** Only musl's loader uses these words. */
    private static final Pattern MUSL = Pattern.compile("Error (loading shared library|relocating) ");

    private static final Pattern MISSING_VERSION = Pattern.compile("version `((?:GLIBC|CXXABI)[^']*)' not found");
    private static final Pattern MISSING_FILE = Pattern.compile("([^\\s/]+): cannot open shared object file");
    private static final Pattern NOT_EXECUTABLE = Pattern.compile("failed to map segment");
    private static final Pattern MISSING_DLL = Pattern.compile("Can't find dependent libraries");

    /** The system property that names the folder into which it is unpacked. */
    private final String folderProperty;

    NativeLibrary(String folderProperty) {
        this.folderProperty = folderProperty;
    }

    /** What the machine lacks, and the cure: a clause to follow "cannot load it: ". */
    public String diagnose(LinkageError failure) {
        return diagnose(failure, System.getProperty("os.name"), System.getProperty("os.version"));
    }

    String diagnose(LinkageError failure, String system, String systemVersion) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList();
        String text = causes.stream().map(Throwable::toString).collect(Collectors.joining("\n"));
        Throwable root = causes.get(causes.size() - 1);
        if (OTHER_PLATFORM.matcher(text).find()) {
            return "this package is for another platform; take the one for " + system + " on "
                    + System.getProperty("os.arch");
        }
        if (MUSL.matcher(text).find()) {
            return "this system has musl; reweave needs " + GLIBC_SYSTEMS;
        }
        Matcher version = MISSING_VERSION.matcher(text);
        if (version.find()) {
            return "this system lacks " + version.group(1) + "; reweave needs " + GLIBC_SYSTEMS;
        }
        Matcher file = MISSING_FILE.matcher(text);
        if (file.find()) {
            return "the system library " + file.group(1) + " is missing; " + installing(file.group(1));
        }
        if (NOT_EXECUTABLE.matcher(text).find()) {
            return "it is unpacked into a folder from which programs may not run (noexec); " + otherFolder();
        }
        if (root instanceof IOException unpacking) {
            return "it cannot be unpacked (" + Reasons.of(unpacking) + "); if its folder is full or cannot be written, "
                    + otherFolder();
        }
        if (MISSING_DLL.matcher(text).find()) {
            return "a DLL that it needs is missing; install Microsoft's Visual C++ Redistributable";
        }
        if (system.startsWith("Mac") && Integer.parseInt(systemVersion.replaceFirst("\\D.*", "")) < OLDEST_MACOS) {
            return "this is macOS " + systemVersion + "; reweave needs macOS " + OLDEST_MACOS + " or later";
        }
        return Objects.toString(root.getMessage(), root.toString()).replaceFirst("(?s)\\R.*", "");
    }

    /** Names all that one feature needs, since the loader stops at the first that it misses. */
    private static String installing(String file) {
        return switch (file.replaceFirst("\\.so.*", "")) {
            case "libva", "libva-drm", "libdrm" -> "on Debian, install libva2, libva-drm2 and libdrm2";
            case "libpulse", "libasound", "libxcb", "libxcb-shm" ->
                "on Debian, install libpulse0, libasound2 and libxcb-shm0";
            case "libstdc++", "libgcc_s" -> "on Debian, install libstdc++6";
            default -> "install the package that holds it";
        };
    }

    private String otherFolder() {
        return "name another with " + Setting.JVM_OPTION.of("-D" + folderProperty + "=FOLDER");
    }
}
