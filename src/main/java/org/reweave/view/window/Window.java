package org.reweave.view.window;

import static org.lwjgl.glfw.GLFW.GLFW_ARROW_CURSOR;
import static org.lwjgl.glfw.GLFW.GLFW_COCOA_CHDIR_RESOURCES;
import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MAJOR;
import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MINOR;
import static org.lwjgl.glfw.GLFW.GLFW_CROSSHAIR_CURSOR;
import static org.lwjgl.glfw.GLFW.GLFW_DONT_CARE;
import static org.lwjgl.glfw.GLFW.GLFW_FALSE;
import static org.lwjgl.glfw.GLFW.GLFW_IBEAM_CURSOR;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_CORE_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_FORWARD_COMPAT;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_WIN32;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_X11;
import static org.lwjgl.glfw.GLFW.GLFW_RESIZE_ALL_CURSOR;
import static org.lwjgl.glfw.GLFW.GLFW_RESIZE_EW_CURSOR;
import static org.lwjgl.glfw.GLFW.GLFW_SCALE_TO_MONITOR;
import static org.lwjgl.glfw.GLFW.GLFW_TRUE;
import static org.lwjgl.glfw.GLFW.glfwCreateStandardCursor;
import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwGetClipboardString;
import static org.lwjgl.glfw.GLFW.glfwGetFramebufferSize;
import static org.lwjgl.glfw.GLFW.glfwGetMonitorContentScale;
import static org.lwjgl.glfw.GLFW.glfwGetMonitorWorkarea;
import static org.lwjgl.glfw.GLFW.glfwGetPlatform;
import static org.lwjgl.glfw.GLFW.glfwGetPrimaryMonitor;
import static org.lwjgl.glfw.GLFW.glfwGetWindowContentScale;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwInitHint;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwPlatformSupported;
import static org.lwjgl.glfw.GLFW.glfwPostEmptyEvent;
import static org.lwjgl.glfw.GLFW.glfwSetClipboardString;
import static org.lwjgl.glfw.GLFW.glfwSetCursor;
import static org.lwjgl.glfw.GLFW.glfwSetFramebufferSizeCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowRefreshCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowSizeLimits;
import static org.lwjgl.glfw.GLFW.glfwSetWindowTitle;
import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.glfw.GLFW.glfwSwapInterval;
import static org.lwjgl.glfw.GLFW.glfwWaitEventsTimeout;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;
import static org.lwjgl.opengl.GL11C.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11C.GL_STENCIL_BUFFER_BIT;
import static org.lwjgl.opengl.GL11C.glClear;
import static org.lwjgl.opengl.GL11C.glClearColor;
import static org.lwjgl.opengl.GL11C.glViewport;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.Configuration;
import org.reweave.fault.BadInputException;
import org.reweave.fault.NativeLibrary;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Rect;
import org.reweave.io.Closers;

/** A GLFW window with OpenGL 3.3. One thread opens, serves and closes it; on macOS that must be the first. */
public final class Window implements AutoCloseable {
    private final Closers closers = new Closers();
    private final Map<Cursor, Long> cursors = new EnumMap<>(Cursor.class);
    private final long handle;
    private final InputQueue input;
    private final Canvas canvas;
    private String title;
    private Cursor cursor = Cursor.ARROW;
    private boolean damaged = true;
    private boolean closed;

    /** The pointer's shape. */
    public enum Cursor {
        ARROW(GLFW_ARROW_CURSOR),
        TEXT(GLFW_IBEAM_CURSOR),
        CROSS(GLFW_CROSSHAIR_CURSOR),
        SIDEWAYS(GLFW_RESIZE_EW_CURSOR),
        MOVE(GLFW_RESIZE_ALL_CURSOR);

        private final int shape;

        Cursor(int shape) {
            this.shape = shape;
        }
    }

    /** What a window is opened for, and what can be done without it, for a message. */
    public record Purpose(String name, String otherwise) {
        BadInputException refusal(String reason) {
            return new BadInputException(name + " cannot open a window: " + reason + "; " + otherwise);
        }
    }

    private Window(String title, UnaryOperator<Rect> size, Purpose purpose) {
        this.title = title;
        try {
            if (!startGlfw()) {
                throw purpose.refusal("the display does not answer");
            }
            closers.add(GLFW::glfwTerminate);
            handle = create(title, size.apply(room()));
            if (handle == 0) {
                throw purpose.refusal("the display has no OpenGL 3.3");
            }
            closers.add(() -> Callbacks.glfwFreeCallbacks(handle));
            glfwMakeContextCurrent(handle);
            GL.createCapabilities();
            glfwSwapInterval(1);
            input = new InputQueue(handle, this::pointsInCoordinate);
            glfwSetWindowRefreshCallback(handle, own -> damaged = true);
            glfwSetFramebufferSizeCallback(handle, (own, width, height) -> damaged = true);
            canvas = new Canvas();
            closers.add(canvas::close);
        } catch (RuntimeException | LinkageError e) {
            closers.close();
            throw e;
        }
    }

