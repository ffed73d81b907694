package org.reweave.project;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.TextDetector;
import org.reweave.mask.find.FileFinder;
import org.reweave.mask.find.Footage;
import org.reweave.mask.find.SearchContext;
import org.reweave.mask.find.SearchTargets;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Matte;

/**
 * Learns the watermark of a batch of photographs, by laying them over each other so that it stays put while the scene
 * changes. Pictures of several sizes are tried in each way that programs place a mark.
 */
public final class PhotoBatch {
    private static final int FEWEST = 3;
    private static final int MOST = 24;

    /** The pictures pass as a slow video, in which a mark may be hard to see in one or two running. */
    private static final Timing TIMING = Timing.fixedRate(new Rational(3, 1));

    private final List<Path> files;
    private final List<Rect> sizes;
    private final Means means;

    /** What learning may use. */
    public record Means(Optional<TextDetector> detector, Kernels kernels) {}

    /** A mark, and its rectangle in pictures of a size, if it was learnt from such. */
    public record Mark(Matte matte, Optional<Rect> picture, Rect place) {
        /** Where it likely is in a picture of any size: as far from the nearest edges, or from the middle. */
        public Optional<Rect> placeIn(Rect other) {
            return picture.map(own -> place.shift(
                    shift(place.x() + place.width() / 2, own.width(), other.width()),
                    shift(place.y() + place.height() / 2, own.height(), other.height())));
        }

        private static int shift(int centre, int ownLength, int otherLength) {
            int third = 3 * centre / ownLength;
            return third * (otherLength - ownLength) / 2;
        }
    }

    /**
     * One way of laying the pictures over each other.
     *
     * @param scaled whether each is first scaled to one width
     * @param across where the part that they share lies in each: 0 at the left, 1 at the right
     */
    private record Arrangement(boolean scaled, double across, double down) {}

    private static final List<Arrangement> ARRANGEMENTS = List.of(
            new Arrangement(false, 1, 1),
            new Arrangement(true, 0, 1),
            new Arrangement(true, 0, 0.5),
            new Arrangement(false, 0.5, 0.5),
            new Arrangement(false, 0, 1),
            new Arrangement(true, 0, 0),
            new Arrangement(false, 1, 0),
            new Arrangement(false, 0, 0));

    private PhotoBatch(List<Path> files, List<Rect> sizes, Means means) {
        this.files = files;
        this.sizes = sizes;
        this.means = means;
    }

    /**
     * None from fewer than three pictures. One that cannot be read is passed over, and left for its own job to report.
     */
    public static List<Mark> learn(List<Path> pictures, Means means) {
        Map<Path, Rect> sizes = new LinkedHashMap<>();
        int count = Math.min(2 * MOST, pictures.size());
        for (int k = 0; k < count; k++) {
            Path file = pictures.get((int) ((long) k * pictures.size() / count));
            read(file).ifPresent(picture -> sizes.put(file, picture.format().bounds()));
        }
        Optional<Rect> commonest = sizes.values().stream()
                .max(Comparator.comparingInt(size -> Collections.frequency(sizes.values(), size)));
        List<Path> alike = sizes.keySet().stream()
                .filter(file -> commonest.equals(Optional.ofNullable(sizes.get(file))))
                .toList();
        List<Mark> marks = List.of();
        if (alike.size() >= FEWEST) {
            marks = of(alike, sizes, means).marks(ARRANGEMENTS.get(0), commonest);
        }
        for (int k = 0;
                k < ARRANGEMENTS.size() && marks.isEmpty() && sizes.size() >= Math.max(FEWEST, alike.size() + 1);
                k++) {
            marks = of(List.copyOf(sizes.keySet()), sizes, means).marks(ARRANGEMENTS.get(k), Optional.empty());
        }
        return marks;
    }

    private static PhotoBatch of(List<Path> all, Map<Path, Rect> sizes, Means means) {
        List<Path> files = all.subList(0, Math.min(MOST, all.size()));
        return new PhotoBatch(
                files,
                files.stream()
                        .map(file -> Objects.requireNonNull(sizes.get(file)))
                        .toList(),
                means);
    }

    private static Optional<Frame> read(Path file) {
        Cancellation.check();
        try {
            return Optional.of(Pictures.read(file, unheeded -> {}));
        } catch (BadInputException | RunFailedException unreadable) {
            return Optional.empty();
        }
    }

    private List<Mark> marks(Arrangement arrangement, Optional<Rect> size) {
        int width = sizes.stream().mapToInt(Rect::width).min().orElseThrow();
        int height = sizes.stream()
                .mapToInt(own -> (int) (own.height() * (arrangement.scaled ? (double) width / own.width() : 1)))
                .min()
                .orElseThrow();
        VideoFormat format = VideoFormat.of(
                width, Math.max(1, height), new PixelLayout(ColourModel.YUV, 8, 0, 0, false), ColourTags.FULL, TIMING);
        Footage footage = viewer -> {
            Frame shared = new Frame(format);
            for (int k = 0; k < files.size(); k++) {
                shared.setTime(k, 1);
                read(files.get(k)).ifPresent(picture -> viewer.accept(sharedPart(picture, arrangement, shared)));
            }
        };
        SearchTargets wanted = new SearchTargets(Optional.empty(), true, List.of(), List.of());
        SearchContext finding = new SearchContext(wanted, format, means.detector, means.kernels, unheeded -> {});
        return FileFinder.find(footage, finding).overlays().stream()
                .filter(logo -> logo.appearances().stream()
                                .mapToDouble(each -> each.span().length())
                                .sum()
                        >= Math.max(FEWEST - 0.5, 0.6 * files.size())
                                / TIMING.rate().value())
                .map(logo -> {
                    Matte matte = logo.matte().unpack();
                    Keyframe key = logo.appearances().get(0).keys().get(0);
                    return new Mark(
                            matte, size, matte.bounds().shift((int) Math.round(key.x()), (int) Math.round(key.y())));
                })
                .toList();
    }

    private static Frame sharedPart(Frame picture, Arrangement arrangement, Frame into) {
        Rect own = picture.format().bounds();
        Rect shared = into.format().bounds();
        double scale = arrangement.scaled ? (double) own.width() / shared.width() : 1;
        int width = (int) Math.round(shared.width() * scale);
        int height = (int) Math.round(shared.height() * scale);
        Rect part = new Rect(
                (int) (arrangement.across * (own.width() - width)),
                (int) (arrangement.down * (own.height() - height)),
                width,
                height);
        YccImage image = new YccConverter(picture.format()).read(picture, part);
        for (int c = 0; c < YccImage.CHANNELS; c++) {
            FloatPlane plane = scale == 1
                    ? image.channels()[c]
                    : Filters.resized(image.channels()[c], shared.width(), shared.height());
            for (int i = 0; i < plane.size(); i++) {
                into.plane(c).setWorking(i % shared.width(), i / shared.width(), plane.data()[i] + (c == 0 ? 0 : 128));
            }
        }
        return into;
    }
}
