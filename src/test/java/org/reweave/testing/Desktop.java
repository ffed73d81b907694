package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.reweave.image.Frame;
import org.reweave.image.Rect;

/** A virtual display of its own, with real input and screenshots. The window lies at its top left. */
public final class Desktop implements AutoCloseable {
    private final Path folder;
    private final Peer server;
    private final Map<String, String> environment = new HashMap<>();

    public Desktop(Path folder, int width, int height) {
        Needs.program("xdotool");
        this.folder = folder;
        // A reset after each xdotool would refuse a window that opens just then.
        server = Peer.start(folder, "Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0", width + "x" + height + "x24");
        Pattern number = Pattern.compile("(?m)^\\d+\\n");
        Await.until("a display", () -> number.matcher(server.said()).find());
        set(
                "DISPLAY",
                ":"
                        + number.matcher(server.said())
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .group()
                                .strip());
        set("XDG_STATE_HOME", folder.resolve("state").toString());
    }

    /** A variable for the programs that are started from now on. */
    public void set(String name, String value) {
        environment.put(name, value);
    }

    /** Starts the product, and waits for its window. */
    public Peer show(Object... arguments) {
        Peer product = Peer.start(folder, on(Peer.reweave(arguments)));
        Await.until(
                "a window",
                () -> !product.process().isAlive()
                        || attempt("xdotool search --onlyvisible --name reweave")
                                        .status()
                                == 0);
        assertThat(product.process().isAlive()).as(product.said()).isTrue();
        send("search --name reweave windowmove 0 0 windowfocus");
        return product;
    }

    /** Starts another program. */
    public Peer start(Object... command) {
        return Peer.start(folder, on(new ProcessBuilder(Outcome.words(command))));
    }

    private ProcessBuilder on(ProcessBuilder program) {
        program.environment().putAll(environment);
        program.environment().remove("WAYLAND_DISPLAY");
        return program;
    }

    public Outcome attempt(Object... command) {
        return Outcome.of(on(new ProcessBuilder(Outcome.words(command))));
    }

    public void send(String commands) {
        attempt("xdotool", commands).succeeded();
    }

    /** Types a text, and presses Enter. */
    public void enter(Object text) {
        attempt("xdotool type --delay 2", text).succeeded();
        send("key Return");
    }

    public void awaitTitle(String title) {
        Await.until(
                "the title " + title,
                () -> attempt("xdotool search --name reweave getwindowname")
                        .out()
                        .strip()
                        .equals(title));
    }

    public Frame screenshot() {
        return Videos.read(SystemFfmpeg.make(
                        folder.resolve("screen.bmp"),
                        "-y -f x11grab -draw_mouse 0 -i",
                        environment.get("DISPLAY"),
                        "-frames:v 1"))
                .get(0);
    }

    /** Waits until a pixel of the screen has about a colour. */
    public void awaitColour(int x, int y, int... rgb) {
        Await.until("the colour %s at %d,%d".formatted(Arrays.toString(rgb), x, y), () -> has(screenshot(), x, y, rgb));
    }

    /** The same for any pixel of an area. */
    public void awaitColour(Rect area, int... rgb) {
        Await.until("the colour %s in %s".formatted(Arrays.toString(rgb), area), () -> {
            Frame shown = screenshot();
            return IntStream.range(0, area.area())
                    .anyMatch(i -> has(shown, area.x() + i % area.width(), area.y() + i / area.width(), rgb));
        });
    }

    private static boolean has(Frame shown, int x, int y, int... rgb) {
        return IntStream.range(0, 3).allMatch(c -> Math.abs(shown.plane(c).get(x, y) - rgb[c]) <= 4);
    }

    @Override
    public void close() {
        server.process().destroy();
        server.status();
    }
}
