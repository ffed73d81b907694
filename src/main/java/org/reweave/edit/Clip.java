package org.reweave.edit;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.reweave.edit.document.Draft;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.io.Folders;
import org.reweave.io.OutputFile;
import org.reweave.media.input.Input;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.input.VideoIndex;
import org.reweave.pipeline.Slot;
import org.reweave.project.Fingerprint;
import org.reweave.project.Project;

/**
 * A video or a photograph that is open in the editor.
 *
 * @param stamp the size and time of its file when it was opened
 */
public record Clip(VideoIndex index, Fingerprint fingerprint, List<Long> stamp) {
    static Clip open(Path file, int threads, Warnings warnings, DoubleConsumer progress) {
        if (OutputFile.isDeviceOrPipe(file)) {
            throw new BadInputException(file + " is no file, so it cannot be sought in; record it first");
        }
        VideoIndex index = VideoIndex.of(file, ReadOptions.plain(warnings).onThreads(threads), progress);
        try (Input input = Input.open(file, repeated -> {})) {
            Slot slot = new Slot(input.format());
            return new Clip(
                    index,
                    Fingerprint.of(input, (frames, viewer) -> {
                        for (int k = 0; k < frames && input.read(slot); k++) {
                            viewer.accept(slot.frame());
                        }
                    }),
                    stampOf(index));
        }
    }

    public Path file() {
        return index.file();
    }

    private static List<Long> stampOf(VideoIndex index) {
        File first = index.files().get(0).toFile();
        return List.of(first.length(), first.lastModified());
    }

    /** Whether something has moved, deleted or changed its file. */
    boolean isMissing() {
        return !stampOf(index).equals(stamp);
    }

    boolean isStillAt(Path other) {
        return Folders.real(file()).equals(Folders.real(other)) && !isMissing();
    }

    /** Where dialogs start: beside the clip, unless that is a demo, whose folder no one would look in. */
    Path outputFolder(Settings settings) {
        return file().startsWith(settings.demoFolder())
                ? Path.of("").toAbsolutePath()
                : file().toAbsolutePath().normalize().resolveSibling("");
    }

    Project projectOf(Draft draft) {
        return new Project(Optional.of(file()), fingerprint, draft.items(), draft.shape());
    }

    /** Refuses to stand for another video. The name says whose that is. */
    Clip requireSameAs(Fingerprint other, String name) {
        other.differenceFrom(fingerprint).ifPresent(difference -> {
            throw new BadInputException(name + " is for another video than " + file() + ": " + difference);
        });
        return this;
    }
}
