package org.reweave.project;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.mask.MaskStage;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Overlay;
import org.reweave.mask.overlay.PackedMatte;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;
import org.reweave.mask.track.TrackedMask;

/** Reads a project's file, and the mattes beside it. {@code docs/project-format.md} describes both. */
public final class ProjectReader {
    static final String FORMAT = "reweave project";
    static final int VERSION = 1;

    private static final int FAR = 1_000_000;
    private static final long LATE = 1_000_000_000;

    private final Path file;
    private final List<Path> files = new ArrayList<>();

    public ProjectReader(Path file) {
        this.file = file;
        files.add(file);
    }

    /** The project's own file, and those that reading it has opened. */
    public List<Path> files() {
        return files;
    }

    public Project read() {
        return reading(root -> new Project(
                inputOf(root),
                fingerprint(root.object("video")),
                root.objects("items").stream().map(this::item).toList(),
                new MaskStage.Shape(root.flag("invert", false), root.has("grow") ? root.whole("grow", 0, 1000) : 0)));
    }

    /** Only the video's file, without the mattes. */
    public Optional<Path> readInput() {
        return reading(this::inputOf);
    }

    private <T> T reading(Function<JsonFields, T> content) {
        try (InputStream in = Files.newInputStream(file);
                JsonParser parser = JSON.std.createParser(in).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
            Object document = parser.nextToken() == null ? null : JSON.std.anyFrom(parser);
            if (!(document instanceof Map<?, ?> map && FORMAT.equals(map.get("format")))) {
                throw new BadInputException(file + " is not a reweave project");
            }
            JsonFields root = new JsonFields(document, "");
            int version = root.whole("version", 1, Integer.MAX_VALUE);
            if (version > VERSION) {
                throw new BadInputException("the project " + file + " has version " + version
                        + ", and this reweave reads up to " + VERSION + "; use a later one");
            }
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("it goes on after its last brace");
            }
            return content.apply(root.allowing("format", "version", "video", "items", "invert", "grow"));
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw new BadInputException(
                    "the project " + file + " is damaged: it is cut off, or is not valid JSON," + where, e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the project " + file + " is damaged: " + e.getMessage(), e);
        } catch (IOException e) {
            throw new BadInputException("cannot read the project " + file + ": " + Reasons.of(e), e);
        }
    }

    private Optional<Path> inputOf(JsonFields root) {
        JsonFields video = root.object("video");
        return video.has("file") ? Optional.of(path(video, "file")) : Optional.empty();
    }

    private Path path(JsonFields fields, String key) {
        return file.resolveSibling(fields.text(key));
    }

    private static Fingerprint fingerprint(JsonFields video) {
        video.allowing("file", "width", "height", "frames", "fingerprint");
        String digits = video.has("fingerprint") ? video.text("fingerprint") : "";
        if (!digits.matches("(\\p{XDigit}{" + 2 * Fingerprint.CELLS + "})?")) {
            throw video.wrong("fingerprint", "must be " + 2 * Fingerprint.CELLS + " hexadecimal digits");
        }
        return new Fingerprint(
                video.whole("width", 1, FAR),
                video.whole("height", 1, FAR),
                video.has("frames")
                        ? OptionalLong.of(video.whole("frames", 0, Integer.MAX_VALUE))
                        : OptionalLong.empty(),
                IntStream.range(0, digits.length() / 2)
                        .mapToObj(k -> HexFormat.fromHexDigits(digits, 2 * k, 2 * k + 2))
                        .toList());
    }

    private Item item(JsonFields item) {
        Item.Content content =
                switch (item.text("kind")) {
                    case "box" -> box(with(item, "x", "y", "width", "height", "track", "time"));
                    case "drawing" -> new Item.Drawing(placed(with(item, "time", "hole"), "hole"), time(item));
                    case "track" -> tracked(with(item, "keys", "frames"));
                    case "mask" ->
                        new Item.Painted(path(with(item, "file", "track"), "file"), item.flag("track", false));
                    case "moving" -> moving(item);
                    case "logo" -> matted(item, Overlay.Kind.LOGO);
                    case "text" -> matted(item, Overlay.Kind.TEXT);
                    default -> throw item.wrong("kind", "must be box, drawing, track, mask, moving, logo or text");
                };
        Item read = new Item(
                item.text("name"), item.flag("enabled", true), span(item), content, item.flag("shadows", false));
        if (read.shadows() && !read.canCast()) {
            throw item.wrong("shadows", "is only for a box, a drawing, a track or a mask");
        }
        return read;
    }

    private static JsonFields with(JsonFields item, String... keys) {
        return item.allowing(
                Stream.concat(Stream.of("name", "kind", "enabled", "shadows", "from", "to"), Stream.of(keys)));
    }