    /** The function gives its first size from the room on the screen, both in points. */
    public static Window open(String title, UnaryOperator<Rect> size, Purpose purpose) {
        requireDisplay(purpose);
        try {
            return new Window(title, size, purpose);
        } catch (LinkageError e) {
            throw new RunFailedException(purpose.name + " cannot load LWJGL: " + NativeLibrary.LWJGL.diagnose(e), e);
        }
    }

    /** Refuses at once where there is plainly no display. */
    public static void requireDisplay(Purpose purpose) {
        if (System.getProperty("os.name").startsWith("Linux") && !isSet("DISPLAY") && !isSet("WAYLAND_DISPLAY")) {
            throw purpose.refusal("there is no display");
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
        // On macOS it would change the working folder, to which the user's paths are relative.
        glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
        return glfwInit();
    }

    private static Rect room() {
        long monitor = glfwGetPrimaryMonitor();
        int[] width = {0};
        int[] height = {0};
        float[] scale = {1};
        if (monitor != 0) {
            glfwGetMonitorWorkarea(monitor, null, null, width, height);
        }
        // The others' screen coordinates are points already.
        if (monitor != 0 && (glfwGetPlatform() == GLFW_PLATFORM_X11 || glfwGetPlatform() == GLFW_PLATFORM_WIN32)) {
            glfwGetMonitorContentScale(monitor, scale, null);
        }
        return width[0] == 0
                ? Rect.ofSize(1280, 720)
                : Rect.ofSize((int) (width[0] / scale[0]), (int) (height[0] / scale[0]));
    }

    private static long create(String title, Rect size) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
        glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
        return glfwCreateWindow(size.width(), size.height(), title, 0, 0);
    }

    private float pixelsInPoint() {
        float[] scale = {1};
        glfwGetWindowContentScale(handle, scale, null);
        return scale[0] > 0 ? scale[0] : 1;
    }

    private Rect pixels() {
        int[] width = {0};
        int[] height = {0};
        glfwGetFramebufferSize(handle, width, height);
        return Rect.ofSize(Math.max(1, width[0]), Math.max(1, height[0]));
    }

    private double pointsInCoordinate() {
        if (glfwGetPlatform() == GLFW_PLATFORM_X11 || glfwGetPlatform() == GLFW_PLATFORM_WIN32) {
            return 1 / pixelsInPoint();
        }
        return 1;
    }

    /** In points. */
    public void setLeastSize(int width, int height) {
        double points = pointsInCoordinate();
        glfwSetWindowSizeLimits(
                handle, (int) (width / points), (int) (height / points), GLFW_DONT_CARE, GLFW_DONT_CARE);
    }

    /** Sleeps until there are events, until {@link #wake}, or for a time. */
    public List<InputEvent> await(double seconds) {
        glfwWaitEventsTimeout(seconds);
        return input.take();
    }

    /** Any thread may call it. */
    public synchronized void wake() {
        if (!closed) {
            glfwPostEmptyEvent();
        }
    }

    /** Whether it must be painted, though nothing in it has changed. */
    public boolean isDamaged() {
        return damaged;
    }

    /** Gives a canvas that measures, and draws nothing. */
    public void measure(Consumer<Canvas> layout) {
        canvas.measure(pixels(), pixelsInPoint(), layout);
    }

    /** What the painter draws with OpenGL itself lies under all that it draws on the canvas. */
    public void paint(Colour background, Consumer<Canvas> painter) {
        Rect size = pixels();
        glViewport(0, 0, size.width(), size.height());
        glClearColor(background.red(), background.green(), background.blue(), 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        canvas.paint(size, pixelsInPoint(), painter);
        glfwSwapBuffers(handle);
        damaged = false;
    }

    public void setTitle(String newTitle) {
        if (!newTitle.equals(title)) {
            title = newTitle;
            glfwSetWindowTitle(handle, title);
        }
    }

    public void setCursor(Cursor newCursor) {
        if (newCursor != cursor) {
            cursor = newCursor;
            glfwSetCursor(handle, cursors.computeIfAbsent(cursor, each -> glfwCreateStandardCursor(each.shape)));
        }
    }

    public String clipboard() {
        return Objects.requireNonNullElse(glfwGetClipboardString(handle), "");
    }

    public void setClipboard(String text) {
        glfwSetClipboardString(handle, text);
    }

    /** This frees all that was made with its OpenGL. */
    @Override
    public synchronized void close() {
        closed = true;
        closers.close();
    }
}
