package org.reweave.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Frame;
import org.reweave.io.FileName;
import org.reweave.io.Folders;
import org.reweave.io.OutputPolicy;
import org.reweave.mask.MaskView;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.PackedMatte;

/**
 * Writes a project's mattes, and gives its text. A matte's file is named by its content, so an earlier project of the
 * same name stays whole until its own file is replaced.
 */
public final class ProjectWriter {
    private static final int NAME_DIGITS = 12;

    private final Path file;
    private final Path folder;

    public ProjectWriter(Path file) {
        this.file = file.toAbsolutePath().normalize();
        folder = this.file.resolveSibling(FileName.of(file).stem() + ".masks");
    }

    public byte[] write(Project project) {
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("format", ProjectReader.FORMAT);
        root.put("version", ProjectReader.VERSION);
        root.put("video", video(project));
        root.put("invert", project.shape().invert());
        root.put("grow", project.shape().grow());
        root.put("items", project.items().stream().map(this::item).toList());
        return JsonText.indented(root).getBytes(UTF_8);
    }

    private Map<String, Object> video(Project project) {
        Fingerprint print = project.video();
        Map<String, Object> video = new LinkedHashMap<>();
        project.input().ifPresent(input -> video.put("file", relative(input)));
        video.put("width", print.width());
        video.put("height", print.height());
        print.frames().ifPresent(frames -> video.put("frames", frames));
        if (!print.cells().isEmpty()) {
            video.put(
                    "fingerprint", print.cells().stream().map("%02x"::formatted).collect(Collectors.joining()));
        }
        return video;
    }

    /**
     * With forward slashes on every system. The folders' links are followed, since ".." follows them when it is read.
     */
    private String relative(Path path) {
        Path from = real(Objects.requireNonNull(file.getParent()));
        Path absolute = path.toAbsolutePath();
        Path to = absolute.getParent() == null
                ? absolute
                : real(absolute.getParent()).resolve(absolute.getFileName());
        Path way = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
        return way.toString().replace(way.getFileSystem().getSeparator(), "/");
    }

    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException missing) {
            return folder.normalize();
        }
    }

    private Map<String, Object> item(Item item) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", item.name());
        fields.put("kind", item.kind().name().toLowerCase(Locale.ROOT));
        fields.put("enabled", item.enabled());
        putSpan(fields, item.span());
        if (item.content() instanceof Item.Box box) {
            fields.put("x", box.rect().x());
            fields.put("y", box.rect().y());
            fields.put("width", box.rect().width());
            fields.put("height", box.rect().height());
            fields.put("track", box.tracked());
        } else if (item.content() instanceof Item.Painted painted) {
            fields.put("file", relative(painted.file()));
            fields.put("track", painted.tracked());
        } else if (item.content() instanceof Item.Matted matted) {
            PackedMatte matte = matted.overlay().matte();
            fields.put("hole", store("hole", MaskView.pictureOf(matte.hole())));
            matte.blend().ifPresent(blend -> fields.put("blend", store("blend", blend)));
            fields.put(
                    "appearances",
                    matted.overlay().appearances().stream()
                            .map(ProjectWriter::appearance)
                            .toList());
        }
        return fields;
    }

    private static void putSpan(Map<String, Object> fields, Span span) {
        if (Double.isFinite(span.from())) {
            fields.put("from", span.from());
        }
        if (Double.isFinite(span.to())) {
            fields.put("to", span.to());
        }
    }

    private static Map<String, Object> appearance(Appearance appearance) {
        Map<String, Object> fields = new LinkedHashMap<>();
        putSpan(fields, appearance.span());
        fields.put("keys", appearance.keys().stream().map(ProjectWriter::key).toList());
        return fields;
    }

    private static Map<String, Object> key(Keyframe key) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("time", key.seconds());
        fields.put("x", key.x());
        fields.put("y", key.y());
        fields.put("opacity", key.opacity());
        return fields;
    }

    private String store(String kind, Frame picture) {
        String digest = digest(picture);
        Path path = folder.resolve(kind + "-" + digest + ".png");
        // A file of that name may have been painted on since, for another project.
        for (int copy = 2; Files.exists(path) && !holds(path, digest); copy++) {
            path = folder.resolve(kind + "-" + digest + "-" + copy + ".png");
        }
        if (!Files.exists(path)) {
            Folders.make(folder);
            Pictures.write(picture, path, new OutputPolicy(OutputPolicy.Existing.KEEP));
        }
        return relative(path);
    }

    private static boolean holds(Path file, String digest) {
        try {
            return digest(Pictures.read(file, unheeded -> {})).equals(digest);
        } catch (BadInputException | RunFailedException damaged) {
            return false;
        }
    }

    private static String digest(Frame picture) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(ByteBuffer.allocate(Integer.BYTES)
                    .putInt(picture.format().width())
                    .array());
            IntStream.range(0, picture.planeCount())
                    .forEach(p -> digest.update(picture.plane(p).bytes()));
            return HexFormat.of().formatHex(digest.digest()).substring(0, NAME_DIGITS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
