package org.reweave.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.io.FileDigest;
import org.reweave.io.OutputFile;
import org.reweave.media.input.Input;
import org.reweave.media.piece.Part;
import org.reweave.project.Item;
import org.reweave.project.ProjectReader;

/**
 * What tells one job's pieces from another's: the content of the files that it reads, and the options that bear on its
 * frames. Paths, threads and devices do not count, since they differ from machine to machine.
 */
record JobIdentity(UUID input, UUID options) {
    /** That of a journal which is damaged, or of a later version. */
    static final JobIdentity UNKNOWN = new JobIdentity(new UUID(0, 0), new UUID(0, 0));

    static JobIdentity of(
            JobSpec job, JobSpec.Restore task, List<Path> inputs, List<Item> items, Function<Path, String> digest) {
        SelectionSpec selection = task.selection();
        OverlaySpec overlays = selection.overlays();
        FillSpec fill = task.fill();
        RecordingSpec recording = task.recording();
        Stream<Path> files = Stream.of(
                        selection.project().stream().flatMap(JobIdentity::filesOf),
                        items.stream().flatMap(JobIdentity::filesOf),
                        overlays.artworks().stream(),
                        overlays.textModel().stream(),
                        fill.source().stream())
                .flatMap(some -> some);
        Stream<Object> settings = Stream.of(
                List.of(
                        selection.boxes(),
                        selection.tracked(),
                        selection.moving(),
                        selection.shadows(),
                        selection.invert(),
                        selection.grow()),
                List.of(
                        overlays.logos(),
                        overlays.hints(),
                        overlays.learnt().size(),
                        overlays.captions(),
                        overlays.captionArea(),
                        overlays.text()),
                List.of(
                        fill.preset().orElse("balanced"),
                        fill.lookahead(),
                        fill.horizon(),
                        fill.flowLines(),
                        fill.method(),
                        fill.choices()),
                List.of(recording.encoding(), recording.effort(), recording.scope(), recording.compare()),
                List.of(job.reading().trim(), job.reading().options().entries()));
        return new JobIdentity(
                uuidOf(inputs.stream().map(digest)),
                uuidOf(Stream.concat(files.map(FileDigest::whole), settings.map(String::valueOf))));
    }

    private static Stream<Path> filesOf(ProjectSpec project) {
        if (!(project instanceof ProjectSpec.Stored stored)) {
            return Stream.empty();
        }
        ProjectReader reader = new ProjectReader(stored.file());
        reader.read();
        return reader.files().stream().filter(Files::isRegularFile);
    }

    private static Stream<Path> filesOf(Item item) {
        if (!(item.content() instanceof Item.Painted painted)) {
            return Stream.empty();
        }
        if (OutputFile.isDeviceOrPipe(painted.file())) {
            throw new BadInputException(
                    "a job in pieces reads its masks more than once, and " + painted.file() + " is no file");
        }
        try (Input mask = Input.open(painted.file(), unheeded -> {})) {
            return mask.files().stream();
        }
    }

    private static UUID uuidOf(Stream<String> lines) {
        return UUID.nameUUIDFromBytes(lines.collect(Collectors.joining("\n")).getBytes(UTF_8));
    }

    /** What the labels of its pieces hold. */
    UUID whole() {
        return uuidOf(Stream.of(input.toString(), options.toString()));
    }

    /** For what one part has finished. Its input was only sampled, so a new date counts as a change. */
    JobIdentity of(Part part, List<Path> inputs) {
        Stream<String> dates =
                inputs.stream().map(file -> Long.toString(file.toFile().lastModified()));
        return new JobIdentity(
                uuidOf(Stream.concat(Stream.of(input.toString()), dates)),
                uuidOf(Stream.of(options.toString(), part.toString())));
    }
}
