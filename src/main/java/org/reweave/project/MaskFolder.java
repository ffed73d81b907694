package org.reweave.project;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Frame;
import org.reweave.io.FileName;
import org.reweave.io.Folders;
import org.reweave.io.OutputPolicy;
import org.reweave.mask.track.MaskTrack;

/**
 * The folder beside a project that holds its masks. A file is named by its content, so an earlier project of the same
 * name stays whole until its own file is replaced.
 */
final class MaskFolder {
    private static final int NAME_DIGITS = 12;

    private final Path folder;
    private final Set<Path> stored = new HashSet<>();

    MaskFolder(Path project) {
        folder = project.resolveSibling(FileName.of(project).stem() + ".masks");
    }

    Path store(String kind, Frame picture) {
        String digest = digest(picture);
        return store(
                folder.resolve(kind + "-" + digest + ".png"),
                file -> holds(file, digest),
                file -> Pictures.write(picture, file, new OutputPolicy(OutputPolicy.Existing.KEEP)));
    }

    Path store(List<MaskTrack.Tracked> frames) {
        byte[] bytes = TrackFile.write(frames);
        return store(
                folder.resolve("track-" + digest(Stream.of(bytes)) + TrackFile.EXTENSION),
                file -> holds(file, bytes),
                file -> new OutputPolicy(OutputPolicy.Existing.KEEP).write(file, bytes));
    }

    private Path store(Path name, Predicate<Path> isSame, Consumer<Path> writer) {
        Path path = name;
        // A file of that name may have been painted on since, for another project.
        for (int copy = 2; Files.exists(path) && !isSame.test(path); copy++) {
            path = FileName.tagged(name, "-" + copy);
        }
        if (!Files.exists(path)) {
            Folders.make(folder);
            writer.accept(path);
        }
        stored.add(path);
        return path;
    }

    /** Every file that was stored, or was found to be there already. */
    Set<Path> files() {
        return stored;
    }

    private static boolean holds(Path file, String digest) {
        try {
            return digest(Pictures.read(file, unheeded -> {})).equals(digest);
        } catch (BadInputException | RunFailedException damaged) {
            return false;
        }
    }

    private static boolean holds(Path file, byte[] bytes) {
        try {
            return Arrays.equals(Files.readAllBytes(file), bytes);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static String digest(Frame picture) {
        byte[] width = ByteBuffer.allocate(Integer.BYTES)
                .putInt(picture.format().width())
                .array();
        return digest(Stream.concat(
                Stream.of(width),
                IntStream.range(0, picture.planeCount())
                        .mapToObj(p -> picture.plane(p).bytes())));
    }

    private static String digest(Stream<byte[]> parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            parts.forEach(digest::update);
            return HexFormat.of().formatHex(digest.digest()).substring(0, NAME_DIGITS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
