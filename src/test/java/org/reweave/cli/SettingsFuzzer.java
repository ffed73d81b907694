package org.reweave.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;
import org.reweave.Address;
import org.reweave.Device;
import org.reweave.Times;
import org.reweave.fault.BadInputException;
import org.reweave.image.VideoFormat;
import org.reweave.job.BoxSpec;
import org.reweave.job.ValuesOnVideo;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Overlay;
import org.reweave.mask.overlay.OverlayMask;
import org.reweave.media.input.FileList;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.project.Item;
import org.reweave.project.Project;
import org.reweave.project.ProjectReader;
import org.reweave.testing.Ground;
import picocli.CommandLine.ParseResult;

/** Jazzer's target for all that users write by hand. An input's first byte chooses the parser. */
public final class SettingsFuzzer {
    private static final VideoFormat FORMAT = Ground.format(64, 48);
    private static final Path FILE = Path.of("project/fuzzed");
    private static final ParseResult WITH_PRESET =
            Main.commands().parseArgs("remove", "--preset", FILE.toString()).subcommand();

    private SettingsFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            return;
        }
        byte[] content = Arrays.copyOfRange(bytes, 1, bytes.length);
        try {
            parse((char) bytes[0], content);
        } catch (BadInputException refused) {
            // The one way in which a file may fail.
        }
    }

    private static void parse(char parser, byte[] content) throws IOException {
        switch (parser) {
            case 'j' -> useProject(new ProjectReader(Files.write(FILE, content)).read());
            case 'p' -> {
                Files.write(FILE, content);
                PresetFile.arguments(WITH_PRESET);
            }
            case 'a' -> ArgumentFiles.expand(new String[] {"@" + Files.write(FILE, content)});
            case 'l' -> FileList.closureOf(Files.write(FILE, content));
            case 'v' -> parseValue(new String(content, UTF_8));
            default -> {}
        }
    }

    /** What reads without a complaint must also be usable. */
    private static void useProject(Project project) {
        for (Item item : project.items()) {
            item.markings(FORMAT.bounds(), new Span(0, 1));
        }
        List<Overlay> overlays = project.items().stream()
                .flatMap(item -> item.overlay().stream())
                .toList();
        Slot slot = new Slot(FORMAT);
        slot.frame().setTime(2, 1);
        new OverlayMask(overlays, FORMAT).addTo(slot.hole(), FrameWindow.of(slot));
    }

    /** Each must give a value, or its own message: never that of a parser inside it. */
    private static void parseValue(String text) {
        List<Consumer<String>> parsers = List.of(
                Times::parse,
                LogoChoice::parse,
                Device::parse,
                Values.Size::parse,
                value -> Address.parse(value).toString(),
                value -> ValuesOnVideo.place(BoxSpec.parse(value), FORMAT),
                value -> ValuesOnVideo.seconds(value, FORMAT));
        for (Consumer<String> parser : parsers) {
            try {
                parser.accept(text);
            } catch (NumberFormatException | PatternSyntaxException raw) {
                throw raw;
            } catch (IllegalArgumentException | BadInputException refused) {
                // The two ways in which a value may fail: by itself, and on this video.
            }
        }
    }
}
