package org.reweave.edit.ui;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.reweave.edit.Prompt;
import org.reweave.fault.BadInputException;
import org.reweave.io.Folders;
import org.reweave.io.MediaFolder;

/** The folder that a file dialog is in, and what it lists of it. */
final class FileBrowser {
    private static final List<String> USUAL_FOLDERS = List.of("Desktop", "Downloads", "Videos", "Movies", "Pictures");

    private final Path home = Folders.home();
    private final Predicate<Path> listed;
    private final List<Place> places = new ArrayList<>();
    private Path folder;
    private List<Entry> entries = List.of();
    private String problem = "";

    record Place(String name, Path folder) {}

    record Entry(String name, boolean isFolder) {}

    /** Starts in the nearest folder that there is to the one given. */
    FileBrowser(Path start, Predicate<Path> listed) {
        this.listed = listed;
        places.add(new Place("Working folder", Path.of("").toAbsolutePath()));
        places.add(new Place("Home", home));
        USUAL_FOLDERS.forEach(name -> places.add(new Place(name, home.resolve(name))));
        FileSystems.getDefault().getRootDirectories().forEach(root -> places.add(new Place(root.toString(), root)));
        places.removeIf(place -> !Files.isDirectory(place.folder));
        folder = Stream.iterate(start, Objects::nonNull, Path::getParent)
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(home);
        enter(folder);
    }

    /** Stays where it is if the folder cannot be read. */
    void enter(Path other) {
        try {
            entries = MediaFolder.list(other, name -> !name.startsWith(".")).stream()
                    .map(file -> new Entry(file.getFileName().toString(), Files.isDirectory(file)))
                    .filter(entry -> entry.isFolder || listed.test(other.resolve(entry.name)))
                    .sorted(Comparator.comparing(entry -> !entry.isFolder))
                    .toList();
            folder = other.normalize();
            problem = "";
        } catch (BadInputException | InvalidPathException e) {
            problem = "Cannot read " + other;
        }
    }

    /** The file or folder that a text names from here. Nothing, and a {@link #problem}, if it cannot be used. */
    Optional<Path> resolve(String typed, Prompt.Access access) {
        try {
            Path path = typed.equals("~") || typed.startsWith("~/")
                    ? home.resolve("." + typed.substring(1))
                    : folder.resolve(typed);
            Path needed = access == Prompt.Access.READ ? path : path.resolveSibling("");
            problem = Files.exists(needed) ? "" : "There is no " + needed.normalize();
            return Optional.of(path.normalize()).filter(any -> problem.isEmpty() && !typed.isBlank());
        } catch (InvalidPathException e) {
            problem = "A file cannot have that name";
            return Optional.empty();
        }
    }

    Path folder() {
        return folder;
    }

    /** Folders first. */
    List<Entry> entries() {
        return entries;
    }

    List<Place> places() {
        return places;
    }

    /** What went wrong last, or an empty string. */
    String problem() {
        return problem;
    }
}
