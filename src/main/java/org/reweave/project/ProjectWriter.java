package org.reweave.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.reweave.image.Frame;
import org.reweave.image.PackedMask;
import org.reweave.io.Folders;
import org.reweave.mask.MaskView;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.PackedMatte;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;
import org.reweave.mask.track.TrackedMask;

/** Writes a project's masks, and gives its text. */
public final class ProjectWriter {
    private final Path file;
    private final MaskFolder folder;

    public ProjectWriter(Path file) {
        this.file = file.toAbsolutePath().normalize();
        folder = new MaskFolder(this.file);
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

    /** The masks that the projects written so far use. */
    public Set<Path> masks() {
        return folder.files();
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
        Path from = Objects.requireNonNull(Folders.real(file).getParent());
        Path to = Folders.real(path);
        Path way = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
        return way.toString().replace(way.getFileSystem().getSeparator(), "/");
    }

    private Map<String, Object> item(Item item) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", item.name());
        fields.put("kind", kindOf(item));
        fields.put("enabled", item.enabled());
        if (item.shadows()) {
            fields.put("shadows", true);
        }
        putSpan(fields, item.span());
        if (item.content() instanceof Item.Box box) {
            fields.put("x", box.rect().x());
            fields.put("y", box.rect().y());
            fields.put("width", box.rect().width());
            fields.put("height", box.rect().height());
            fields.put("track", box.tracked());
            box.drawnAt().ifPresent(time -> fields.put("time", time));
        } else if (item.content() instanceof Item.Drawing drawing) {
            fields.put("time", drawing.drawnAt());
            fields.put("hole", placed("hole", drawing.mask()));
        } else if (item.content() instanceof Item.Tracked tracked) {
            fields.put("keys", tracked.track().keys().stream().map(this::key).toList());
            fields.put("frames", relative(folder.store(tracked.track().tracked())));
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

    private static String kindOf(Item item) {
        if (item.content() instanceof Item.Drawing) {
            return "drawing";
        }
        return item.track().isPresent() ? "track" : item.kind().name().toLowerCase(Locale.ROOT);
    }

    private Map<String, Object> key(MaskTrack.Key key) {
        Map<String, Object> fields = new LinkedHashMap<>();
        Outline outline = key.outline();
        fields.put("time", key.seconds());
        fields.put("hole", placed("hole", outline.hole()));
        if (!outline.object().equals(outline.hole())) {
            fields.put("object", placed("object", outline.object()));
        }
        fields.put("box", key.mark() == TrackedMask.Mark.BOX);
        key.pending().ifPresent(span -> {
            Map<String, Object> ends = new LinkedHashMap<>();
            putSpan(ends, span);
            fields.put("pending", ends);
        });
        return fields;
    }

    private Map<String, Object> placed(String kind, PackedMask mask) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (!mask.isEmpty()) {
            fields.put("file", store(kind, MaskView.pictureOf(mask.in(mask.extent()))));
            fields.put("x", mask.extent().x());
            fields.put("y", mask.extent().y());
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
        fields.put(
                "keys", appearance.keys().stream().map(ProjectWriter::placement).toList());
        return fields;
    }

    private static Map<String, Object> placement(Keyframe key) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("time", key.seconds());
        fields.put("x", key.x());
        fields.put("y", key.y());
        fields.put("opacity", key.opacity());
        return fields;
    }

    private String store(String kind, Frame picture) {
        return relative(folder.store(kind, picture));
    }
}
