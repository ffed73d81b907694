package org.reweave.mask.find;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.image.ColourTags;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.DetectorInput;
import org.reweave.mask.detect.TextLine;
import org.reweave.mask.matting.LogoMatting;
import org.reweave.mask.overlay.Matte;

/**
 * A mark that repeats over the whole picture. Each tile lies on another part of the scene, so together they give its
 * matte even before a fixed camera. Paving and wallpaper repeat too, so the tile must hold letters and be see-through.
 */
final class TiledMark {
    /** Pixels around a cell, so that a tile is segmented whole. */
    private static final int MARGIN = 8;
    /** Fewer do not average the scene away. The next two bound the time and the memory of a fit. */
    private static final int FEWEST_TILES = 4;

    private static final int SAMPLES = 96;
    private static final int MOST_PIXELS = 5_000_000;

    /** A tile whose edges score less than this in the mean picture, though they should show, is not there. */
    private static final float PRESENT = 0.12f;

    /** The tiles spread over at least this share of the picture. */
    private static final float WIDESPREAD = 0.7f;
    /** The share of a tile that is in the picture, for it to count in the mean, and in the matte. */
    private static final float IN_VIEW = 0.6f;

    private static final float IN_VIEW_FOR_MATTE = 0.85f;
    /** The mean tile is shown to the detector about this level, with its faint detail raised by the next. */
    private static final int GREY = 110;

    private static final int GAIN = 4;
    /** An expected step below this, in levels, proves nothing by its absence. */
    private static final int LEAST_CONTRAST = 10;

    private final SearchContext context;
    private final Lattice lattice;
    private final Rect cell;
    private final Rect frame;

    private TiledMark(Lattice lattice, SearchContext context) {
        this.context = context;
        this.lattice = lattice;
        cell = lattice.cell(MARGIN);
        frame = context.format().bounds();
    }

    /** The matte of all tiles together, of the frame's size. */
    static Optional<Matte> find(Frame mean, List<Frame> frames, SearchContext context) {
        return Lattice.of(mean).flatMap(lattice -> {
            TiledMark mark = new TiledMark(lattice.snapped(), context);
            return mark.centreOfText(mean).flatMap(centre -> mark.tiling(centre, mean, frames));
        });
    }

    /** The centre of one tile's letters, from the mean of the tiles. */
    private Optional<Lattice.Point> centreOfText(Frame mean) {
        Rect window = cell.grow(cell.width() / 4, cell.height() / 4);
        Lattice.Point middle = new Lattice.Point(frame.width() / 2f, frame.height() / 2f);
        List<Sample> tiles = samples(middle, window, List.of(mean), IN_VIEW);
        if (tiles.size() < FEWEST_TILES) {
            return Optional.empty();
        }
        FloatPlane luma = YccImage.meanOf(context.read(tiles, window)).luma();
        FloatPlane broad = Filters.boxMean(luma, window.shortSide() / 8);
        Frame folded = new Frame(
                VideoFormat.of(window.width(), window.height(), PixelLayout.GREY, ColourTags.FULL, Timing.PICTURES));
        for (int i = 0; i < luma.size(); i++) {
            folded.plane(0)
                    .setWorking(i % luma.width(), i / luma.width(), GREY + GAIN * (luma.data()[i] - broad.data()[i]));
        }
        Rect area = folded.format().bounds();
        return context.detect(DetectorInput.of(folded, area, DetectorInput.scaleFor(area))).stream()
                .filter(TextLine::isConfident)
                .map(TextLine::box)
                .max(Comparator.comparingInt(Rect::area))
                .map(box -> new Lattice.Point(
                        Math.round(middle.x()) + window.x() + box.x() + box.width() / 2,
                        Math.round(middle.y()) + window.y() + box.y() + box.height() / 2));
    }

    private List<Sample> samples(Lattice.Point centre, Rect window, List<Frame> frames, float leastInView) {
        Lattice.Point whole = new Lattice.Point(Math.round(centre.x()), Math.round(centre.y()));
        List<Lattice.Point> tiles = lattice.points(whole, frame).stream()
                .filter(tile ->
                        window.shift(Math.round(tile.x()), Math.round(tile.y())).shareIn(frame) >= leastInView)
                .toList();
        int count = Math.min(Math.min(SAMPLES, Math.max(8, MOST_PIXELS / window.area())), tiles.size() * frames.size());
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    Lattice.Point tile = tiles.get(count < tiles.size() ? k * tiles.size() / count : k % tiles.size());
                    return Sample.of(frames.get(k * frames.size() / count), window, tile.x(), tile.y(), 1);
                })
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Matte> tiling(Lattice.Point centre, Frame mean, List<Frame> frames) {
        List<Sample> samples = samples(centre, cell, frames, IN_VIEW_FOR_MATTE);
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        return new LogoMatting(context.kernels(), context.format())
                .solveTile(context.read(samples, cell))
                .filter(tile -> tile.hole().isEmpty())
                .map(this::withinCell)
                .map(tile -> paste(tile, centre, mean))
                .filter(tiling -> frame.shareIn(tiling.support().extent()) >= WIDESPREAD);
    }

    /** Without the parts of its neighbours that the window holds. */
    private Matte withinCell(Matte tile) {
        Mask others = new Mask(cell.width(), cell.height());
        tile.support()
                .forEachIndex(i -> others.data()[i] =
                        (byte) (lattice.isInCell(cell.x() + i % cell.width(), cell.y() + i / cell.width()) ? 0 : 1));
        return tile.clearedAt(others);
    }

    private Matte paste(Matte tile, Lattice.Point centre, Frame mean) {
        EdgeTemplate template = EdgeTemplate.of(tile, context.colours());
        Matte tiling = Matte.of(new Mask(frame.width(), frame.height()));
        for (Lattice.Point point : lattice.points(centre, frame.grow(cell.width() / 2, cell.height() / 2))) {
            float x = point.x() + cell.x();
            float y = point.y() + cell.y();
            EdgeTemplate.Match match = template.match(mean, Math.round(x), Math.round(y));
            if (match.score() >= PRESENT || match.contrast() < LEAST_CONTRAST) {
                int left = (int) Math.floor(x);
                int top = (int) Math.floor(y);
                add(tile.placed(1, x - left, y - top), left, top, tiling);
            }
        }
        return tiling;
    }

    private void add(Matte tile, int left, int top, Matte tiling) {
        int width = tile.bounds().width();
        tile.support().forEachIndex(i -> {
            if (frame.contains(left + i % width, top + i / width)) {
                int at = (top + i / width) * frame.width() + left + i % width;
                tiling.alpha().data()[at] += tile.alpha().data()[i];
                IntStream.range(0, YccImage.CHANNELS)
                        .forEach(c -> tiling.ink().data(c)[at] += tile.ink().data(c)[i]);
            }
        });
    }
}
