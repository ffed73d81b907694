package org.reweave.view;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MAJOR;
import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MINOR;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_CORE_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_FORWARD_COMPAT;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_X11;
import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.GLFW_RELEASE;
import static org.lwjgl.glfw.GLFW.GLFW_TRUE;
import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwDestroyWindow;
import static org.lwjgl.glfw.GLFW.glfwGetFramebufferSize;
import static org.lwjgl.glfw.GLFW.glfwGetPrimaryMonitor;
import static org.lwjgl.glfw.GLFW.glfwGetVideoMode;
import static org.lwjgl.glfw.GLFW.glfwGetWindowSize;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwInitHint;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwPlatformSupported;
import static org.lwjgl.glfw.GLFW.glfwSetCharCallback;
import static org.lwjgl.glfw.GLFW.glfwSetCursorPosCallback;
import static org.lwjgl.glfw.GLFW.glfwSetKeyCallback;
import static org.lwjgl.glfw.GLFW.glfwSetMouseButtonCallback;
import static org.lwjgl.glfw.GLFW.glfwSetScrollCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowRefreshCallback;
import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.glfw.GLFW.glfwTerminate;
import static org.lwjgl.glfw.GLFW.glfwWaitEventsTimeout;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;
import static org.lwjgl.glfw.GLFW.glfwWindowShouldClose;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.Configuration;
import org.reweave.fault.BadInputException;
import org.reweave.fault.NativeLibrary;
import org.reweave.fault.Notices;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.EventLoop;

/** The GLFW window. It is opened, served and closed by the thread that runs the job. */
public final class Window implements EventLoop {
    /** How long it sleeps between looks for a new frame. */
    private static final double GLANCE_SECONDS = 0.008;

    /** The most of the screen that it takes at first. */
    private static final double LARGEST_SHARE = 0.85;

    private static final long FIGURES_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final String title;
    private final DisplaySink screen;
    private final Controls controls;
    private final VideoFormat format;
    private final TextRasteriser rasteriser = new TextRasteriser();
    private @Nullable Renderer renderer;
    private Optional<DisplayFrame> shown = Optional.empty();
    private Controls.Mode loadedMode = Controls.Mode.RESULT;
    private List<String> lines = List.of();
    private String figures = "";
    private long figuresNanos = System.nanoTime() - FIGURES_NANOS;
    private long handle;
    private boolean initialised;
    private boolean dirty;

    public Window(
            String title,
            DisplaySink screen,
            MaskDrawing drawing,
            Optional<Playback> playback,
            Saver saver,
            Notices notices) {
        this.title = title;
        this.screen = screen;
        format = screen.format();
        controls = new Controls(drawing, playback, format.bounds(), saver, notices);
    }

    /** Refuses at once where there is plainly no display. */
    public static void requireDisplay() {
        if (System.getProperty("os.name").startsWith("Linux") && !isSet("DISPLAY") && !isSet("WAYLAND_DISPLAY")) {
            throw noWindow("there is no display");
        }
    }

    private static boolean isSet(String variable) {
        return !System.getenv().getOrDefault(variable, "").isEmpty();
    }

    private static boolean startGlfw() {
        if (Runtime.version().feature() >= 25) {
            // LWJGL would use sun.misc.Unsafe, of which these versions warn.
            Configuration.MEMORY_BACKEND.set("ffm");
        }
        if (!isSet("WAYLAND_DISPLAY") && glfwPlatformSupported(GLFW_PLATFORM_X11)) {
            // GLFW would try Wayland first, whose library complains on standard error.
            glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
        }
        return glfwInit();
    }

    private static BadInputException noWindow(String reason) {
        return new BadInputException(
                Setting.SHOW + " cannot open a window: " + reason + "; record with " + Setting.OUTPUT + " instead");
    }

    @Override
    public void open() {
        try {
            create();
        } catch (LinkageError e) {
            throw new RunFailedException(Setting.SHOW + " cannot load LWJGL: " + NativeLibrary.LWJGL.diagnose(e), e);
        }
    }