    private static Item.Content moving(JsonFields item) {
        with(item);
        return new Item.Moving();
    }

    private static Item.Content box(JsonFields item) {
        Rect rect = new Rect(
                item.whole("x", -FAR, FAR),
                item.whole("y", -FAR, FAR),
                item.whole("width", 1, FAR),
                item.whole("height", 1, FAR));
        return new Item.Box(
                rect,
                item.flag("track", false),
                item.has("time") ? OptionalDouble.of(time(item)) : OptionalDouble.empty());
    }

    private static double time(JsonFields fields) {
        return fields.number("time", -LATE, LATE);
    }

    private PackedMask placed(JsonFields owner, String key) {
        JsonFields place = owner.object(key).allowing("file", "x", "y");
        return place.has("file")
                ? PackedMask.of(
                        whiteOf(picture(place, "file")), place.whole("x", -FAR, FAR), place.whole("y", -FAR, FAR))
                : PackedMask.EMPTY;
    }

    private static Mask whiteOf(Frame painted) {
        FloatPlane levels = new FloatPlane();
        painted.plane(0).read(painted.format().bounds(), levels);
        return new Mask().above(levels, 127);
    }

    private Item.Content tracked(JsonFields item) {
        List<MaskTrack.Key> keys = item.objects("keys").stream().map(this::key).toList();
        Path path = path(item, "frames");
        files.add(path);
        List<MaskTrack.Tracked> frames;
        try (InputStream in = Files.newInputStream(path)) {
            frames = TrackFile.read(in);
        } catch (IOException e) {
            throw item.wrong("frames", "cannot be used: cannot read " + path + ": " + Reasons.of(e));
        } catch (IllegalArgumentException e) {
            throw item.wrong("frames", "cannot be used: " + path + ": " + e.getMessage());
        }
        try {
            return new Item.Tracked(new MaskTrack(keys, frames));
        } catch (IllegalArgumentException e) {
            throw item.wrong("keys", "are wrong: " + e.getMessage());
        }
    }

    private MaskTrack.Key key(JsonFields key) {
        PackedMask hole = placed(key.allowing("time", "hole", "object", "box", "pending"), "hole");
        return new MaskTrack.Key(
                time(key),
                new Outline(hole, key.has("object") ? placed(key, "object") : hole),
                key.flag("box", false) ? TrackedMask.Mark.BOX : TrackedMask.Mark.OUTLINE,
                key.has("pending")
                        ? Optional.of(span(key.object("pending").allowing("from", "to")))
                        : Optional.empty());
    }

    private static Span span(JsonFields fields) {
        Span span = new Span(
                fields.has("from") ? fields.number("from", -LATE, LATE) : Double.NEGATIVE_INFINITY,
                fields.has("to") ? fields.number("to", -LATE, LATE) : Double.POSITIVE_INFINITY);
        if (span.to() < span.from()) {
            throw fields.wrong("to", "must not be before from");
        }
        return span;
    }

    private Item.Content matted(JsonFields item, Overlay.Kind kind) {
        with(item, "hole", "blend", "appearances");
        Frame painted = picture(item, "hole");
        Optional<Frame> blend = item.has("blend") ? Optional.of(picture(item, "blend")) : Optional.empty();
        if (blend.filter(picture -> !PackedMatte.isBlend(picture)
                        || !picture.format().bounds().equals(painted.format().bounds()))
                .isPresent()) {
            throw item.wrong("blend", "must be a picture of 16 bits with alpha, of the hole's size");
        }
        List<Appearance> appearances = item.objects("appearances").stream()
                .map(ProjectReader::appearance)
                .toList();
        return new Item.Matted(new Overlay(kind, PackedMatte.of(whiteOf(painted), blend), appearances));
    }

    private Frame picture(JsonFields item, String key) {
        Path path = path(item, key);
        files.add(path);
        try {
            return Pictures.read(path, problem -> {
                throw new BadInputException(problem);
            });
        } catch (BadInputException | RunFailedException e) {
            throw item.wrong(key, "cannot be used: " + e.getMessage());
        }
    }

    private static Appearance appearance(JsonFields fields) {
        List<Keyframe> keys = fields.allowing("from", "to", "keys").objects("keys").stream()
                .map(key -> new Keyframe(
                        time(key.allowing("time", "x", "y", "opacity")),
                        key.number("x", -FAR, FAR),
                        key.number("y", -FAR, FAR),
                        key.has("opacity") ? key.number("opacity", 0, 1) : 1))
                .toList();
        Span span = span(fields);
        try {
            return new Appearance(span, keys);
        } catch (IllegalArgumentException e) {
            throw fields.wrong("keys", "are wrong: " + e.getMessage());
        }
    }
}
