package org.reweave.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.reweave.image.Frame;
import org.reweave.testing.Await;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

/** A virtual display of its own, with real input and screenshots. The window lies at its top left. */
final class Desktop implements AutoCloseable {
    private final Path folder;
    private final Peer server;
    private final String display;

    Desktop(Path folder) {
        Needs.program("xdotool");
        this.folder = folder;
        // A reset after each xdotool would refuse a window that opens just then.
        server = Peer.start(folder, "Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1000x700x24");
        Pattern number = Pattern.compile("(?m)^\\d+\\n");
        Await.until("a display", () -> number.matcher(server.said()).find());
        display = ":"
                + number.matcher(server.said())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group()
                        .strip();
    }

    /** Starts the product, and waits for its window. */
    Peer show(Object... arguments) {
        Peer product = Peer.start(folder, on(Peer.reweave(arguments)));
        Await.until(
                "a window",
                () -> !product.process().isAlive()
                        || Outcome.of(on(new ProcessBuilder(
                                                Outcome.words("xdotool search --onlyvisible --name reweave"))))
                                        .status()
                                == 0);
        assertThat(product.process().isAlive()).as(product.said()).isTrue();
        send("search --name reweave windowmove 0 0 windowfocus");
        return product;
    }

    private ProcessBuilder on(ProcessBuilder program) {
        program.environment().put("DISPLAY", display);
        program.environment().remove("WAYLAND_DISPLAY");
        return program;
    }

    void send(String commands) {
        Outcome.of(on(new ProcessBuilder(Outcome.words("xdotool", commands)))).succeeded();
    }

    /** Waits until a pixel of the screen has about a colour. */
    void awaitColour(int x, int y, int... rgb) {
        Await.until("the colour %s at %d,%d".formatted(Arrays.toString(rgb), x, y), () -> {
            Frame shown = Videos.read(SystemFfmpeg.make(
                            folder.resolve("screen.png"), "-y -f x11grab -draw_mouse 0 -i", display, "-frames:v 1"))
                    .get(0);
            return IntStream.range(0, 3).allMatch(c -> Math.abs(shown.plane(c).get(x, y) - rgb[c]) <= 4);
        });
    }

    @Override
    public void close() {
        server.process().destroy();
        server.status();
    }
}