    private void create() {
        initialised = startGlfw();
        if (!initialised) {
            throw noWindow("the display does not answer");
        }
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
        Rect size = firstSize();
        handle = glfwCreateWindow(size.width(), size.height(), title, 0, 0);
        if (handle == 0) {
            throw noWindow("the display has no OpenGL 3.3");
        }
        glfwMakeContextCurrent(handle);
        GL.createCapabilities();
        renderer = new Renderer(format);
        listen();
    }

    private Rect firstSize() {
        long monitor = glfwGetPrimaryMonitor();
        GLFWVidMode mode = monitor == 0 ? null : glfwGetVideoMode(monitor);
        Rect room = mode == null
                ? Rect.ofSize(1280, 720)
                : Rect.ofSize((int) (LARGEST_SHARE * mode.width()), (int) (LARGEST_SHARE * mode.height()));
        int height = Math.max(360, format.height());
        return fit(Rect.ofSize(room.width(), Math.min(room.height(), height)));
    }

    /** The largest part of an area that has the picture's shape. */
    private Rect fit(Rect area) {
        double shape = format.width() * format.pixelAspect().value() / format.height();
        int width = (int) Math.max(1, Math.min(area.width(), Math.round(area.height() * shape)));
        int height = (int) Math.max(1, Math.min(area.height(), Math.round(width / shape)));
        return new Rect((area.width() - width) / 2, (area.height() - height) / 2, width, height);
    }

    private void listen() {
        glfwSetWindowRefreshCallback(handle, window -> dirty = true);
        glfwSetCursorPosCallback(handle, (window, x, y) -> act(() -> controls.move(spotAt(x, y))));
        glfwSetScrollCallback(handle, (window, across, down) -> act(() -> controls.turnWheel(down)));
        glfwSetCharCallback(handle, (window, letter) -> act(() -> controls.type(letter)));
        glfwSetMouseButtonCallback(
                handle,
                (window, button, action, modifiers) ->
                        act(action == GLFW_PRESS ? () -> controls.press(button, modifiers) : controls::release));
        glfwSetKeyCallback(handle, (window, key, code, action, modifiers) -> {
            if (action != GLFW_RELEASE) {
                act(() -> controls.strike(key, modifiers));
            }
        });
    }

    private void act(Runnable action) {
        action.run();
        dirty = true;
    }

    private PicturePoint spotAt(double x, double y) {
        int[] width = {0};
        int[] height = {0};
        glfwGetWindowSize(handle, width, height);
        Rect place = fit(Rect.ofSize(width[0], height[0]));
        return new PicturePoint(
                (float) (x - place.x()) * format.width() / place.width(),
                (float) (y - place.y()) * format.height() / place.height());
    }

    @Override
    public boolean poll() {
        glfwWaitEventsTimeout(GLANCE_SECONDS);
        Renderer own = requireNonNull(renderer);
        Controls.Marks marks = controls.marks();
        Optional<DisplayFrame> fresh = screen.take();
        shown = fresh.or(() -> shown);
        if (shown.isPresent() && (fresh.isPresent() || marks.mode() != loadedMode)) {
            controls.see(shown.get());
            own.load(shown.get(), marks.mode());
            loadedMode = marks.mode();
            dirty = true;
        }
        updateText(own);
        if (dirty && shown.isPresent()) {
            int[] width = {0};
            int[] height = {0};
            glfwGetFramebufferSize(handle, width, height);
            own.draw(Rect.ofSize(width[0], height[0]), fit(Rect.ofSize(width[0], height[0])), marks);
            glfwSwapBuffers(handle);
            dirty = false;
        }
        return !controls.isStopped() && !glfwWindowShouldClose(handle);
    }

    private void updateText(Renderer own) {
        if (System.nanoTime() - figuresNanos >= FIGURES_NANOS) {
            figuresNanos = System.nanoTime();
            figures = screen.figures();
        }
        if (!controls.lines(figures).equals(lines)) {
            lines = controls.lines(figures);
            own.write(rasteriser.draw(lines));
            dirty = true;
        }
    }

    @Override
    public void close() {
        if (handle != 0) {
            Callbacks.glfwFreeCallbacks(handle);
            glfwDestroyWindow(handle);
        }
        if (initialised) {
            glfwTerminate();
        }
    }
}
